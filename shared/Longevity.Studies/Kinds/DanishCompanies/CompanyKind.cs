using Longevity.Actuarial.Danish;
using Longevity.Studies.Bases;
using Longevity.Studies.Exhibits;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Kinds.DanishCompanies;

/// <summary>A company's own mortality against the Danish benchmark.</summary>
internal sealed class CompanyKind : BasisKind<CompanyResult>
{
    public override IReadOnlyDictionary<string, Func<Section, BasisSpec>> Models { get; } =
        new Dictionary<string, Func<Section, BasisSpec>> { ["danish-company"] = CompanyBasisSpec.Read };

    public override string TitleOf(string model) => "Danish company model";

    protected override IEnumerable<KindSummary> Summarise(
        IReadOnlyList<(string Basis, string Sex, CompanyResult Result)> all
    )
    {
        var betas = FigureTable.Of(
            "Company mortality against the benchmark",
            ["Basis", "Sex", "Deaths", "Expected", "β1", "β2", "β3"],
            from one in all
            select (Cell[])
                [
                    one.Basis,
                    one.Sex,
                    Cell.Fixed(one.Result.ObservedDeaths, 0),
                    Cell.Fixed(one.Result.ExpectedDeaths, 1),
                    .. one.Result.Betas.Select(beta => Cell.Fixed(beta, 4)),
                ]
        );
        var tests = FigureTable.Of(
            "Likelihood-ratio tests at 5%",
            ["Basis", "Sex", "Hypothesis", "Against", "Statistic", "Degrees of freedom", "p-value", "Decision"],
            from one in all
            from test in one.Result.Tests
            select (Cell[])
                [
                    one.Basis,
                    one.Sex,
                    test.Hypothesis,
                    test.Against,
                    Cell.Fixed(test.Statistic, 2),
                    Cell.Fixed(test.DegreesOfFreedom, 0),
                    Cell.PValue(test.PValue),
                    test.Accepted ? "accepted" : "rejected",
                ]
        );
        return [new(betas, "Company mortality", IsHeadline: true), new(tests, tests.Title, IsHeadline: false)];
    }
}

internal sealed record CompanyResult : BasisResult
{
    public bool Converged { get; init; } = true;

    public IReadOnlyList<double> Betas { get; init; } = [];

    /// <summary>Before the tests.</summary>
    public IReadOnlyList<double> FullBetas { get; init; } = [];

    public IReadOnlyList<HypothesisTest> Tests { get; init; } = [];

    /// <summary>Of this sex, on the benchmark.</summary>
    public double ExpectedDeaths { get; init; }

    public double ObservedDeaths { get; init; }
}
