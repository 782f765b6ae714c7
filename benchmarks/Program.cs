using Longevity.Benchmarks;

// Run from the repository's root, by 'make bench'.
var folder = Directory.CreateTempSubdirectory("longevity-bench-");
try
{
    if (args is [] or ["kernels"])
        AgainstR.Run();
    if (args is [] or ["waits"])
        new Waits(folder.FullName).Run();
    if (args is [] or ["released"])
        new AgainstRelease(folder.FullName).Run();
    if (args is [] or ["python"])
        FromPython.Run();
    if (args is [] or ["tails"])
        TailAccuracy.Quantiles();
    if (args is [] or ["lifetimes"])
        TailAccuracy.Lifetimes();
    if (args is ["rises"])
        new WholeProcesses(folder.FullName).TimeIncreaseDate();
    if (args is ["change"])
        new WholeProcesses(folder.FullName).TimeChange();
    if (args is ["funding"])
        new WholeProcesses(folder.FullName).TimeFunding();
    if (args is ["exports"])
        new WholeProcesses(folder.FullName).TimeExports();
    if (args is [] or ["processes"])
        new WholeProcesses(folder.FullName).Run();
    if (args is [] or ["store"])
        await StoreCost.Run(folder.FullName);
}
finally
{
    folder.Delete(recursive: true);
}
