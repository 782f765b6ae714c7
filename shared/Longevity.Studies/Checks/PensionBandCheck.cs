using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Studies.Members;

namespace Longevity.Studies.Checks;

/// <summary>
/// Compares the bands of a fund's pensioners with those of the last year of the records that its basis is fitted to.
/// Other units, or another idea of a person's pension, show as a shift.
/// </summary>
internal sealed class PensionBandCheck(string basis, IReadOnlyList<double> bounds, RecordedExposure records)
{
    // The share of pensioners that may lie in other bands before chance, and what chance adds for a single one.
    private const double MostMoved = 0.12,
        Chance = 1.5;

    private readonly RatingFactor bands = RatingFactor.OfPensions(bounds);
    private readonly double[] pensioners = new double[bounds.Count + 1];

    public void Add(MemberPart part)
    {
        int[] levels = [.. part.Profiles.Select(bands.LevelOf)];
        foreach (var person in Person.In(part.Members).Where(person => person.First.StartAge == 0))
            pensioners[levels[person.First.Profile]]++;
    }

    public Diagnostic? Warning(string file)
    {
        var lastYear = records.Cells.Max(cell => cell.Year);
        var exposed = new double[pensioners.Length];
        foreach (var cell in records.Cells.Where(cell => cell.Year == lastYear))
            exposed[bands.LevelOf(records.Profiles[cell.Profile])] += cell.Sums.Exposure;
        var moved = Shares(pensioners).Zip(Shares(exposed), (one, other) => Math.Abs(one - other)).Sum() / 2;
        return moved > MostMoved + (Chance / Math.Sqrt(pensioners.Sum()))
            ? Diagnostic.Warning(
                Subject.Basis(basis),
                new Notice(
                    "pension-bands-differ",
                    $"The bands of pension hold {Listed(pensioners)} of the pensioners in {file}, and "
                        + $"{Listed(exposed)} of "
                        + "the records' lives in their last year. Check that both files give a person's whole pension, "
                        + "for the same period and in the same money."
                )
            )
            : null;

        static IEnumerable<double> Shares(double[] counts) => counts.Select(count => count / counts.Sum());

        static string Listed(double[] counts) => string.Join(", ", Shares(counts).Select(share => $"{share:0%}"));
    }
}
