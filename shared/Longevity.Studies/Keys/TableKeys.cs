using Longevity.Actuarial;
using Longevity.Formats;
using Longevity.Formats.Tabular;
using Longevity.Studies.Yaml;

namespace Longevity.Studies.Keys;

/// <summary>The keys that settle how a table is read.</summary>
internal static class TableKeys
{
    internal static TableOptions Read(
        Section section,
        IReadOnlyList<Field> fields,
        bool hasDates = false,
        bool choosesRows = true
    ) =>
        new()
        {
            Sheet = section.Optional("sheet", Scalars.Text, "The sheet of a workbook."),
            Columns = section.Optional(
                "columns",
                Headers(fields),
                "The file's own header for any column, such as { sex: Geschlecht }."
            ) ?? [],
            Where = choosesRows ? ReadWhere(section) : null,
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
            DateOrder =
                hasDates || fields.Any(IsDate)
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
                        ("1900", Century.Twentieth),
                        ("2000", Century.TwentyFirst),
                        ("latest", Century.Latest)
                    ),
                    "The century of two-digit years of birth."
                )
                : null,
        };

    internal static RowFilter? ReadWhere(Section section) =>
        section.Optional(
            "where",
            Scalars.Text.List().Named(),
            "Reads only the rows with these values, such as { Region: North } or { Region: [North, East] }."
        )
            is { Count: > 0 } values
            ? new(values)
            : null;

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
            var total = section.Optional(
                "total",
                Scalars.Text,
                "The code for both sexes together, in a table or a population."
            );
            section.Require(
                () => !female.Equals(male, StringComparison.OrdinalIgnoreCase) && total != female && total != male,
                null,
                "two codes are the same. Give each sex its own."
            );
            var codes = new Dictionary<string, Sex>(StringComparer.OrdinalIgnoreCase)
            {
                [female ?? ""] = Sex.Female,
                [male ?? ""] = Sex.Male,
            };
            if (total is not null)
                codes[total] = Sex.Total;
            return codes;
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
