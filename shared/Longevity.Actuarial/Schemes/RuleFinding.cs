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
    ActiveProjected,
    PensionFromService,
    PensionAndServiceDiffer,
    ServiceRepeated,
    ActiveWithNoPension,
    NoServiceCost,
    ServiceCostOnce,
    Commuted,
    TemporaryNotCommuted,
    CommutedBesideLumpSum,
    RisesOnItsOwnDay,
    LumpSumTakenAsPaid,
    LumpSumRepeated,
    LumpSumOfPensioner,
    NoEscalation,
    RevaluedByEscalation,
    GuaranteeStillToRun,
    MixedStatuses,
    RowsNotToldApart,
    DashTakenAsEmpty,
    SpousePensionAndFractionDiffer,
    OnlySpousePension,
    SurvivorHasSpousePension,
    SpouseWithNoPension,
    SpousePensionRepeated,
    SpousePensionOnSomeRows,
    SpousePensionEnds,
    SpouseAssumed,
    SpouseAgeAssumed,
    UnmarriedWithSpouse,
    MarriedWithNoPension,
    UsualSpouseFraction,
    NoStartAge,
    ImpossibleStartDate,
    ChildWithNoEndAge,
    NoSpouseAge,
    NoPensionOrSalary,
    NoService,
    NoAccrual,
    ServiceOverlaps,
}

/// <summary>Receives the rules' findings.</summary>
internal abstract class RuleFindings
{
    /// <param name="row">As its record has it.</param>
    public abstract void Add(RuleFinding finding, int row);

    /// <summary>A row and its tranche give different values for some terms.</summary>
    /// <param name="tranche">Its index, as the record has it.</param>
    public abstract void AddTrancheDiffers(int tranche, RivalTerms terms, int row);

    /// <summary>A row or its tranche gives other values than the valuation for some terms.</summary>
    public abstract void AddValuationDiffers(RivalTerms terms, int row);

    public void AddIf(bool holds, RuleFinding finding, int row)
    {
        if (holds)
            Add(finding, row);
    }

    /// <summary>For rules whose findings nobody reads.</summary>
    public static RuleFindings Unheeded { get; } = new Silence();

    private sealed class Silence : RuleFindings
    {
        public override void Add(RuleFinding finding, int row) { }

        public override void AddTrancheDiffers(int tranche, RivalTerms terms, int row) { }

        public override void AddValuationDiffers(RivalTerms terms, int row) { }
    }
}
