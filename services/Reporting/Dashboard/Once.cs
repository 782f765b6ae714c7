using System.Security.Cryptography;

namespace Longevity.Reporting.Dashboard;

/// <summary>Makes a form safe to send twice. Its address has a key, and the server starts one run for each key.</summary>
internal static class Once
{
    public static string At(string address) =>
        $"{address}?key={RandomNumberGenerator.GetHexString(32, lowercase: true)}";

    /// <summary>Null for a program that sends none.</summary>
    public static string? Key(string? given) => string.IsNullOrEmpty(given) ? null : $"dashboard/{given}";
}
