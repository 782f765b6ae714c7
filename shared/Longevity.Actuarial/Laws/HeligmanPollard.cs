namespace Longevity.Actuarial.Laws;

/// <summary>
/// Heligman and Pollard's law in Gaille's forms. With childhood A^((x + B)^C), a hump D·exp(−E (ln x − ln F)²) and old
/// age GHˣ: equation 1 makes their sum q/p; equation 2 makes q their sum with GHˣ/(1 + GHˣ); equation 3 has GHˣ/(1 +
/// K·GHˣ).
/// </summary>
internal sealed record HeligmanPollard(int Equation)
{
    public const string AllNames = "ABCDEFGHK";

    // Gaille's bounds, with numbers in place of her zero and infinity.
    private static readonly double[] Least = [1e-12, 1e-12, 1e-6, 1e-12, 1e-3, 15, 1e-12, 1e-3, -1e3],
        Most = [1, 1, 1, 1, 1e4, 100, 1, 10, 1e3];

    public string Names => AllNames[..(Equation == 3 ? 9 : 8)];

    public static (double Least, double Most) Bounds(int parameter) => (Least[parameter], Most[parameter]);

    /// <summary>The formula's q, which can exceed 1. Past the pole that a negative K brings, it is infinite.</summary>
    /// <param name="slopes">
    /// If not empty, receives the derivatives with respect to the logarithms of A to H, and to K.
    /// </param>
    public double Q(ReadOnlySpan<double> parameters, int age, Span<double> slopes = default)
    {
        var logA = Math.Log(parameters[0]);
        var b = parameters[1];
        var c = parameters[2];
        var d = parameters[3];
        var e = parameters[4];
        var f = parameters[5];
        var g = parameters[6];
        var h = parameters[7];
        var k = Equation switch
        {
            1 => 0,
            2 => 1,
            _ => parameters[8],
        };

        var logAge = Math.Log(age + b);
        var power = Math.Exp(c * logAge);
        var childhood = Math.Exp(logA * power);
        var distance = age == 0 ? 0 : Math.Log(age / f);
        var hump = age == 0 ? 0 : d * Math.Exp(-e * distance * distance);
        var gompertz = g * Math.Pow(h, age);
        var divisor = 1 + (k * gompertz);

        if (divisor <= 0)
            return double.PositiveInfinity;
        var sum = childhood + hump + (gompertz / divisor);
        if (!slopes.IsEmpty)
        {
            var child = childhood * power;
            var old = gompertz / (divisor * divisor);
            ReadOnlySpan<double> all =
            [
                child,
                child * logA * c * b / (age + b),
                child * logA * c * logAge,
                hump,
                -hump * e * distance * distance,
                2 * hump * e * distance,
                old,
                old * age,
                -old * gompertz,
            ];
            TensorPrimitives.Multiply(all[..slopes.Length], Equation == 1 ? 1 / ((1 + sum) * (1 + sum)) : 1, slopes);
        }

        return Equation == 1 ? sum / (1 + sum) : sum;
    }

    /// <summary>Writes q from age 0. Once the formula reaches 1, q stays 1.</summary>
    public void Table(ReadOnlySpan<double> parameters, Span<double> q)
    {
        for (var age = 0; age < q.Length; age++)
            q[age] = (age == 0 || q[age - 1] < 1) && Q(parameters, age) is < 1 and var rate ? rate : 1;
    }
}
