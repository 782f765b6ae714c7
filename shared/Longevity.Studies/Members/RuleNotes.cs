using Longevity.Actuarial;
using Longevity.Actuarial.Schemes;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;

namespace Longevity.Studies.Members;

/// <summary>Turns the rules' findings into notes on a member file's rows, and into refusals.</summary>
internal sealed class RuleNotes : RuleFindings
{
    private readonly MemberSheet sheet;
    private readonly Note?[] notes;
    private readonly bool[] isFound;

    /// <param name="nameOfTranche">By its index in a record.</param>
    public RuleNotes(MemberSheet sheet, SchemeTerms scheme, Func<int, string> nameOfTranche)
    {
        Disagreements = new(sheet.Table, scheme, nameOfTranche);
        this.sheet = sheet;
        var wording = new RuleWording(sheet, scheme);
        notes = Array.ConvertAll(Enum.GetValues<RuleFinding>(), wording.NoteOf);
        isFound = new bool[notes.Length];
    }

    public Disagreements Disagreements { get; }

    /// <summary>Whether any row had a finding.</summary>
    public bool Has(RuleFinding finding) => isFound[(int)finding];

    public override void Add(RuleFinding finding, int row)
    {
        isFound[(int)finding] = true;
        if (notes[(int)finding] is { } note)
            note.Add(row);
        else
            Refuse(finding, row);
    }

    public override void AddTrancheDiffers(int tranche, RivalTerms terms, int row) =>
        Disagreements.OfTranche(tranche, terms, row);

    public override void AddValuationDiffers(RivalTerms terms, int row) => Disagreements.OfValuation(terms, row);

    // A cell that has a value but gave none has been refused already.
    private void Refuse(RuleFinding finding, int row)
    {
        switch (finding)
        {
            case RuleFinding.NoStartAge when !IsStartAgeRefused(row):
                sheet.Table.Refuse(
                    row,
                    "this active or deferred member has no start_age. "
                        + "Add 'start_age' to the valuation or the tranche, or name the file's column with 'columns: "
                        + "{ start_age: HEADER }'.",
                    "start_age",
                    "columns"
                );
                break;
            case RuleFinding.ImpossibleStartDate:
                sheet
                    .Layout[MemberFields.StartDate]
                    ?.Refuse(
                        row,
                        $"would start the pension before age {TimingRules.EarliestStart} or after {Lifetime.OldestMember}. "
                            + "If the column is not the date on which payment starts, "
                            + "list it under 'ignore' and give a start_age.",
                        "ignore"
                    );
                break;
            case RuleFinding.ChildWithNoEndAge:
                sheet.Table.Refuse(
                    row,
                    "this child's pension has no end_age. "
                        + "Add 'children_until' to the valuation, with the age at which the scheme's rules end it.",
                    "children_until"
                );
                break;
            case RuleFinding.NoPensionOrSalary:
                sheet.Table.Refuse(
                    row,
                    "this active member has no pension and no salary. Give the accrued pension, or a salary and service."
                );
                break;
            case RuleFinding.NoService:
                sheet.Table.Refuse(
                    row,
                    "this active member has no pension and no service. Give the years of service or the date of joining, "
                        + "and name its column with 'columns: { service: HEADER }'.",
                    "columns"
                );
                break;
            case RuleFinding.ServiceOverlaps:
                sheet.Table.Refuse(
                    row,
                    "this active member's rows count the same years of service more than once. Give each row its own years, or its accrued pension."
                );
                break;
            case RuleFinding.NoAccrual:
                sheet.Table.Refuse(
                    row,
                    "this active member has no pension and no accrual. Add 'accrual' to 'actives' or to the tranche.",
                    "accrual"
                );
                break;
            case RuleFinding.NoSpouseAge when !IsSpouseBirthRefused(row):
                sheet.Table.Refuse(
                    row,
                    "there is a spouse's pension but no spouse's age. "
                        + "Add 'spouses: { age_difference: 3, married: 80% }' with your own assumptions, "
                        + "or give the spouse_age or spouse_date_of_birth.",
                    "spouses"
                );
                break;
        }
    }

    private bool IsStartAgeRefused(int row) =>
        sheet.Layout[MemberFields.StartAge]?.IsMissing(row) == false
        && MemberCells.At(sheet.Cells.StartAges, row) is null;

    private bool IsSpouseBirthRefused(int row) =>
        sheet.Layout[MemberFields.SpouseDateOfBirth] is { } births
        && !births.IsMissing(row)
        && !Placeholders.IsNoDate(births[row]);
}
