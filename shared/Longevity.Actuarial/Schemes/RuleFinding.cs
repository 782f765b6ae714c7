namespace Longevity.Actuarial.Schemes;

/// <summary>What the scheme's rules assumed, doubted or could not decide about a row. Messages come in this order.</summary>
internal enum RuleFinding
{
    YoungInPaymentWithNoStatus,
    YoungPensionerForLife,
    DeferredByUsualStartAge,
    StartAgeAndDateDiffer,
    YoungAndPastStartAge,
    StartAgeTooEarly,
    AlreadyEnded,
    PensionersStartIsToCome,
    RetiredEarly,
    PastStartAge,
    ActiveValuedAsDeferred,
    LumpSumTakenAsPaid,
    LumpSumRepeated,
    LumpSumOfPensioner,
    NoEscalation,
    RevaluedByEscalation,
    GuaranteeStillToRun,
    MixedStatuses,
    RowsNotToldApart,
    DashTakenAsEmpty,
    RowOverrulesTranche,
    SpousePensionAndFractionDiffer,
    OnlySpousePension,
    SurvivorHasSpousePension,
    SpouseWithNoPension,
    SpousePensionRepeated,
    SpousePensionOnSomeRows,
    SpousePensionEnds,
    SpouseAssumed,
    UsualSpouseFraction,
    NoStartAge,
    ImpossibleStartDate,
    ChildWithNoEndAge,
    NoSpouseAge,
}

/// <summary>A term that both a row and its tranche can give.</summary>
internal enum TrancheTerm
{
    Escalation,
    Revaluation,
    StartAge,
    EndAge,
    SpouseFraction,
}

/// <summary>Receives the rules' findings.</summary>
internal abstract class RuleFindings
{
    /// <param name="row">As its record has it.</param>
    public abstract void Add(RuleFinding finding, int row);

    /// <summary>A row that names its tranche gives another value for one of that tranche's terms.</summary>
    /// <param name="tranche">Its index, as the record has it.</param>
    public abstract void AddOverruled(int tranche, TrancheTerm term, int row);

    public void AddIf(bool holds, RuleFinding finding, int row)
    {
        if (holds)
            Add(finding, row);
    }
}
