using Longevity.Cli;

// Most of a short run is spent compiling serialisers and writers, and another core is idle meanwhile.
if (args is ["run", ..] && !args.Contains("--server"))
{
    _ = Task.Run(() =>
    {
        Artifacts.Prepare();
        return Longevity.Reporting.ResultFiles.Prepare();
    });
}

return await CommandLine.Run(args, Terminal.System);
