using Longevity.Actuarial;
using Longevity.Actuarial.Measures;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Formats.Tabular;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Measures;

/// <summary>Reads the files that a measure's terms name.</summary>
internal interface ITermFiles
{
    YieldCurve Curve(CurveSource interest, DateOnly date);

    FamilyByAge Family(FileReference file, TableOptions options);
}

/// <summary>A measure of one life on one basis, and perhaps of a grid of lives.</summary>
/// <param name="Grid">Ages and years at which it is computed as well.</param>
/// <param name="UsesObservedPast">Whether observed rates serve in the years that the basis was fitted to.</param>
internal sealed record MeasureSpec(
    Place Place,
    string Basis,
    Life Life,
    IReadOnlyList<string> Stresses,
    IReadOnlyList<(int Age, int Year)> Grid,
    bool UsesObservedPast,
    IReadOnlyList<int> ClosingAges,
    Func<Life, ITermFiles, LifeMeasure> Build
)
{
    public const int MostCells = 20_000;

    /// <summary>For a conversion rate, the rate whose fair retirement age is sought.</summary>
    public double? TargetRate { get; init; }

    /// <summary>On a select table, the whole years since the life was selected.</summary>
    public int? Duration { get; init; }

    /// <summary>For an annuity, the part of a year since the life's last birthday.</summary>
    public double Fraction { get; init; }

    /// <summary>The parts of a year at which the grid has each of its ages.</summary>
    public IReadOnlyList<double> GridFractions { get; init; } = [0];

    /// <summary>For an annuity that blends the sexes. Its life is then male.</summary>
    public bool IsUnisex { get; init; }

    internal static MeasureSpec ReadLifeExpectancy(Section section) => Read(section, seriesAreObserved: false);

    /// <summary>
    /// The keys that all measures share. It builds a life expectancy; other measures read their own keys, then replace
    /// <see cref="Build"/>.
    /// </summary>
    /// <param name="isAnnuity">Whether the age may have a fraction, and the sex may be unisex.</param>
    internal static MeasureSpec Read(Section section, bool seriesAreObserved, bool isAnnuity = false)
    {
        var basis = section.Required("basis", Scalars.NameIn("bases"), "The basis that gives the rates.");
        var sex = section.Required(
            "sex",
            SexOrBlend(isAnnuity),
            $"The life's sex: female, male{(isAnnuity ? ", unisex" : "")} or total."
        );
        var exactAge = section.Maybe(
            "age",
            isAnnuity ? Scalars.Number(0, Lifetime.OldestAge) : Scalars.Age.Select(whole => (double)whole),
            "The life's age on 1 January of 'year'."
        );
        var age = (int?)exactAge;
        var year = section.Maybe("year", Scalars.Year, "The calendar year in which the life has that age.");
        var ages = Listed(section.List("ages", Scalars.Ages, "Ages, or ranges of ages, for a grid."), range =>
            range.Each()
        );
        var years = Listed(section.List("years", Scalars.Years, "Years, or ranges of years, for a grid."), range =>
            range.Each()
        );
        var born = Listed(section.List("generations", Scalars.Years, "Years of birth, in place of 'years'."), range =>
            range.Each()
        );

        section.Require(
            () => age is not null || ages.Count > 0,
            null,
            "'age' is missing. Add it, or 'ages' for a grid.",
            "age",
            "ages"
        );
        section.Require(
            () => year is not null || years.Count + born.Count > 0,
            null,
            "'year' is missing. Add it, or 'years' for a grid.",
            "year",
            "years"
        );
        section.Require(
            () => years.Count == 0 || born.Count == 0,
            "generations",
            "'years' is given too. Keep one of them.",
            "years"
        );
        var grid = (
            from x in ages.Count > 0 ? ages : [age ?? 0]
            from t in born.Count > 0 ? born.ConvertAll(birth => birth + x)
            : years.Count > 0 ? years
            : [year ?? 0]
            select (Age: x, Year: t)
        ).ToList();
        section.Require(
            () => grid.Count <= MostCells,
            null,
            $"the grid has {grid.Count:N0} cells, and at most {MostCells:N0} are allowed. Use fewer ages or years."
        );
        var isGrid = ages.Count + years.Count + born.Count > 0;
        return new(
            section.Place,
            basis,
            new(
                sex ?? Sex.Male,
                age ?? grid[0].Age,
                year ?? grid[0].Year,
                section.Get(
                    "table",
                    Scalars.Choice<TableKind>(),
                    "cohort",
                    "A cohort table follows the life through the years; a period table holds one year's rates."
                )
            ),
            section.List("stresses", Scalars.NameIn("stresses"), "Stresses under which to compute it again."),
            isGrid ? grid : [],
            section.Maybe(
                "past_rates",
                Scalars.Choice(("fitted", false), ("observed", true)),
                "The rates of the fitted years. Default: fitted, but observed for a series of conversion rates."
            ) ?? (seriesAreObserved && years.Count + born.Count > 0),
            section.Get(
                "closing_ages",
                Scalars.Age.List(allowEmpty: true),
                "100, 110",
                "Shows the value with q = 1 at each of these ages."
            ),
            (life, _) => new LifeExpectancy(life)
        )
        {
            Fraction = exactAge % 1 ?? 0,
            GridFractions = [ages.Count > 0 ? 0 : exactAge % 1 ?? 0],
            IsUnisex = sex is null,
            Duration = section.Maybe(
                "duration",
                Scalars.Age,
                "On a select table, the whole years since the life was selected; 0 for a new one. "
                    + "Default: ultimate rates."
            ),
        };
    }

    private static Kind<Sex?> SexOrBlend(bool mayBlend) =>
        Scalars.Choice<Sex?>([
            .. Enum.GetValues<Sex>().Select(sex => (sex.Name(), (Sex?)sex)),
            .. mayBlend ? [("unisex", null)] : Array.Empty<(string, Sex?)>(),
        ]);

    private static List<int> Listed<TRange>(IEnumerable<TRange> ranges, Func<TRange, IEnumerable<int>> each) =>
        [.. ranges.SelectMany(each).Distinct().Order()];
}
