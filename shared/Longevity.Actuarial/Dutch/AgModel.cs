namespace Longevity.Actuarial.Dutch;

/// <summary>A level by age, and a loading by age on an effect by year.</summary>
internal sealed record AgLayer(double[] Level, double[] Loading, int FirstYear, double[] Effect)
{
    public YearRange Years => new(FirstYear, FirstYear + Effect.Length - 1);

    public double In(int year) => Effect[year - FirstYear];

    public AgLayer With(double next) => this with { Effect = [.. Effect, next] };
}

/// <summary>One sex's ln μ = A + B K + α + β κ. Both effects end in the same year.</summary>
/// <param name="Common">A, B and K, of the reference.</param>
/// <param name="Own">α, β and κ, of the country's distance from it.</param>
internal sealed record AgSex(Sex Sex, AgLayer Common, AgLayer Own);

/// <summary>K(t) = K(t − 1) + θ + ε, and κ(t) = a κ(t − 1) + c + δ.</summary>
internal sealed record AgProcess(double Theta, double A, double C);

/// <param name="Covariance">Of ε and δ of the first sex, then of the second.</param>
internal sealed record AgDynamics(IReadOnlyList<AgProcess> BySex, double[][] Covariance);

/// <summary>The projection model of the Koninklijk Actuarieel Genootschap, without its excess term.</summary>
internal sealed record AgModel(AgeRange Ages, IReadOnlyList<AgSex> Sexes, AgDynamics Dynamics)
{
    /// <summary>The profession's tables end here. Nobody survives the age after it.</summary>
    public const int LastPublishedAge = 120;

    public YearRange Years => Sexes[0].Own.Years;
}
