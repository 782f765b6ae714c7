using System.Data;
using System.Text.Json;
using Longevity.Actuarial.Bases;
using Longevity.Engine.Exporting;
using Longevity.Formats;
using Longevity.Library.Runs;
using Longevity.Reports.Files;

namespace Longevity.Library;

/// <summary>One path of an export.</summary>
/// <param name="Number">From 1. The same number is the same future in every export of a basis.</param>
/// <param name="Figures">Rates go by sex, then age, then year. Cash flows go by year. A value is one figure.</param>
public readonly record struct SimulatedPath(int Number, ReadOnlyMemory<double> Figures);

/// <summary>What a study gave. Entries are under the names that it gave them.</summary>
public sealed class Results
{
    private static readonly JsonSerializerOptions SnakeCase = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    private readonly FinishedRun run;

    internal Results(FinishedRun run)
    {
        this.run = run;
        Json = JsonSerializer.Deserialize<JsonElement>(run.Json);
        Remarks = [.. (run.Figures.Diagnostics ?? []).Select(Remark.Of)];
        Bases = Section<IReadOnlyDictionary<string, BasisFit>>("bases");
        Annuities = Section<LifeValue>("annuities");
        LifeExpectancies = Section<LifeValue>("life_expectancies");
        ConversionRates = Section<LifeValue>("conversion_rates");
        Experiences = Section<IReadOnlyDictionary<string, Experience>>("experiences");
        Valuations = Section<Valuation>("valuations");
        Hedges = Section<HedgeEffect>("hedges");
    }

    /// <summary>All of results.json, for the figures that have no property here.</summary>
    public JsonElement Json { get; }

    /// <summary>The warnings and the assumptions, one for each cause.</summary>
    public IReadOnlyList<Remark> Remarks { get; }

    /// <summary>What to read before relying on the figures.</summary>
    public IReadOnlyList<Remark> Warnings => [.. Remarks.Where(remark => remark.Kind == RemarkKind.Warning)];

    /// <summary>By name, then by sex.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, BasisFit>> Bases { get; }

    public IReadOnlyDictionary<string, LifeValue> Annuities { get; }

    public IReadOnlyDictionary<string, LifeValue> LifeExpectancies { get; }

    public IReadOnlyDictionary<string, LifeValue> ConversionRates { get; }

    /// <summary>By name, then by sex.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, Experience>> Experiences { get; }

    public IReadOnlyDictionary<string, Valuation> Valuations { get; }

    public IReadOnlyDictionary<string, HedgeEffect> Hedges { get; }

    /// <summary>The names that <see cref="Table"/> takes.</summary>
    public IReadOnlyList<string> TableNames => Surroundings.Run(() => run.Tables.Names);

    /// <summary>A tidy table, as in the results' folder 'csv', or a valuation's values by member.</summary>
    /// <param name="name">Its first words are enough if only one table has them: "capital" for "capital-fund".</param>
    /// <exception cref="InputException">No table has the name, or several start with it.</exception>
    public DataTable Table(string name) => Surroundings.Run(() => ToTable(name, run.Tables.Get(name)));

    /// <summary>A fitted basis, for the measures of Longevity.Actuarial. Its own 'Simulate' draws other paths than the study.</summary>
    /// <exception cref="InputException">The study has no such basis, or that has a table for each kind of life.</exception>
    public Basis Basis(string name) =>
        Surroundings.Run(() =>
        {
            if (!Bases.ContainsKey(name))
            {
                var remedy = Wording.Suggest(name, [.. Bases.Keys]);
                throw new UsageException($"The study has no basis {Wording.Quote(name)}. {remedy}");
            }
            return run.InMemory.Study.WhyNoRates(name) is { } reason
                ? throw new UsageException($"{name}: {reason}")
                : run.InMemory.Inputs.Basis(name);
        });

    /// <summary>The paths of one of the study's exports, each made as it is reached. One whose refit failed is left out.</summary>
    /// <exception cref="InputException">The study has no such export.</exception>
    public IEnumerable<SimulatedPath> Paths(string export)
    {
        var study = run.InMemory.Study;
        var spec = study.Exports[Surroundings.Run(() => run.Export(export))];
        return Each();

        IEnumerable<SimulatedPath> Each()
        {
            var inputs = run.InMemory.ContinuedAs(study, CancellationToken.None).Inputs;
            var rows = Surroundings.Run(() => new PathRows(export, inputs));
            foreach (var seed in inputs.Seeds(study.BasisOf(spec), firstPath: 0, study.PathsOf(spec)))
            {
                var figures = new double[rows.Count];
                if (Surroundings.Run(() => rows.TryMake(seed, figures)))
                    yield return new(seed.Path + 1, figures);
            }
        }
    }

    /// <summary>Writes the report, the workbook, the exports and the other files, as 'longevity run' does.</summary>
    /// <exception cref="InputException">They would overwrite one of the study's own files.</exception>
    public Task WriteAsync(string folder, CancellationToken cancel = default) =>
        Task.Run(() => Surroundings.RunAsync(() => run.Write(folder, cancel)), cancel);

    private static DataTable ToTable(string name, List<TableColumn> columns)
    {
        var table = new DataTable(name);
        var cells = columns.ConvertAll(column =>
            column is NumberColumn numbers
                ? [.. numbers.Values.Cast<object?>()]
                : ((TextColumn)column).Values.ToList<object?>()
        );
        foreach (var column in columns)
            table.Columns.Add(column.Name, column is NumberColumn ? typeof(double) : typeof(string));
        for (var row = 0; row < cells.FirstOrDefault()?.Count; row++)
            table.Rows.Add([.. cells.Select(column => column[row])]);
        return table;
    }

    private Dictionary<string, T> Section<T>(string name) =>
        Json.GetProperty(name).Deserialize<Dictionary<string, T>>(SnakeCase) ?? [];
}
