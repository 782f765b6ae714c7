using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Hedges;
using Longevity.Formats;
using Longevity.Formats.Tabular;

namespace Longevity.Studies.Hedges;

/// <param name="Type">The study's word for it.</param>
internal abstract record InstrumentSpec(Place Place, string Type)
{
    /// <summary>Whether the study says what the other side charges for it.</summary>
    public abstract bool HasPrice { get; }
}

/// <param name="Term">In years; null for life.</param>
/// <param name="Fee">A share of the best estimate's payments.</param>
internal sealed record SwapSpec(
    Place Place,
    double Share,
    int? Term,
    double Fee,
    IReadOnlyList<MemberStatus> Statuses,
    IReadOnlyList<string> Segments
) : InstrumentSpec(Place, Word)
{
    public const string Word = "longevity-swap";

    /// <summary>The underlying of a swap on every payment, which is the liability.</summary>
    public const string WholeFund = "payments///";

    /// <summary>The reinsurer's own schedule of fixed payments, for the share that is swapped.</summary>
    public (FileReference File, TableOptions Options)? Schedule { get; init; }

    /// <summary>The basis whose expected payments make the fixed leg, in place of the hedge's own.</summary>
    public string? PricedOn { get; init; }

    /// <summary>Whether the fund has expenses, which no swap covers.</summary>
    public bool LeavesExpenses { get; init; }

    public bool IsQuoted => Schedule is not null || PricedOn is not null;

    public override bool HasPrice => IsQuoted || Place.KeyLines.ContainsKey("fee");

    /// <summary>The same for swaps on the same payments.</summary>
    public string Underlying =>
        $"payments/{Term}/{string.Join(',', Statuses)}/{string.Join(',', Segments.Select(Uri.EscapeDataString))}"
        + (LeavesExpenses ? "/benefits" : "");

    public bool Covers(MemberStatus status, string segment) =>
        (Statuses.Count == 0 || Statuses.Contains(status)) && (Segments.Count == 0 || Names(segment));

    public Cover CoverOf(Fund fund) =>
        new(Statuses, [.. Enumerable.Range(0, fund.Segments.Count).Where(index => Names(fund.Segments[index]))], Term);

    private bool Names(string segment) => Segments.Contains(segment, StringComparer.OrdinalIgnoreCase);
}

/// <param name="Ages">For an s-forward, the one age at the valuation date.</param>
internal sealed record ForwardSpec(Place Place, string Type, Sex Sex, AgeRange Ages, int Maturity)
    : InstrumentSpec(Place, Type)
{
    public const string OnRates = "q-forward",
        OnSurvivors = "s-forward",
        Reference = "reference";

    /// <summary>A basis's name, or <see cref="Reference"/>; null for the fund's own basis.</summary>
    public string? Index { get; init; }

    public double? Notional { get; init; }

    public double? Fixed { get; init; }

    /// <summary>The share of the index's central value by which the fixed rate moves against the fund.</summary>
    public double? Premium { get; init; }

    /// <summary>In its place, the other side's yearly return for each standard deviation.</summary>
    public double? SharpeRatio { get; init; }

    public override bool HasPrice => (Fixed ?? Premium ?? SharpeRatio) is not null;

    /// <summary>The same for forwards on the same index.</summary>
    public string Underlying => $"{Type}/{Sex}/{Ages}/{Maturity}/{Index}";

    /// <summary>The same forward on the fund's own rates.</summary>
    public ForwardSpec OnOwnRates => this with { Index = null };

    /// <summary>Why a basis cannot give its index from a year on, with the remedy; null when it can.</summary>
    public string? Refusal(BasisDomain domain, int year)
    {
        var oldest = Type == OnRates ? Ages.Last : Ages.First + Maturity - 1;
        return oldest >= domain.Ages.Last
            ? $"has nobody left after age {domain.Ages.Last}, and the index reaches {oldest + 1}. Use younger lives."
            : domain.Refusal(Sex, Ages.First, year);
    }

    public MortalityIndex IndexFor(Fund fund) =>
        Type == OnRates
            ? new MeanRateIndex(Sex, Ages, Maturity, fund.Date.Year, Fund.YearFractionAt(fund.Date))
            : new SurvivorIndex(Sex, Ages.First, Maturity, fund.Date.Year, Fund.YearFractionAt(fund.Date));
}

/// <param name="Attachment">A share of the best estimate, as the exhaustion is.</param>
internal sealed record StopLossSpec(Place Place, double Attachment, double? Exhaustion, Price? Premium)
    : InstrumentSpec(Place, Word)
{
    public const string Word = "stop-loss";

    public override bool HasPrice => Premium is not null;

    public StopLoss On(double bestEstimate) =>
        new(
            Attachment * bestEstimate,
            Exhaustion * bestEstimate ?? double.MaxValue,
            Premium is { } price ? price.Value * (price.IsShare ? bestEstimate : 1) : 0
        );
}

/// <summary>An amount, or a share of the best estimate.</summary>
internal readonly record struct Price(double Value, bool IsShare);

/// <summary>Where a forward's index comes from: a basis, or its reference population.</summary>
internal sealed record IndexSource(string Basis, bool IsReference);
