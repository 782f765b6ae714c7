using System.Runtime.InteropServices;
using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Payments;
using Longevity.Actuarial.Schemes;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;

namespace Longevity.Studies.Members;

/// <summary>What it takes to follow one person into another member file. It is personal data, and is never stored.</summary>
/// <param name="Id">Null if their row has none.</param>
/// <param name="Line">That of their first row.</param>
/// <param name="Status">With benefits of several statuses: active, or else pensioner, or else deferred.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Listed(string? Id, int Line, MemberStatus Status)
{
    public Sex Sex { get; init; }

    public double Age { get; init; }

    public DateOnly? Birth { get; init; }

    public DateOnly? Death { get; init; }

    /// <summary>Yearly, from the benefits that have not ended.</summary>
    public double Pension { get; init; }

    /// <summary>The part of it that is for life.</summary>
    public double LifelongPension { get; init; }

    /// <summary>The yearly pension that a year's service earns them.</summary>
    public double Accrual { get; init; }

    public double Rating { get; init; }

    /// <summary>Until the next of their deferred benefits starts; infinite if they have none.</summary>
    public double YearsToStart { get; init; }

    /// <summary>Until the last of their benefits ends.</summary>
    public double YearsToEnd { get; init; }

    /// <summary>Whether a rise falls just after the date of the file.</summary>
    public bool IsRiseToCome { get; init; }

    /// <summary>The escalation that the row with their largest pension gives itself, if any.</summary>
    public NamedRise? OwnEscalation { get; init; }

    public bool IsSurvivor => Status is MemberStatus.Dependant or MemberStatus.Child;
}

/// <summary>Everyone in a member file, valued or not, in the order of the file.</summary>
internal sealed class Roster(DateOnly date, IReadOnlyList<string> indices)
{
    private static readonly MemberStatus[] Precedence =
    [
        MemberStatus.Active,
        MemberStatus.Pensioner,
        MemberStatus.Deferred,
        MemberStatus.Dependant,
        MemberStatus.Child,
    ];
    private readonly Dictionary<Rise, NamedRise> rises = [];

    public DateOnly Date => date;

    public List<Listed> People { get; } = [];

    /// <summary>Each number of payments a year that some benefit has.</summary>
    public HashSet<int> Frequencies { get; } = [];

    /// <summary>Whether some benefit first rises a year after the date.</summary>
    public bool HasRiseInAYear { get; private set; }

    public void AddNotValued(MemberSheet sheet, List<int> rows)
    {
        var id = sheet.Layout[MemberFields.Id] is { } ids && !ids.IsMissing(rows[0]) ? ids[rows[0]].ToString() : null;
        var status = sheet.Statuses[rows[0]] == MemberStatus.Dead ? MemberStatus.Dead : MemberStatus.Left;
        People.Add(new(id, sheet.Table.Line(rows[0]), status) { Death = rows.Max(row => sheet.Statuses.Deaths?[row]) });
    }

    public void Add(in PersonRecord person, int line, ReadOnlySpan<MemberRecord> records, ReadOnlySpan<Member> benefits)
    {
        var listed = new Listed(person.Id, line, MemberStatus.Child)
        {
            Sex = person.Sex,
            Age = person.Age,
            Birth = person.DateOfBirth,
            Rating = person.Rating ?? 1,
            YearsToStart = double.PositiveInfinity,
            OwnEscalation = OwnEscalation(records),
        };
        foreach (ref readonly var benefit in benefits)
        {
            listed = With(listed, benefit);
            Frequencies.Add(benefit.Frequency);
            HasRiseInAYear |=
                benefit.RiseMonth == LegTerm.OnAnniversary
                && (benefit.InPayment != default || benefit.InDeferment.GetValueOrDefault() != default);
        }

        People.Add(listed);
    }

    private static Listed With(in Listed person, in Member benefit)
    {
        var isLifelong = benefit.EndAge == 0;
        var takesPrecedence = Array.IndexOf(Precedence, benefit.Status) < Array.IndexOf(Precedence, person.Status);
        return person with
        {
            Status = takesPrecedence ? benefit.Status : person.Status,
            Pension = person.Pension + (benefit.HasEndedAfter(0) ? 0 : benefit.OwnPension),
            LifelongPension = person.LifelongPension + (isLifelong ? benefit.OwnPension : 0),
            YearsToStart = benefit.Status.IsInPayment()
                ? person.YearsToStart
                : Math.Min(person.YearsToStart, benefit.StartAge - benefit.Age),
            Accrual = person.Accrual + benefit.YearsAccrual,
            YearsToEnd = Math.Max(
                person.YearsToEnd,
                isLifelong ? double.PositiveInfinity : benefit.EndAge - benefit.Age
            ),
            IsRiseToCome = person.IsRiseToCome || benefit.RiseMonth == 0,
        };
    }

    private NamedRise? OwnEscalation(ReadOnlySpan<MemberRecord> records)
    {
        var largest = 0;
        for (var row = 1; row < records.Length; row++)
            largest = records[row].Pension > records[largest].Pension ? row : largest;
        if (records[largest].Escalation is not { } rise)
            return null;
        if (!rises.TryGetValue(rise, out var named))
            rises[rise] = named = new(rise.Rate, rise.Index == 0 ? null : indices[rise.Index - 1]);
        return named;
    }
}
