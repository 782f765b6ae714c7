using System.Runtime.InteropServices;
using Longevity.Actuarial;
using Longevity.Studies.Results;

namespace Longevity.Studies.Exports;

/// <summary>An export's file, and how its rows lie in the parts from which that is written.</summary>
/// <param name="Paths">Those that it has. A path whose refit had no optimum is left out, and the others keep their numbers.</param>
/// <param name="RowsPerPath">For rates they go by sex, then age, then year. For cash flows they go by year.</param>
internal sealed record ExportResult(
    string File,
    Exported What,
    ExportFormat Format,
    int Paths,
    int RowsPerPath,
    int Parts
)
{
    public const string Folder = "paths";

    /// <summary>Where the parts lie among a run's outputs. They are no files of the user's.</summary>
    public const string PartsFolder = "parts/";

    /// <summary>This and the next two are present for rates.</summary>
    public IReadOnlyList<string>? Sexes { get; init; }

    public AgeRange? Ages { get; init; }

    public YearRange? Years { get; init; }

    public static string PathOf(string name, ExportFormat format) =>
        $"{Folder}/"
        + FileNames.NotADevice($"{FileNames.Safe(name)}.{(format == ExportFormat.Csv ? "csv" : "parquet")}");

    public static string PathOfPart(string name, int part) => $"{PartsFolder}{Uri.EscapeDataString(name)}/{part}";

    /// <summary>A part holds little-endian doubles: for each path its number from 1, and then a figure for each of its rows.</summary>
    public static byte[] Encode(ReadOnlySpan<double> part) => MemoryMarshal.AsBytes(part).ToArray();

    public static ReadOnlySpan<double> Decode(byte[] part) => MemoryMarshal.Cast<byte, double>(part);
}
