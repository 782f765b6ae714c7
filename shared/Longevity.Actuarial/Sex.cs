namespace Longevity.Actuarial;

public enum Sex : byte
{
    Female,
    Male,

    /// <summary>Both sexes counted together.</summary>
    Total,
}

internal static class Sexes
{
    /// <summary>The word used in studies, results and messages.</summary>
    public static string Name(this Sex sex) =>
        sex switch
        {
            Sex.Female => "female",
            Sex.Male => "male",
            _ => "total",
        };

    public static Sex Other(this Sex sex) =>
        sex switch
        {
            Sex.Female => Sex.Male,
            Sex.Male => Sex.Female,
            _ => Sex.Total,
        };
}
