using ClosedXML.Excel;
using Longevity.Formats;

namespace Longevity.Tests.Tabular;

public class WorkbookTests
{
    private static readonly object?[][] Rows =
    [
        ["Members"],
        [],
        ["Sex", "Date of birth", "Pension", "Escalation (%)"],
        ["F", new DateTime(1950, 7, 2), 1.234, 0.01125],
        ["M", 18264, "2.345", 2],
    ];

    [Fact]
    public void Dates_numbers_and_percent_formats_are_read_as_Excel_shows_them()
    {
        var members = Given
            .Members(
                Excel.Of(
                    book => book.Worksheet(2).Cell("D4").Style.NumberFormat.Format = "0.0%",
                    ("Empty", []),
                    ("Data", Rows)
                )
            )
            .Members;
        Near.Each(
            [69.5, 70, 1.234, 2.345, 0.01125, 0.02],
            [
                .. members.Select(one => one.Age),
                .. members.Select(one => one.Pension),
                .. members.Select(one => one.Escalation),
            ],
            1e-15
        );
    }

    [Fact]
    public void Several_sheets_need_a_choice()
    {
        var book = Excel.Of(
            null,
            (
                "Notes",
                [
                    ["Read me"],
                ]
            ),
            ("Data", Rows)
        );
        Near.Says(Assert.Throws<InvalidInputException>(() => Given.Members(book)).Message, "'sheet:'", "Notes, Data");
        Assert.Equal(2, Given.Members(book, "sheet: data").Summary.Members);
    }

    [Fact]
    public void An_error_cell_is_refused_and_never_taken_as_empty() =>
        Near.Says(
            Assert
                .Throws<InvalidInputException>(() =>
                    Given.Members(
                        Excel.Of(book => book.Worksheet(1).Cell("D4").Value = XLError.NoValueAvailable, ("Data", Rows))
                    )
                )
                .Message,
            "line 4",
            "#N/A"
        );

    [Fact]
    public void A_damaged_workbook_is_refused() =>
        Assert.Contains(
            "damaged",
            Assert.Throws<InvalidInputException>(() => Given.Members(Excel.Of(null, ("Data", Rows))[..900])).Message
        );
}
