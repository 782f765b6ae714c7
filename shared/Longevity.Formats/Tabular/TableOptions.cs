using Longevity.Formats.Studies.Yaml;

namespace Longevity.Formats.Tabular;

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>The century of two-digit years of birth.</summary>
internal enum Century
{
    /// <summary>The latest that is not after the valuation date, so that nobody is 100.</summary>
    Latest = 0,
    Twentieth = 1900,
    TwentyFirst = 2000,
}

/// <summary>What a study may say about a table, to settle what the file leaves open.</summary>
internal sealed record TableOptions
{
    public string? Sheet { get; init; }

    /// <summary>The file's header for each of our column names.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    public Century? Century { get; init; }

    public IReadOnlyDictionary<string, Sex>? SexCodes { get; init; }

    public string? Encoding { get; init; }

    /// <summary>These options, with others for whatever they leave open.</summary>
    internal TableOptions Or(TableOptions other) =>
        this with
        {
            Sheet = Sheet ?? other.Sheet,
            Columns = Columns.Count > 0 ? Columns : other.Columns,
            DecimalMark = DecimalMark ?? other.DecimalMark,
            DateOrder = DateOrder ?? other.DateOrder,
            Century = Century ?? other.Century,
            SexCodes = SexCodes ?? other.SexCodes,
            Encoding = Encoding ?? other.Encoding,
        };

    internal static TableOptions Read(Section section, IReadOnlyList<Field> fields) =>
        new()
        {
            Sheet = section.Optional("sheet", Scalars.Text, "The sheet of a workbook."),
            Columns = section.Optional(
                "columns",
                Headers(fields),
                "The file's own header for any column, such as { sex: Geschlecht }."
            ) ?? [],
            DecimalMark = section.Maybe(
                "decimal",
                Scalars.Choice<DecimalMark>(),
                "The decimal mark, where the numbers do not show it."
            ),
            Encoding = section.Optional(
                "encoding",
                EncodingName,
                "The code page of a file that is not Unicode. Default: windows-1252."
            ),
            SexCodes = fields.Any(field => field.Name == "sex")
                ? section.Optional(
                    "sex_codes",
                    Codes,
                    "The file's codes for the sexes, such as { male: 1, female: 2 }."
                )
                : null,
            DateOrder = fields.Any(IsDate)
                ? section.Maybe(
                    "date_order",
                    Scalars.Choice<DateOrder>(),
                    "Which comes first in dates such as 03/04/1950."
                )
                : null,
            Century = fields.Any(IsDate)
                ? section.Maybe(
                    "century",
                    Scalars.Choice(
                        ("1900", Tabular.Century.Twentieth),
                        ("2000", Tabular.Century.TwentyFirst),
                        ("latest", Tabular.Century.Latest)
                    ),
                    "The century of two-digit years of birth."
                )
                : null,
        };

    private static Kind<string> EncodingName =>
        Scalars.Of("an encoding", ["string"], (text, entry) =>
            InputFile.IsEncoding(text)
                ? text
                : entry.Refuse<string>(
                    $"{Wording.Quote(text)} is not an encoding. Write one such as windows-1250 or utf-8."
                )
        );

    private static Kind<Dictionary<string, Sex>> Codes =>
        Section.Of(section =>
        {
            var female = section.Required("female", Scalars.Text, "The code for women.");
            var male = section.Required("male", Scalars.Text, "The code for men.");
            section.Require(
                () => !female.Equals(male, StringComparison.OrdinalIgnoreCase),
                null,
                "the two codes are the same. Give each sex its own."
            );
            return new Dictionary<string, Sex>(StringComparer.OrdinalIgnoreCase)
            {
                [female ?? ""] = Sex.Female,
                [male ?? ""] = Sex.Male,
            };
        });

    private static bool IsDate(Field field) => field.Name == "date_of_birth";

    private static Kind<Dictionary<string, string>> Headers(IReadOnlyList<Field> fields) =>
        Section.Of(section =>
            fields
                .Select(field =>
                    (
                        field.Name,
                        Header: section.Optional(field.Name, Scalars.Text, $"The header of the {field.Name} column.")
                    )
                )
                .Where(pair => pair.Header is not null)
                .ToDictionary(pair => pair.Name, pair => pair.Header ?? "")
        );
}
