namespace Longevity.Formats;

/// <summary>What a study may ask for. docs/reference/study.md lists them for users.</summary>
internal static class Limits
{
    public const int FileBytes = 1000 * 1024 * 1024;
    public const int UnpackedWorkbookBytes = 750 * 1024 * 1024;
    public const int StudyBytes = 1024 * 1024;
    public const int StudyDepth = 16;

    /// <summary>Values in a study once its aliases are expanded.</summary>
    public const int StudyValues = 200_000;

    /// <summary>Characters in a study's keys and values once its aliases are expanded.</summary>
    public const int StudyCharacters = 10_000_000;

    /// <summary>From a sheet's first cell to its last row and column. Each is visited, even if it is empty.</summary>
    public const int SheetCells = 200_000_000;
    public const int NameLength = 80;
    public const int Rows = 12_000_000;
    public const int Columns = 2_000;
    public const int Segments = 1_000;
    public const int Paths = 20_000_000;

    /// <summary>The paths of one basis times the measures and funds on them. The store keeps 8 bytes for each.</summary>
    public const long PathValues = 1_000_000_000;

    /// <summary>In all of a study's exports together. The store keeps 8 bytes for each.</summary>
    public const long ExportedRows = 500_000_000;

    /// <summary>That all the paths of one funding keep. Its summary holds them together.</summary>
    public const long FundingFigures = 50_000_000;

    /// <summary>Each keeps 202 life expectancies.</summary>
    public const int CalibrationPaths = 500_000;

    /// <summary>The oldest age that a member or spouse can have.</summary>
    public const int MemberAge = Actuarial.Lifetime.OldestMember;
    public const int FirstYear = 1600;
    public const int LastYear = 2400;
}
