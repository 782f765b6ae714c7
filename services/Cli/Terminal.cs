using Longevity.Formats;
using Longevity.Storage;
using Longevity.Studies.Exhibits;

namespace Longevity.Cli;

/// <summary>Results go to standard output; progress, warnings and problems to standard error.</summary>
/// <param name="IsInteractive">Whether standard error is a screen, where a progress bar can be drawn.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    public static Terminal System => new(Console.Out, Console.Error, !Console.IsErrorRedirected);

    /// <summary>Shows the tables and the text of an exhibit. Charts are left out.</summary>
    public void Show(Exhibit exhibit)
    {
        switch (exhibit)
        {
            case FigureTable table:
                Show(table);
                break;
            case Remark { Text: var remark }:
                ShowText(remark);
                break;
            case Paragraph { Text: var paragraph }:
                ShowText(paragraph);
                break;
            case BulletList { IsEmpty: false } list:
                ShowText(list.Title);
                foreach (var item in list.Items)
                    Out.WriteLine($"  - {Wording.Printable(item)}");
                break;
            case Together group:
                foreach (var part in group.Parts)
                    Show(part);
                break;
            default:
                break;
        }
    }

    /// <summary>Plain aligned text that never wraps, so that it can be pasted and searched.</summary>
    public void Show(FigureTable table)
    {
        if (table.Rows.Count == 0)
            return;
        List<string[]> lines =
        [
            [.. table.Headers.Select(Wording.Printable)],
            .. table.Rows.Select(row => row.Select(cell => Wording.Printable(cell.Text).Replace('–', '-')).ToArray()),
        ];
        var columns = table
            .Headers.Select(
                (_, column) => (Width: lines.Max(line => line[column].Length), IsNumeric: table.IsNumeric(column))
            )
            .ToList();
        Out.WriteLine($"\n{Wording.Printable(table.Title)}");
        foreach (var line in lines)
        {
            Out.WriteLine(
                (
                    "  "
                    + $"{string.Join("  ", line.Zip(columns, (text, column) => column.IsNumeric ? text.PadLeft(column.Width) : text.PadRight(column.Width)))}"
                ).TrimEnd()
            );
        }
    }

    public void ShowWarnings(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings.Distinct())
            Error.WriteLine($"warning: {Wording.Printable(warning)}");
    }

    public void ShowAssumptions(IEnumerable<string> assumptions)
    {
        foreach (var assumption in assumptions)
            Error.WriteLine($"assumed: {Wording.Printable(assumption)}");
    }

    public void ShowProblems(IEnumerable<string> problems)
    {
        foreach (var problem in problems)
            Error.WriteLine($"error: {Wording.Printable(problem)}");
    }

    /// <summary>Shows why a run failed, and gives the exit code.</summary>
    public int ShowFailure(Failure failure)
    {
        ShowProblems(
            failure.Reasons.Select(reason =>
                reason.File is null ? reason.Message : new Problem(reason.File, reason.Line, reason.Message).ToString()
            )
        );
        return failure.Kind switch
        {
            FailureKind.BadInput => ExitCode.BadInput,
            FailureKind.Calculation => ExitCode.CalculationFailed,
            _ => ExitCode.Other,
        };
    }

    private void ShowText(string text) => Out.WriteLine($"\n{Wording.Printable(text).Replace('\u00A0', ' ')}");
}
