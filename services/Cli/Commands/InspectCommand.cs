using System.CommandLine;
using System.Text;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Formats.Dutch;
using Longevity.Formats.Inspection;
using Longevity.Formats.Members;
using Longevity.Formats.Populations;
using Longevity.Formats.Records;
using Longevity.Formats.Tables;
using Longevity.Formats.Tabular;
using Longevity.Reports.Summary;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Members;
using Longevity.Studies.Valuations;

namespace Longevity.Cli.Commands;

internal sealed class InspectCommand(Terminal terminal, InputFile file, string? sheet)
{
    private const int MostSheetsTried = 15;

    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("file") { Description = "A table, scale, curve, population or member file." };
        var sheet = new Option<string?>("--sheet") { Description = "The sheet of a workbook." };
        var command = new Command(
            "inspect",
            "Say what one file appears to be and how it would be read, with the lines of a study that use it."
        )
        {
            path,
            sheet,
        };
        command.SetAction(parsed =>
            Run(terminal, StudyBundle.LoadOne(parsed.GetRequiredValue(path)), parsed.GetValue(sheet))
        );
        return command;
    }

    private static void Run(Terminal terminal, InputFile file, string? sheet)
    {
        var sheets = file.IsWorkbook && sheet is null ? Workbook.SheetNames(file) : [];
        if (sheets.Count <= 1)
        {
            new InspectCommand(terminal, file, sheet).Show();
            return;
        }

        var kinds = sheets.Select(
            (name, index) =>
                index < MostSheetsTried
                    ? new Problems().Try(() => Describe(FileKinds.Of(file, name))) ?? "unreadable"
                    : null
        );
        terminal.Show(
            FigureTable.Of(
                $"{file.Name} has {sheets.Count} sheets",
                ["Sheet", "Appears to be"],
                sheets.Zip(kinds, (name, kind) => (Cell[])[name, kind ?? "not looked at"])
            )
        );
        terminal.Out.WriteLine("\nInspect one with --sheet NAME.");
    }

    private static string Describe(FileKind kind) =>
        kind switch
        {
            FileKind.Table => "a mortality table",
            FileKind.Scale => "an improvement scale",
            FileKind.Curve => "a yield curve",
            FileKind.Population => "a population's deaths and exposures",
            FileKind.Deaths => "a population's deaths",
            FileKind.Exposures => "a population's exposures",
            FileKind.Counts => "a population on 1 January",
            FileKind.AgParameters => "the parameters of the Dutch AG model",
            FileKind.Records => "a history of members",
            FileKind.Members => "a member file",
            FileKind.People => "a list of people or policies",
            _ => "none of the kinds that a study uses",
        };

    private void Show()
    {
        var kind = FileKinds.Of(file, sheet);
        if (kind == FileKind.Unknown)
        {
            throw new InvalidInputException(
                file.Name,
                null,
                "is of no kind that is recognised: a mortality table, a scale, a curve, a population, members or records. "
                    + "If it is one of them, name it in a study with its 'columns', and run 'longevity validate'."
            );
        }
        terminal.Out.WriteLine(Wording.Printable($"{file.Name} appears to be {Describe(kind)}."));

        if (kind == FileKind.People)
        {
            terminal.Out.WriteLine(
                "Its headers do not show whether it holds members or records. Name it in a study as 'members' or 'records', "
                    + "and 'longevity validate' says which 'columns' it needs."
            );
            return;
        }

        var problems = new Problems();
        var isGrouped =
            kind is FileKind.Population or FileKind.Deaths or FileKind.Exposures or FileKind.Counts
            && FileKinds.HasAgeGroups(file, sheet);
        var read = problems.Try(() => Read(kind, new() { Sheet = sheet, HasAgeGroups = isGrouped }, problems));
        var moreKeys = isGrouped ? ", ungroup: true" : "";
        if (kind == FileKind.Table && read is RateTable table)
            moreKeys = TableKeys(table, problems);

        terminal.Show(ResultTables.Readings(problems.Readings));
        terminal.Out.WriteLine(
            $"\nIn a study, with your own values for those in capitals:\n\n{StudyLines(kind, moreKeys)}"
        );
        terminal.ShowAssumptions(
            problems.Assumptions.Where(one => one.Subject.File is not null).Select(one => one.Text).Distinct()
        );
        terminal.ShowWarnings(Diagnostic.Lines(problems.Warnings));
        problems.ThrowIfAny();
    }

    private string TableKeys(RateTable table, Problems problems)
    {
        var q = table.BySex.Values.First();
        var year = q.Years.First == 0 ? ", year: YEAR" : "";
        if (RateChecks.CutOffAt(q, table.RunDown.Count > 0) is not { } last)
            return year;
        problems.Warn(
            Subject.InFile(file.Name),
            "table-ends-early",
            $"{file.Name} ends at age {q.Ages.Last}, where q has reached only {last:0.###}. "
                + "The life expectancy above has nobody live longer; 'closure' continues the table."
        );
        return $"{year}, closure: kannisto";
    }

    private object? Read(FileKind kind, TableOptions options, Problems problems)
    {
        var reference = new FileReference(file.Name, 1);

        var population = new PopulationSource(
            new(file.Name, "population", 1, new Dictionary<string, int>()),
            reference,
            [],
            null,
            null,
            false,
            options
        );
        switch (kind)
        {
            case FileKind.Table or FileKind.Scale:
                return RateFiles.Read(
                    [new(reference, null, options, null)],
                    kind == FileKind.Table ? RateKind.Mortality : RateKind.Improvement,
                    _ => file,
                    problems
                );
            case FileKind.Curve:
                return CurveReader.Read(new(0, reference, null, options), _ => file, problems);
            case FileKind.Population:
                var read = PopulationReader.Read(population, _ => file, problems);
                terminal.Show(
                    ResultTables.Populations(
                        read is null
                            ? []
                            : new Dictionary<string, PopulationSummary> { [file.Name] = PopulationSummary.Of(read) }
                    )
                );
                return read;
            case FileKind.AgParameters:
                return AgWorkbook.Read(file, sheet, problems);
            case FileKind.Records:
                return ShowRecords(population.Place, options, problems);
            case FileKind.Members:
                return ShowMembers(problems);
            default:
                return new CountFile(SheetReader.Read(file, options, problems), population, problems).Read(
                    sex: null,
                    kind == FileKind.Counts ? "people on 1 January" : kind.ToString().ToLowerInvariant()
                );
        }
    }

    private RecordFile? ShowRecords(Place place, TableOptions options, Problems problems)
    {
        var settings = new MemberSettings(default, options) { Columns = RecordFields.Columns };
        var source = new RecordSource(place, new(file.Name, 1), From: null, To: null, settings);
        if (RecordReader.Read(file, source, [], DateOnly.FromDateTime(DateTime.UtcNow), problems) is not { } records)
            return null;
        var summary = PopulationSummary.Of(records.Population, records.Summary);
        terminal.Show(ResultTables.Populations(new Dictionary<string, PopulationSummary> { [file.Name] = summary }));
        terminal.Show(FundTables.Columns("scheme", records.Summary.Columns));
        terminal.ShowAssumptions((records.Summary.Assumptions ?? []).Select(text => $"scheme: {text}"));
        return records;
    }

    // As at today, since the file is all that is known.
    private MemberFile? ShowMembers(Problems problems)
    {
        var lines = StudyLines(FileKind.Members, moreKeys: "")
            .Replace("DATE", $"{DateTime.UtcNow:yyyy-MM-dd}")
            .Replace("RATE", "0%");
        var study = StudyReader.Read(
            new("study", Encoding.UTF8.GetBytes($"bases: {{ BASIS: {{ model: table, file: none }} }}\n{lines}"))
        );
        var spec = study.Valuations["fund"];
        if (spec.ReadMembers([], _ => file, problems, take: _ => { }) is not { } members)
            return null;
        var valuation = new ValuationResult(spec.Date, members.Summary);
        terminal.Show(FundTables.Columns("fund", valuation));
        terminal.Show(FundTables.Statuses("fund", valuation));
        terminal.ShowAssumptions((members.Summary.Assumptions ?? []).Select(text => $"fund: {text}"));
        if (members.Summary.Statuses?.ContainsKey("dead") == true)
        {
            terminal.Out.WriteLine(
                "\nIt keeps people who have died, so with their dates of entry it can serve as a population's 'records' too."
            );
        }
        return members;
    }

    private string StudyLines(FileKind kind, string moreKeys)
    {
        var name = YamlText.Scalar(file.Name);
        var ofSheet = sheet is null ? "" : $", sheet: {YamlText.Scalar(sheet)}";
        var keys = $"file: {name}{ofSheet}";
        var part = sheet is null ? name : $"{{ {keys} }}";
        return kind switch
        {
            FileKind.Table => $"bases:\n  table: {{ model: table, {keys}{moreKeys} }}",
            FileKind.Scale =>
                $"bases:\n  table: {{ model: table, file: TABLE, year: YEAR, improvement: {{ {keys} }} }}",
            FileKind.Curve =>
                $"valuations:\n  fund: {{ members: MEMBERS, date: DATE, bases: [BASIS], interest: {{ {keys} }} }}",
            FileKind.Population => $"populations:\n  people: {{ {keys}{moreKeys} }}",
            FileKind.Deaths =>
                $"populations:\n  people: {{ deaths: {part}, exposures: EXPOSURES{moreKeys} }}   # or counts: "
                    + "for people on 1 January",
            FileKind.Exposures =>
                $"populations:\n  people: {{ deaths: DEATHS, exposures: {part}{moreKeys} }}   # counts: "
                    + "if they are for 1 January",
            FileKind.AgParameters => $"bases:\n  ag: {{ model: ag, {keys} }}",
            FileKind.Records =>
                $"populations:\n  scheme: {{ records: {name}{ofSheet}, from: FIRST_DAY, to: LAST_DAY }}",
            FileKind.Counts => $"populations:\n  people: {{ deaths: DEATHS, counts: {part}{moreKeys} }}",
            _ => $"valuations:\n  fund: {{ members: {name}{ofSheet}, date: DATE, interest: RATE, bases: [BASIS] }}",
        };
    }
}
