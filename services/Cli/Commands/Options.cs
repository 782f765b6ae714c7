using System.CommandLine;

namespace Longevity.Cli.Commands;

/// <summary>Arguments and options that several commands share.</summary>
internal static class Options
{
    public static Argument<string> Study() => new("STUDY") { Description = "The study file, in YAML or JSON." };

    public static Option<string> Out(string description) =>
        new("--out", "-o") { Description = description, HelpName = "DIR" };

    public static Option<int?> Workers()
    {
        var workers = new Option<int?>("--workers")
        {
            Description =
                "How many batches to compute at once. Default: one for each core. The figures do not depend on it.",
            HelpName = "N",
        };
        workers.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out var count) && count is < 1 or > 1024)
                result.AddError("--workers must be from 1 to 1024.");
        });
        return workers;
    }
}
