using Longevity.Cli;
using Longevity.Hosting;

// Most of a short run is spent compiling serialisers and writers, and another core is idle meanwhile.
if (args is ["run", ..] && !args.Contains("--server") && Environment.ProcessorCount > 1)
{
    _ = Task.Run(() =>
    {
        ArtifactCodec.Prepare();
        return Longevity.Reports.Files.ResultFiles.Prepare();
    });
}

using var encoding = ConsoleEncoding.UseUtf8();
return await CommandLine.Run(args, Terminal.System);
