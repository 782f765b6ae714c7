using System.Runtime.InteropServices;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Schemes;
using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Gives what each row of a member file says, as a typed record. It applies no rule of the scheme.</summary>
internal sealed class MemberRecords(MemberSheet sheet)
{
    private readonly MemberCells cells = sheet.Cells;
    private readonly Column? escalations = sheet.Layout[MemberFields.Escalation];
    private readonly Column? revaluations = sheet.Layout[MemberFields.Revaluation];
    private readonly Column? spouseFractions = sheet.Layout[MemberFields.SpouseFraction];
    private readonly Column? spousePensions = sheet.Layout[MemberFields.SpousePension];
    private readonly bool isStartDateNormal =
        sheet.Layout[MemberFields.StartDate] is { } dates && Phrase.Of(dates.Header).Has(Concept.Normal);

    // The column of pensions in which active members accrue, even if they have nothing in it yet.
    private readonly PensionColumn accruing = sheet.Cells.Pensions.Find(column =>
        Names.AreSame(column.Tranche ?? "", sheet.Settings.AccruingTranche ?? "")
    ) ?? sheet.Cells.Pensions[^1];

    // One person's records and their pensions, in memory that the next person's overwrite.
    private readonly List<MemberRecord> records = [];
    private TranchePension[] pensions = [];
    private int pensionCount;

    public NameColumn Segments { get; } = new(sheet.Table, sheet.Layout[MemberFields.Segment], "segment", sheet.Notes);

    public NameColumn Tranches { get; } = new(sheet.Table, sheet.Layout[MemberFields.Tranche], "tranche", sheet.Notes);

    /// <summary>The records of one person's rows. They overwrite the last person's.</summary>
    public ReadOnlySpan<MemberRecord> Of(in PersonRecord person, List<int> rows)
    {
        if (pensions.Length < rows.Count * cells.Pensions.Count)
            pensions = new TranchePension[2 * rows.Count * cells.Pensions.Count];
        pensionCount = 0;
        records.Clear();
        foreach (var row in rows)
            records.Add(Of(row, person.Age));
        return CollectionsMarshal.AsSpan(records);
    }

    /// <summary>Checks, once every row is read, what no single row shows.</summary>
    public void CheckWhole()
    {
        Segments.Check(sheet.IsInCodePage);
        Tranches.Check(sheet.IsInCodePage);
        foreach (var column in cells.Pensions)
            sheet.OtherRows.CheckTotals(column, row => !sheet.Table.IsExcused(row), sheet.Notes);
        new HeaderChecks(sheet).Run();
    }

    private static DashedCells IfDash(Column? column, int row, DashedCells cell) =>
        column is not null && column[row] is "-" or "–" ? cell : DashedCells.None;

    private MemberRecord Of(int row, double age) =>
        new(row, sheet.Statuses[row], PensionsOn(row))
        {
            Segment = Segments.NumberAt(row),
            StartAge = MemberCells.At(cells.StartAges, row),
            StartDate = cells.StartDates?[row],
            AgeAtStartDate = MemberCells.At(cells.AgesAtStartDate, row) + (double.IsNaN(cells.Ages[row]) ? age : 0),
            IsStartDateNormal = isStartDateNormal,
            EndAge = MemberCells.At(cells.EndAges, row),
            Escalation = cells.Escalations?[row],
            Revaluation = cells.Revaluations?[row],
            SpouseFraction = MemberCells.At(cells.SpouseFractions, row),
            SpousePension = MemberCells.At(cells.SpousePensions, row),
            LumpSum = MemberCells.At(cells.LumpSums, row),
            Guarantee = MemberCells.At(cells.Guarantees, row),
            Frequency = cells.Frequencies?[row] is > 0 and var frequency ? frequency : null,
            Timing = cells.Timings?[row],
            IncreaseDay = cells.IncreaseDays?[row],
            Salary = SalaryOn(row),
            Service = MemberCells.At(cells.Service.Years, row),
            IsServiceFromDate = cells.Service.IsFromDates,
            Accrual = MemberCells.At(cells.Service.Accruals, row),
            HasNoPension = IsActive(row) && HasNoPension(row) && !IsServiceRefused(row),
            Dashes =
                IfDash(escalations, row, DashedCells.Escalation)
                | IfDash(revaluations, row, DashedCells.Revaluation)
                | IfDash(spouseFractions, row, DashedCells.SpousePension)
                | IfDash(spousePensions, row, DashedCells.SpousePension),
        };

    private ReadOnlyMemory<TranchePension> PensionsOn(int row)
    {
        var first = pensionCount;
        foreach (var column in cells.Pensions)
        {
            if (MemberCells.At(column.Yearly, row) is { } yearly and not 0)
                AddPension(column, row, yearly);
        }

        if (IsActive(row) && !(accruing.Yearly[row] > 0))
            AddPension(accruing, row, yearly: 0);
        if (pensionCount == first)
        {
            RequireSomeValue(row);
            AddPension(cells.Pensions[0], row, yearly: 0);
        }

        return pensions.AsMemory(first..pensionCount);
    }

    private void AddPension(PensionColumn column, int row, double yearly) =>
        pensions[pensionCount++] = column.Tranche is { } name
            ? new(Tranches.NumberOf(name), yearly, HasOwnColumn: true)
            : new(Tranches.NumberAt(row), yearly);

    private bool HasNoPension(int row) => cells.Pensions.TrueForAll(column => column.IsMissing(row));

    // The pension of such a member may come from salary and service.
    private bool IsActive(int row) => sheet.Layout.HasActives && sheet.Statuses[row] == MemberStatus.Active;

    // Systems write 0 for no salary.
    private double? SalaryOn(int row) =>
        MemberCells.At(cells.Service.Salaries, row) is > 0 and var salary ? salary : null;

    private bool IsServiceRefused(int row) =>
        MemberFields
            .OfActives.Zip([cells.Service.Salaries, cells.Service.Years, cells.Service.Accruals])
            .Any(one =>
                sheet.Layout[one.First] is { } column
                && !column.IsMissing(row)
                && !Placeholders.IsNoDate(column[row])
                && MemberCells.At(one.Second, row) is null
            );

    private void RequireSomeValue(int row)
    {
        if (HasNoPension(row) && sheet.Statuses[row] == MemberStatus.Active)
        {
            sheet.Table.Refuse(
                row,
                "this active member's pension is missing. Fill in the pension accrued so far, or add 'actives' to the valuation to work it out from salary and service.",
                "actives"
            );
        }
        else if (HasNoPension(row))
        {
            sheet.Table.Refuse(
                row,
                "the pension is missing. Fill it in, with 0 if there is none; "
                    + "for someone with no benefit left, give the status dead or left."
            );
        }
    }
}
