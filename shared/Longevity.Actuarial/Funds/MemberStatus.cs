namespace Longevity.Actuarial.Funds;

internal enum MemberStatus : byte
{
    Pensioner,
    Deferred,

    /// <summary>Valued as a deferred member, on the pension accrued so far.</summary>
    Active,

    /// <summary>A surviving spouse or another adult, whose pension is in payment.</summary>
    Dependant,
    Child,
    Dead,

    /// <summary>Has no benefit left in the fund, as after a transfer.</summary>
    Left,
}

internal static class MemberStatuses
{
    /// <summary>The word used in studies, results and messages.</summary>
    public static string Name(this MemberStatus status) => status.ToString().ToLowerInvariant();

    public static bool IsInPayment(this MemberStatus status) =>
        status is MemberStatus.Pensioner or MemberStatus.Dependant or MemberStatus.Child;

    public static bool IsValued(this MemberStatus status) => status is not (MemberStatus.Dead or MemberStatus.Left);
}
