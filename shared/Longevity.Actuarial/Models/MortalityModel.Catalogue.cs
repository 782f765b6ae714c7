namespace Longevity.Actuarial.Models;

public sealed partial record MortalityModel
{
    /// <summary>a(x) + b(x) k(t), in the Poisson form of Brouhns, Denuit and Vermunt (2002).</summary>
    public static MortalityModel LeeCarter { get; } = new(Link.Log, HasAgeLevel: true, [AgeLoading.Fitted]);
}
