using Longevity.Cli;

return await CommandLine.Run(args, Terminal.System);
