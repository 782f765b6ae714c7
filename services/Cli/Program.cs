using Longevity.Cli;

// The runtime would compile a method for each property that is read twice, which only a server has time to earn back.
if (args is not ["serve", ..])
    AppContext.SetSwitch("Switch.System.Reflection.ForceInterpretedInvoke", true);

// Much of a short run is spent loading the writers of its files, and another core is idle while it reads its input.
if (args is ["run", ..] && Environment.ProcessorCount > 1)
    _ = Task.Run(Longevity.Reports.Files.ResultFiles.Prepare);

using var encoding = ConsoleEncoding.UseUtf8();
return await CommandLine.Run(args, Terminal.System);
