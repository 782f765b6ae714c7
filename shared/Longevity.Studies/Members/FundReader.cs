using System.Runtime.InteropServices;
using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;

namespace Longevity.Studies.Members;

/// <summary>
/// Takes a member file's records through the scheme's rules. Every row is valued, counted as not valued, named as left
/// out, or refused.
/// </summary>
internal sealed class FundReader
{
    // A part is under the 4 MB in which the store keeps things.
    private const int BenefitsInPart = 1 << 15;
    private readonly Problems problems;
    private readonly int problemsBefore;
    private readonly SchemeTerms scheme;
    private readonly MemberSheet sheet;
    private readonly RuleNotes findings;
    private readonly MemberRecords records;
    private readonly SchemeRules rules;
    private readonly LifeProfiles profiles;
    private readonly MemberTotals totals = new();
    private readonly Note leftSpouse;
    private readonly Note leftWithPension;
    private readonly Note severalRows;
    private readonly Note severalProfiles;

    public FundReader(InputFile file, MemberSettings settings, SchemeTerms scheme, Problems problems)
    {
        this.problems = problems;
        this.scheme = scheme;
        problemsBefore = problems.Count;
        sheet = new(file, settings, problems);
        findings = new(sheet, scheme, NameOfTranche);
        records = new(sheet);
        rules = RulesOf(scheme, findings);
        profiles = new(sheet.Table, sheet.Layout.FactorColumns, settings.Factors.PensionBounds);

        var notes = sheet.Notes;
        leftSpouse = notes.Warning(
            "dead-with-spouse-pension",
            "Some people who have died had a spouse's pension. "
                + "It is not valued unless the survivor has a row of their own, as a dependant."
        );
        leftWithPension = notes.Warning(
            "left-with-pension",
            "Some rows have the status 'left' and a pension, which is not valued. "
                + "If they keep it, say 'statuses: { left: deferred }'; if not, 'statuses: { left: left }'.",
            "statuses"
        );
        severalRows = notes.Assumption("rows-added", "Rows with the same id are one person's benefits, and are added.");
        severalProfiles = notes.Assumption(
            "factors-of-largest-pension",
            "Where a person's rows differ in a rating factor, the row with the largest pension gives it."
        );
    }

    public required Place Valuation { get; init; }

    public bool KeepsIds { get; init; }

    /// <summary>If set, it receives everyone in the file.</summary>
    public Roster? Roster { get; init; }

    public IReadOnlyList<OtherScheme> OtherSchemes { get; init; } = [];

    private bool IsSound => problems.Count == problemsBefore;

    /// <param name="take">Receives the benefits in order. They are not to be used unless the whole file is read.</param>
    public MemberFile Read(Action<MemberPart> take)
    {
        var conventions = Convention.Unstated(scheme, sheet, Valuation);
        var otherTerms = new OtherTerms(scheme, conventions, other => RulesOf(other, RuleFindings.Unheeded));
        var otherSchemes = new OtherSchemes(OtherSchemes, other =>
            RulesOf(other.Terms, RuleFindings.Unheeded, other.Indices)
        );
        var ids = ReadPeople(otherTerms, otherSchemes, part =>
        {
            if (IsSound)
                take(part);
        });
        if (IsSound && totals.Valued == 0)
        {
            throw sheet.Table.Refusal(
                "nobody is left to value: every row has died or left. "
                    + "Check the valuation date, and the columns of status and death."
            );
        }

        if (IsSound)
            CheckWhole();
        problems.Warnings.AddRange(sheet.Notes.Warnings);
        var disagreements = findings.Disagreements.About(Valuation.Subject).ToLookup(one => one.Severity);
        problems.Warnings.AddRange(disagreements[Severity.Warning]);
        List<Notice> assumptions = [.. sheet.Notes.Assumptions];
        var summary = totals.Summary(sheet.Layout.Readings) with
        {
            Assumptions = assumptions.ConvertAll(one => one.Text),
        };
        return new(
            KeepsIds ? [.. ids] : null,
            records.Segments.All,
            records.Tranches.All,
            rules.IndicesFollowed,
            summary
        )
        {
            Profiles = profiles.All,
            Assumptions = assumptions,
            Overruled = [.. disagreements[Severity.Assumption]],
            Samples = otherTerms.Samples(),
            Conventions = otherTerms.Conventions,
            Rules = rules.Shared,
            IncreaseDays = rules.IncreaseDays(),
            Scheme = scheme,
            Roster = Roster,
            OtherRules = otherSchemes.Rules,
        };
    }

    // Gives the ids, if they are kept.
    private List<string> ReadPeople(OtherTerms otherTerms, OtherSchemes otherSchemes, Action<MemberPart> take)
    {
        List<Member> part = [];
        List<int> lines = [];
        List<int> valued = [];
        List<string> ids = [];
        foreach (var rows in sheet.People.Each())
        {
            totals.NextPerson();
            SetApartNotValued(rows, valued);
            var first = part.Count;
            if (valued.Count > 0)
            {
                var person = sheet.Lives.Read(rows, valued);
                var ofPerson = records.Of(person, valued);
                findings.Disagreements.Latest.Clear();
                rules.Apply(person, ofPerson, part);
                if (!sheet.Settings.Factors.IsEmpty)
                    SetProfile(valued, PensionsAside(rows), CollectionsMarshal.AsSpan(part)[first..]);
                otherTerms.Offer(
                    person,
                    ofPerson,
                    CollectionsMarshal.AsSpan(part)[first..],
                    findings.Disagreements.Latest
                );
                severalRows.AddIf(valued.Count > 1, valued[0]);
                if (person.DateOfDeath <= sheet.Settings.RolledTo)
                    totals.AddKnownDeath(CollectionsMarshal.AsSpan(part)[first..]);
                lines.Add(sheet.Table.Line(valued[0]));
                if (KeepsIds)
                    ids.Add(person.Id ?? $"line {lines[^1]}");
                otherSchemes.Add(person, ofPerson, part[first].Profile);
                Roster?.Add(person, lines[^1], ofPerson, CollectionsMarshal.AsSpan(part)[first..]);
            }
            else
            {
                Roster?.AddNotValued(sheet, rows);
            }

            totals.AddPerson(CollectionsMarshal.AsSpan(part)[first..]);
            if (part.Count >= BenefitsInPart)
                HandOver();
        }

        if (part.Count > 0)
            HandOver();
        return ids;

        void HandOver()
        {
            take(
                new([.. part], [.. lines], records.Segments.All)
                {
                    Profiles = profiles.All,
                    OnOtherTerms = otherSchemes.TakePart(),
                }
            );
            part.Clear();
            lines.Clear();
        }
    }

    private string NameOfTranche(int tranche) => records.Tranches.All[tranche];

    private SchemeRules RulesOf(SchemeTerms terms, RuleFindings found, IReadOnlyList<string>? indices = null)
    {
        List<BenefitTerms?> byTranche = [];
        return new(terms, sheet.Settings.Date, indices ?? sheet.Settings.Indices, TermsOf, found);

        BenefitTerms? TermsOf(int tranche)
        {
            if (terms.Tranches.Count == 0)
                return null;
            while (byTranche.Count <= tranche)
                byTranche.Add(terms.OfTranche(NameOfTranche(byTranche.Count)));
            return byTranche[tranche];
        }
    }

    private void SetProfile(List<int> rows, double pensionsAside, Span<Member> ofPerson)
    {
        var largest = rows.Count == 1 ? rows[0] : rows.MaxBy(sheet.Cells.PensionOn);
        foreach (var row in rows)
            severalProfiles.AddIf(row != largest && profiles.Differ(row, largest), row);
        var pension = pensionsAside;
        foreach (ref readonly var benefit in ofPerson)
            pension += benefit.EndAge > 0 && benefit.EndAge <= benefit.Age ? 0 : benefit.OwnPension;
        var profile = profiles.NumberOf(largest, pension);
        foreach (ref var benefit in ofPerson)
            benefit = benefit with { Profile = profile };
    }

    private double PensionsAside(List<int> rows) =>
        sheet.Table.Sheet.AsideLines.Count == 0
            ? 0
            : rows.Where(row => sheet.Table.IsAside(row) && sheet.Statuses[row]?.IsValued() != false)
                .Sum(sheet.Cells.PensionOn);

    private void SetApartNotValued(List<int> rows, List<int> valued)
    {
        valued.Clear();
        foreach (var row in rows)
        {
            if (sheet.Table.IsAside(row))
                continue;
            if (sheet.Statuses[row] is not { } status || status.IsValued())
            {
                valued.Add(row);
                continue;
            }

            var pension = sheet.Cells.PensionOn(row);
            totals.AddBenefit(status, pension);
            leftSpouse.AddIf(status == MemberStatus.Dead && MayHaveLeftSpouse(row), row);
            leftWithPension.AddIf(status == MemberStatus.Left && pension > 0 && IsOnlyLeft(row), row);
        }

        if (sheet.Statuses[rows[0]] == MemberStatus.Dead)
            sheet.Lives.CheckDead(rows);
    }

    private bool MayHaveLeftSpouse(int row)
    {
        var cells = sheet.Cells;
        if (cells.Married?[row] == false)
            return false;
        var given = MemberCells.At(cells.SpousePensions, row) ?? MemberCells.At(cells.SpouseFractions, row);
        return SpouseRules.MayHaveLeftOne(
            scheme.Spouses,
            given,
            hasSpouseAge: MemberCells.At(cells.SpouseAges, row) is not null
        );
    }

    // Some systems say so of anyone who has left the employer.
    private bool IsOnlyLeft(int row) =>
        sheet.Layout[MemberFields.Status] is { } column
        && column[row].Equals("left", StringComparison.OrdinalIgnoreCase)
        && !new StatusWords(sheet.Settings.Statuses).IsOwn("left");

    private void CheckWhole()
    {
        if (
            sheet.Settings.Factors.PensionBounds.Count > 0
            && sheet.Has(MemberFields.Tranche)
            && !sheet.Has(MemberFields.Id)
        )
        {
            sheet.Notes.Warn(
                "bands-by-row",
                "There are tranches and no id, so each row gets the band of its own pension, and not of the "
                    + "person's. Name the id's column with 'columns'.",
                "columns"
            );
        }
        if (totals.KnownDeaths is (> 0 and var deaths, var pension))
        {
            sheet.Notes.Warn(
                "known-deaths-not-used",
                $"The file gives {Wording.Count(deaths, "death")} between 'as_at' and the valuation date, with "
                    + $"pensions of {pension:N0} a year. "
                    + "Those people are valued with the deaths that were expected in that time, like everyone else. "
                    + "If the file has all the deaths up to a later day, make that day 'as_at'.",
                "as_at"
            );
        }
        records.CheckWhole();
        new SchemeChecks(sheet, scheme, totals, findings).Run(records.Tranches.All);
    }
}
