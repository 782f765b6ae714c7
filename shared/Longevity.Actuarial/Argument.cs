using System.Runtime.CompilerServices;

namespace Longevity.Actuarial;

/// <summary>Checks what the library is given, and names the argument that is wrong.</summary>
internal static class Argument
{
    public static T Require<T>(T value, bool holds, string rule, [CallerMemberName] string name = "") =>
        holds ? value : throw Wrong(name, $"{value}", rule);

    public static double NotNegative(double value, [CallerMemberName] string name = "") =>
        Require(value, value is >= 0 and < double.PositiveInfinity, "must be a number of zero or more", name);

    public static int NotNegative(int value, [CallerMemberName] string name = "") =>
        Require(value, value >= 0, "must be zero or more", name);

    public static double Finite(double value, [CallerMemberName] string name = "") =>
        Require(value, double.IsFinite(value), "must be a finite number", name);

    /// <summary>A yearly rate of interest or increase.</summary>
    public static double Rate(double value, [CallerMemberName] string name = "") =>
        Require(
            value,
            value is > -1 and < double.PositiveInfinity,
            "must be a rate above -1, such as 0.02 for 2%",
            name
        );

    public static UnsuitableInputException Wrong(string name, string value, string rule) =>
        new($"{name} is {value}, and {rule}.");
}
