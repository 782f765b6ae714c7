using System.Text.Json.Nodes;
using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Reporting.Runs;

namespace Longevity.Cli.Sessions;

/// <summary>Puts the engine's messages in terms of the call: an argument for a study's key, and a row for a frame's line.</summary>
internal sealed class CallWords
{
    /// <summary>The paths in the study whose keys are the call's own arguments.</summary>
    public List<string> OwnPaths { get; } = [];

    /// <summary>The names of the call's data frames.</summary>
    public HashSet<string> Frames { get; } = [];

    /// <summary>What earlier calls have said. The client raises only the warnings that are new.</summary>
    public List<Diagnostic> Told { get; } = [];

    public JsonArray Warnings(IEnumerable<Diagnostic> diagnostics)
    {
        var known = Told.Select(one => one.ToString()).ToHashSet();
        return
        [
            .. from warning in diagnostics
            where warning.Severity == Severity.Warning
            select new JsonObject
            {
                ["code"] = warning.Code,
                ["text"] = OfCall(warning.ToString()),
                ["is_new"] = !known.Contains(warning.ToString()),
            },
        ];
    }

    public JsonObject Failure(Exception error)
    {
        var kind = error switch
        {
            InvalidInputException or UnsuitableInputException or UsageException or RunConflictException => "input",
            CalculationException => "calculation",
            _ => "other",
        };
        var problems = error is InvalidInputException invalid
            ? invalid.Problems.Select(OfCall)
            : [OfCall(error.Message)];
        return new() { ["kind"] = kind, ["problems"] = new JsonArray([.. problems.Select(text => (JsonNode)text)]) };
    }

    private string OfCall(Problem problem)
    {
        if (!Frames.Contains(problem.File))
            return OfCall(problem.ToString());
        var row = problem.Line > 0 ? $", row {problem.Line} (counting from 1)" : "";
        return Wording.Printable($"{problem.File}{row}: {problem.Message}");
    }

    private string OfCall(string message)
    {
        var start = OwnPaths
            .SelectMany(path => new[] { $"{path}: ", $"{path}." })
            .FirstOrDefault(one => message.StartsWith(one, StringComparison.Ordinal));
        return Wording.Printable(message[(start?.Length ?? 0)..]);
    }
}
