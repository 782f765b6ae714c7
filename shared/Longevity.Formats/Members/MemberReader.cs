using System.Runtime.InteropServices;
using Longevity.Actuarial.Funds;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Reads a member file. Every row is valued, counted as not valued, named as left out, or refused.</summary>
internal sealed class MemberReader
{
    // A part is under the 4 MB in which the store keeps things.
    private const int BenefitsInPart = 1 << 15;
    private readonly MemberSettings settings;
    private readonly Table table;
    private readonly Notes notes;
    private readonly MemberLayout layout;
    private readonly OtherRows otherRows;
    private readonly People people;
    private readonly RowStatuses statuses;
    private readonly MemberCells cells;
    private readonly Lives lives;
    private readonly BenefitReader benefits;
    private readonly LifeProfiles profiles;
    private readonly MemberTotals totals = new();
    private readonly Note leftSpouse,
        leftWithPension,
        severalRows,
        severalProfiles;

    // The order matters: rows are excused before the columns that they need not fill are read.
    private MemberReader(InputFile file, MemberSettings settings, Problems problems)
    {
        this.settings = settings;
        table = MemberLayout.FindTable(SheetReader.Read(file, settings.Table), settings, problems);
        notes = new(table);
        layout = new(table, settings, notes);
        otherRows = new(layout, notes);
        people = new(table, layout[MemberFields.Id]);
        statuses = new(layout, settings, people, notes);
        cells = new(layout, settings, notes);
        lives = new(layout, cells, statuses, notes);
        benefits = new(layout, cells, statuses, settings, notes);
        leftSpouse = notes.Warning(
            "Some people who have died had a spouse's pension. "
                + "It is not valued unless the survivor has a row of their own, as a dependant."
        );
        leftWithPension = notes.Warning(
            "Some rows have the status 'left' and a pension, which is not valued. "
                + "If they keep it, say 'statuses: { left: deferred }'; if not, 'statuses: { left: left }'."
        );
        severalRows = notes.Assumption("Rows with the same id are one person's benefits, and are added.");
        profiles = new(table, layout.FactorColumns, settings.Factors.PensionBounds);
        severalProfiles = notes.Assumption(
            "Where a person's rows differ in a rating factor, the row with the largest pension gives it."
        );
    }

    /// <summary>Null if there was any problem.</summary>
    /// <param name="take">
    /// Receives the benefits in order. They are not to be used unless the whole file is read.
    /// </param>
    public static MemberFile? Read(
        InputFile file,
        MemberSettings settings,
        Problems problems,
        Action<MemberPart> take
    ) =>
        problems.Try(() =>
        {
            var before = problems.Count;
            var reader = new MemberReader(file, settings, problems);
            var members = reader.ReadPeople(part =>
            {
                if (problems.Count == before)
                    take(part);
            });
            if (problems.Count == before && reader.totals.Valued == 0)
            {
                throw reader.table.Refusal(
                    "nobody is left to value: every row has died or left. "
                        + "Check the valuation date, and the columns of status and death."
                );
            }

            if (problems.Count == before)
                reader.CheckFile(settings.Table.Encoding is null && !file.IsWorkbook && file.IsInCodePage);
            problems.Warnings.AddRange(reader.notes.Warnings);
            return members with { Summary = members.Summary with { Assumptions = [.. reader.notes.Assumptions] } };
        });

    private MemberFile ReadPeople(Action<MemberPart> take)
    {
        List<Member> part = [];
        List<int> lines = [],
            valued = [];
        List<string> ids = [];
        foreach (var rows in people.Each())
        {
            totals.NextPerson();
            SetApartNotValued(rows, valued);
            var first = part.Count;
            if (valued.Count > 0)
            {
                benefits.Read(valued, lives.Read(rows, valued), part);
                if (!settings.Factors.IsEmpty)
                    SetProfile(valued, CollectionsMarshal.AsSpan(part)[first..]);
                severalRows.AddIf(valued.Count > 1, valued[0]);
                lines.Add(table.Line(valued[0]));
                if (settings.KeepsIds)
                    ids.Add(IdAt(valued[0]));
            }

            totals.AddPerson(CollectionsMarshal.AsSpan(part)[first..]);
            if (part.Count >= BenefitsInPart)
                HandOver();
        }

        if (part.Count > 0)
            HandOver();
        return new(
            settings.KeepsIds ? [.. ids] : null,
            benefits.Segments.All,
            benefits.Tranches.All,
            benefits.IndicesUsed,
            totals.Summary(layout.Readings)
        )
        {
            Profiles = profiles.All,
        };

        void HandOver()
        {
            take(new([.. part], [.. lines], benefits.Segments.All) { Profiles = profiles.All });
            part.Clear();
            lines.Clear();
        }
    }

    private void SetProfile(List<int> rows, Span<Member> ofPerson)
    {
        var largest = rows.Count == 1 ? rows[0] : rows.MaxBy(benefits.PensionOn);
        foreach (var row in rows)
            severalProfiles.AddIf(row != largest && profiles.Differ(row, largest), row);
        var pension = 0.0;
        foreach (ref readonly var benefit in ofPerson)
            pension += benefit.EndAge > 0 && benefit.EndAge <= benefit.Age ? 0 : benefit.OwnPension;
        var profile = profiles.NumberOf(largest, pension);
        foreach (ref var benefit in ofPerson)
            benefit = benefit with { Profile = profile };
    }

    private void SetApartNotValued(List<int> rows, List<int> valued)
    {
        valued.Clear();
        foreach (var row in rows)
        {
            if (statuses[row] is not { } status || status.IsValued())
            {
                valued.Add(row);
                continue;
            }

            var pension = benefits.PensionOn(row);
            totals.AddBenefit(status, pension);
            leftSpouse.AddIf(status == MemberStatus.Dead && benefits.Spouses.IsLeftBy(row), row);
            leftWithPension.AddIf(status == MemberStatus.Left && pension > 0 && IsOnlyLeft(row), row);
        }

        if (statuses[rows[0]] == MemberStatus.Dead)
            lives.CheckDead(rows);
    }

    // Some systems say so of anyone who has left the employer.
    private bool IsOnlyLeft(int row) =>
        layout[MemberFields.Status] is { } column
        && column[row].Equals("left", StringComparison.OrdinalIgnoreCase)
        && !new StatusWords(settings.Statuses).IsOwn("left");

    private string IdAt(int row) =>
        layout[MemberFields.Id] is { } column && !column.IsMissing(row)
            ? column[row].ToString()
            : $"line {table.Line(row)}";

    private void CheckFile(bool isInCodePage)
    {
        if (
            settings.Factors.PensionBounds.Count > 0
            && layout[MemberFields.Tranche] is not null
            && layout[MemberFields.Id] is null
        )
        {
            notes.Warn(
                "There are tranches and no id, so each row gets the band of its own pension, and not of the "
                    + "person's. Name the id's column with 'columns'."
            );
        }
        benefits.Segments.Check(isInCodePage);
        benefits.Tranches.Check(isInCodePage);
        foreach (var pensions in cells.Pensions)
            otherRows.CheckTotals(pensions, row => !table.IsExcused(row), notes);
        new FileChecks(layout, cells, settings, notes).Run(totals, benefits);
    }
}
