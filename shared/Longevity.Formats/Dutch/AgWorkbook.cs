using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Dutch;
using Longevity.Actuarial.Numerics;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Dutch;

/// <summary>What the Dutch profession's workbook gives for one edition.</summary>
/// <param name="Excess">Null for an edition that has none.</param>
/// <param name="Tables">The workbook's own q, for the sexes that it has a sheet for.</param>
internal sealed record AgEdition(
    AgModel Model,
    Excess? Excess,
    Dictionary<Sex, ExcessTerm> ExcessTerms,
    Dictionary<Sex, AgeYearGrid> Tables
);

/// <summary>Reads a sheet of AG parameters. Editions move its blocks, so each is found by its label.</summary>
internal sealed class AgWorkbook
{
    private const string ParameterSheets = "Parameterwaarden";
    private static readonly (Sex Sex, string Word)[] SexWords = [(Sex.Male, "mannen"), (Sex.Female, "vrouwen")];
    private readonly LabelledSheet sheet;

    private AgWorkbook(Sheet cells) => sheet = new(cells, [.. SexWords.Select(sex => sex.Word)]);

    public static IEnumerable<string> Editions(InputFile file) =>
        file.IsWorkbook
            ? Workbook
                .SheetNames(file)
                .Where(name => name.StartsWith(ParameterSheets, StringComparison.OrdinalIgnoreCase))
            : [];

    public static AgEdition Read(InputFile file, string? sheetName, Problems problems)
    {
        List<string> editions = sheetName is null ? [.. Editions(file)] : [sheetName];
        if (editions.Count > 1)
        {
            {
                var choices = Wording.List(editions.ConvertAll(name => Wording.Quote(name)), "or");
                throw new InvalidInputException(
                    file.Name,
                    null,
                    $"has the parameters of several editions. Choose {choices} with 'sheet'.",
                    "sheet"
                );
            }
        }
        var cells = SheetReader.ReadWhole(file, new() { Sheet = editions.FirstOrDefault() });
        var reader = new AgWorkbook(cells);
        var model = reader.ReadModel();
        var (excess, terms) = reader.ReadExcess(model);
        var what = excess is null
            ? "the AG model's parameters"
            : $"the AG model's parameters, with an excess in {excess.Years}";
        problems.Readings.Add(
            new(file.Name, cells.Name, "by their labels", "female, male", what, $"{model.Ages}", $"{model.Years}")
        );
        return new(model, excess, terms, ReadTables(file, cells.Name));
    }

    // They are named for the edition, as in 'qx mannen 2022'.
    private static Dictionary<Sex, AgeYearGrid> ReadTables(InputFile file, string? parameters)
    {
        var names = file.IsWorkbook ? Workbook.SheetNames(file) : [];
        var edition = parameters?.Split(' ')[^1];
        var tables = new Dictionary<Sex, AgeYearGrid>();
        foreach (var (sex, word) in SexWords)
        {
            if (
                names.Find(name => name.Trim().Equals($"qx {word} {edition}", StringComparison.OrdinalIgnoreCase))
                is not { } name
            )
            {
                continue;
            }
            var cells = SheetReader.ReadWhole(file, new() { Sheet = name });
            if (
                !int.TryParse(cells[0, 1], out var firstYear)
                || cells.Rows < 2
                || !int.TryParse(cells[1, 0], out var firstAge)
            )
            {
                continue;
            }
            tables[sex] = AgeYearGrid.Of(
                new(firstAge, firstAge + cells.Rows - 2),
                new(firstYear, firstYear + cells.Width(0) - 2),
                (age, year) => NumberText.Parse(cells[age - firstAge + 1, year - firstYear + 1], DecimalMark.Point)
            );
        }

        return tables;
    }

    private AgModel ReadModel()
    {
        var sexes = new List<AgSex>();
        var processes = new List<AgProcess>();
        var ages = new HashSet<AgeRange>();
        foreach (var (sex, word) in SexWords)
        {
            sexes.Add(new(sex, Layer(word, "A(x)", "B(x)", "K(t)"), Layer(word, "alpha(x)", "beta(x)", "kappa(t)")));
            processes.Add(new(sheet.Number(word, "theta"), sheet.Number(word, "a"), sheet.Number(word, "c")));
        }

        var years = sexes.Select(sex => (Common: sex.Common.Years, Own: sex.Own.Years)).Distinct().ToList();
        if (
            ages.Count > 1
            || years is not [var (common, own)]
            || common.Last != own.Last
            || common.First > own.First
            || ages.First().Last > AgModel.LastPublishedAge
        )
        {
            throw sheet.Refusal(
                "the columns of parameters cover different ages or years. Use the workbook as it was downloaded."
            );
        }
        return new(ages.First(), sexes, new(processes, ReadCovariance()));

        AgLayer Layer(string word, string level, string loading, string effect)
        {
            var byYear = sheet.Series(word, effect, "t");
            return new(ByAge(word, level), ByAge(word, loading), byYear.First, byYear.Values);
        }

        double[] ByAge(string word, string label)
        {
            var (first, values) = sheet.Series(word, label, "x");
            ages.Add(new(first, first + values.Length - 1));
            return values;
        }
    }

    // Its rows are in the order of its columns. The first row's own label may be missing.
    private double[][] ReadCovariance()
    {
        string[] shocks = [.. SexWords.SelectMany(sex => (string[])[$"epsilon {sex.Word}", $"delta {sex.Word}"])];
        var covariance = sheet.Square("Covariantiematrix", shocks);
        var isSymmetric = covariance
            .Index()
            .All(row => row.Item.Index().All(cell => Math.Abs(cell.Item - covariance[cell.Index][row.Index]) < 1e-6));
        return isSymmetric && Covariance.RootOf(covariance) is not null
            ? covariance
            : throw sheet.Refusal(
                "the covariance matrix is not symmetric and positive definite. Use the workbook as it was downloaded."
            );
    }

    private (Excess?, Dictionary<Sex, ExcessTerm>) ReadExcess(AgModel model)
    {
        string[] labels = ["frak-beta(x)", "frak-kappa(t)", "eta"];
        if (!SexWords.Any(sex => labels.Any(label => sheet.Has(sex.Word, label))))
            return (null, []);
        var terms = new Dictionary<Sex, ExcessTerm>();
        var excesses = new HashSet<Excess>();
        foreach (var (sex, word) in SexWords)
        {
            var profile = sheet.Series(word, labels[0], "x");
            var index = sheet.Series(word, labels[1], "t");
            var byAge = model
                .Ages.Each()
                .Select(age =>
                    age < profile.First ? 0 : profile.Values[Math.Min(age - profile.First, profile.Values.Length - 1)]
                );
            terms[sex] = new([.. byAge], index.Values);
            excesses.Add(
                new(
                    new(index.First, index.First + index.Values.Length - 1),
                    sheet.Number(word, labels[2]),
                    Permanent: 0
                )
            );
        }

        return excesses.Count == 1 && excesses.First().Decay is >= 0 and <= 1
            ? (excesses.First(), terms)
            : throw sheet.Refusal(
                "the sexes' excess terms differ in their years or in eta, or eta is not from 0 to 1. Use the "
                    + "workbook as it was downloaded."
            );
    }
}
