using System.Runtime.InteropServices;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Turns a person's rows into benefits: one for each row, or for each of its columns of pensions.</summary>
internal sealed class BenefitReader(
    MemberLayout layout,
    MemberCells cells,
    RowStatuses statuses,
    MemberSettings settings,
    Notes notes
)
{
    private readonly BenefitTiming timing = new(layout, cells, settings, notes);
    private readonly Dictionary<int, BenefitTerms?> termsByTranche = [];
    private readonly Column? escalations = layout[MemberFields.Escalation],
        revaluations = layout[MemberFields.Revaluation];
    private readonly Column? spouseFractions = layout[MemberFields.SpouseFraction],
        spousePensions = layout[MemberFields.SpousePension];
    private readonly Column? tranches = layout[MemberFields.Tranche];
    private readonly HashSet<short> indicesUsed = [];
    private readonly Dictionary<string, short> indices = settings
        .Indices.Index()
        .ToDictionary(index => index.Item, index => (short)(index.Index + 1));

    private readonly Note lumpSumPast = notes.Warning(
        "Some rows have a lump sum and no status, and are past their start age or have none. "
            + "It is taken as paid already."
    );
    private readonly Note lumpSumRepeated = notes.Warning(
        "Some people have the same lump sum on several rows, and the amounts are added. "
            + "If it is the person's total, keep it on one row."
    );
    private readonly Note lumpSumPaid = notes.Assumption(
        "The lump sums of people in payment have been paid already, and are not valued."
    );
    private readonly Note level = notes.Assumption(
        "Benefits with no escalation in the file or the study do not rise in payment."
    );
    private readonly Note revaluedAlike = notes.Assumption(
        "Deferred benefits with no revaluation in the file or the study rise by their escalation until they start."
    );
    private readonly Note guaranteed =
        layout[MemberFields.Guarantee] is { } column
        && column.Header != MemberFields.Guarantee.Name
        && !settings.Table.Columns.ContainsKey(MemberFields.Guarantee.Name)
            ? notes.Warning(
                $"{Wording.Quote(column.Header)} is read as the guarantee that is still to run, "
                    + "not its length at retirement. "
                    + $"Confirm that with 'columns: {{ guarantee: HEADER }}', or shorten it."
            )
            : notes.Assumption("A guarantee is the time that is still to run, not its length at retirement.");

    private readonly Note mixedStatuses = notes.Warning(
        "Some people have rows with different statuses, and all are added as that person's own benefits. "
            + "Check that they are not a history of one benefit, or a spouse's future pension."
    );

    private readonly Note notToldApart = notes.Warning(
        "Some people have several rows that no tranche tells apart, and all are added. "
            + "If they are separate benefits, give each a tranche."
    );
    private readonly Note dashes = notes.Warning(
        "A dash for a rise or a spouse's pension is read as no value, so the study's serves. If it means none, write 0."
    );
    private readonly Note overruled = notes.Warning(
        "Some rows give their own escalation, revaluation, start age or spouse's pension, "
            + "which wins over the one that 'tranches' gives for their column of pensions."
    );

    public SpouseBenefits Spouses { get; } = new(layout, cells, settings, notes);

    public NameColumn Segments { get; } = new(layout.Table, layout[MemberFields.Segment], "segment", notes);

    public NameColumn Tranches { get; } = new(layout.Table, layout[MemberFields.Tranche], "tranche", notes);

    /// <summary>The names of the indices that some benefit follows.</summary>
    public IReadOnlyList<string> IndicesUsed => [.. indicesUsed.Order().Select(index => settings.Indices[index - 1])];

    /// <summary>Whether an amount above zero is the same on each of several rows.</summary>
    public static bool IsRepeated(double[]? amounts, List<int> rows)
    {
        if (amounts is null || rows.Count < 2 || !(amounts[rows[0]] > 0))
            return false;
        foreach (var row in rows)
        {
            if (amounts[row] != amounts[rows[0]])
                return false;
        }

        return true;
    }

    /// <summary>Adds the benefits of one person's valued rows.</summary>
    public void Read(List<int> rows, in LifeFacts life, List<Member> benefits)
    {
        var first = benefits.Count;
        foreach (var row in rows)
            Read(row, life, benefits, first);
        if (rows.Count == 1)
            return;
        Spouses.CheckRows(rows, CollectionsMarshal.AsSpan(benefits)[first..]);
        CheckAreDistinct(rows);
        lumpSumRepeated.AddIf(benefits[first].LumpSum > 0 && IsRepeated(cells.LumpSums, rows), rows[0]);
    }

    /// <summary>The sum of a row's yearly pensions.</summary>
    public double PensionOn(int row)
    {
        var total = 0.0;
        foreach (var column in cells.Pensions)
            total += MemberCells.At(column.Yearly, row) ?? 0;
        return total;
    }

    // Rows that are a person's history, or their spouse's future pension, look like further benefits.
    private void CheckAreDistinct(List<int> rows)
    {
        for (var i = 1; i < rows.Count; i++)
        {
            mixedStatuses.AddIf(statuses[rows[i]] != statuses[rows[0]], rows[i]);
            var isSameTranche =
                tranches is null
                || tranches[rows[i]].SequenceEqual(tranches[rows[0]])
                || tranches[rows[i]].SequenceEqual(tranches[rows[i - 1]]);
            notToldApart.AddIf(isSameTranche, rows[i]);
        }
    }

    // A row's lump sum is shared among its columns of pensions in proportion, and its spouse's pension among those that
    // can carry one.
    private void Read(int row, in LifeFacts life, List<Member> benefits, int firstOfPerson)
    {
        var total = PensionOn(row);
        if (total == 0 && HasNoPension(row))
        {
            layout.Table.Refuse(
                row,
                "the pension is missing. Fill it in, with 0 if there is none; "
                    + "for someone with no benefit left, give the status dead or left."
            );
        }
        var spouseOnly = total == 0 ? MemberCells.At(cells.SpousePensions, row) ?? 0 : 0;
        var carrying =
            cells.Pensions.Count > 1 && MemberCells.At(cells.SpousePensions, row) > 0
                ? PensionsThatCarrySpouse(row)
                : 0;
        var ownFraction = Spouses.OwnFraction(row, carrying > 0 ? carrying : total + spouseOnly);
        foreach (var column in cells.Pensions)
        {
            var pension = MemberCells.At(column.Yearly, row) ?? 0;
            if (pension == 0 && (total > 0 || !ReferenceEquals(column, cells.Pensions[0])))
                continue;
            var tranche = column.Tranche is { } name ? Tranches.NumberOf(name) : Tranches.NumberAt(row);
            var terms = TermsOf(tranche);
            var benefit = new Member(life.Sex, life.Age, pension + spouseOnly)
            {
                IsFurtherBenefit = benefits.Count > firstOfPerson,
                IsSpouseOnly = spouseOnly > 0,
                Rating = life.Rating,
                Segment = Segments.NumberAt(row),
                Tranche = (short)tranche,
            };
            benefit = WithRises(WithTiming(benefit, row, terms, total > 0 ? pension / total : 1), row, terms);
            var fraction = carrying > 0 && !CarriesSpouse(terms) ? 0 : ownFraction;
            benefit = Spouses.AddTo(benefit, row, fraction, life, terms);
            overruled.AddIf(column.Tranche is not null && IsOverruled(row, terms, benefit), row);
            dashes.AddIf(TakesDefaultForDash(row, benefit, fraction), row);
            benefits.Add(benefit);
        }
    }

    private static bool CarriesSpouse(BenefitTerms? terms) =>
        terms is null || (terms.EndAge is null && terms.SpouseFraction != 0);

    private double PensionsThatCarrySpouse(int row) =>
        cells
            .Pensions.Where(column => CarriesSpouse(TermsOf(Tranches.NumberOf(column.Tranche ?? ""))))
            .Sum(column => MemberCells.At(column.Yearly, row) ?? 0);

    // A spreadsheet's accounting format writes 0 as a dash.
    private bool TakesDefaultForDash(int row, in Member benefit, double? ownFraction) =>
        (ownFraction is null && benefit.HasSpouse && (IsDash(spouseFractions, row) || IsDash(spousePensions, row)))
        || (benefit.InPayment != default && IsDash(escalations, row))
        || (benefit.StartAge > 0 && (benefit.InDeferment ?? benefit.InPayment) != default && IsDash(revaluations, row));

    private static bool IsDash(Column? column, int row) => column is not null && column[row] is "-" or "–";

    private bool HasNoPension(int row) => cells.Pensions.TrueForAll(column => column.Column.IsMissing(row));

    private Member WithTiming(Member benefit, int row, BenefitTerms? terms, double shareOfRow)
    {
        var status = statuses[row];
        var startAge = timing.StartAge(row, benefit.Age, status, terms);
        var lumpSum = MemberCells.At(cells.LumpSums, row) ?? 0;
        var isLumpSumDue = status is { } stated ? !stated.IsInPayment() : startAge >= benefit.Age;
        (status is null ? lumpSumPast : lumpSumPaid).AddIf(lumpSum > 0 && !isLumpSumDue, row);
        var guarantee = MemberCells.At(cells.Guarantees, row) ?? 0;
        guaranteed.AddIf(guarantee > 0 && startAge <= benefit.Age, row);
        return benefit with
        {
            Status = status ?? (startAge > benefit.Age ? MemberStatus.Deferred : MemberStatus.Pensioner),
            StartAge = startAge > benefit.Age ? startAge : 0,
            EndAge = timing.EndAge(row, benefit.Age, startAge, status, terms) ?? 0,
            LumpSum = isLumpSumDue ? lumpSum * shareOfRow : 0,
            Guarantee = guarantee,
            Frequency = cells.Frequencies?[row] is > 0 and var frequency ? frequency : settings.Frequency,
        };
    }

    private Member WithRises(Member benefit, int row, BenefitTerms? terms)
    {
        var escalation = cells.Escalations?[row] ?? Resolve(terms?.Escalation ?? settings.Terms.Escalation);
        var isDeferred = benefit.StartAge > 0;
        var revaluation = isDeferred
            ? cells.Revaluations?[row] ?? Resolve(terms?.Revaluation ?? settings.Terms.Revaluation)
            : null;
        level.AddIf(escalation is null, row);
        revaluedAlike.AddIf(isDeferred && revaluation is null, row);
        if (escalation?.Index is > 0 and var inPayment)
            indicesUsed.Add(inPayment);
        if (revaluation?.Index is > 0 and var inDeferment)
            indicesUsed.Add(inDeferment);
        return benefit with { InPayment = escalation ?? default, InDeferment = revaluation };
    }

    // One cell serves all of a row's columns of pensions, so it may not have been meant for this one.
    private bool IsOverruled(int row, BenefitTerms? terms, in Member benefit) =>
        (terms?.Escalation is { } escalation && cells.Escalations?[row] is { } own && own != Resolve(escalation))
        || (terms?.Revaluation is { } revaluation && benefit.InDeferment is { } used && used != Resolve(revaluation))
        || (terms?.StartAge is { } startAge && benefit.StartAge > 0 && benefit.StartAge != startAge)
        || (terms?.SpouseFraction is { } fraction && benefit.HasSpouse && benefit.SpouseFraction != fraction);

    private Rise? Resolve(NamedRise? rise) =>
        rise is null ? null
        : rise.Index is { } name ? new(0, indices[name])
        : new(rise.Rate);

    private BenefitTerms? TermsOf(int tranche)
    {
        if (settings.Tranches.Count == 0)
            return null;
        if (termsByTranche.TryGetValue(tranche, out var terms))
            return terms;
        var name = Tranches.All[tranche];
        terms = settings.Tranches.GetValueOrDefault(name)
            ?? settings.Tranches.FirstOrDefault(pair => Names.AreSame(pair.Key, name)).Value;
        return termsByTranche[tranche] = terms;
    }
}
