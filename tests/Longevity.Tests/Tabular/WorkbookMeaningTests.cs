using System.IO.Compression;
using ClosedXML.Excel;
using Longevity.Formats;

namespace Longevity.Tests.Tabular;

/// <summary>A workbook is read as it shows in a spreadsheet program, or it is refused.</summary>
public class WorkbookMeaningTests
{
    private const string Book = "xl/workbook.xml",
        Cells = "xl/worksheets/sheet1.xml";
    private static readonly object?[][] Rows =
    [
        ["Sex", "Date of birth", "Pension", "Escalation"],
        ["F", 18628, 1111, 0.025],
        ["M", 18628, 2222, null],
        ["M", 18628, 3333, null],
    ];

    [Theory]
    [InlineData("124519", "<x:v>3333</x:v>")]
    [InlineData("124519", "<x:f>3333</x:f><x:v>3333</x:v>")]
    [InlineData("191029", "<x:v>3333</x:v>")]
    public void A_formula_stored_as_zero_until_it_is_calculated_is_refused(string engine, string otherCell)
    {
        var refused = Assert.Throws<InvalidInputException>(() => Given.Members(WithFormulaAtZero(engine, otherCell)));
        Near.Says(refused.Message, "line 3", "formulas with no saved values");
    }

    [Fact]
    public void A_zero_among_calculated_formulas_is_a_value() =>
        Assert.Equal(
            4444,
            Given.Members(WithFormulaAtZero("191029", "<x:f>3333</x:f><x:v>3333</x:v>")).Members.Sum(one => one.Pension)
        );

    [Theory]
    [InlineData("#SPILL!")]
    [InlineData("#CALC!")]
    [InlineData("#REF!")]
    public void An_error_is_refused_where_an_empty_cell_has_a_default(string error)
    {
        var book = Edited(Plain(), Cells, "(r=\"D2\")[^>]*><x:v>0.025", $"$1 t=\"e\"><x:v>{error}");
        Near.Says(Assert.Throws<InvalidInputException>(() => Given.Members(book)).Message, "line 2", error);
    }

    [Fact]
    public void A_merged_cell_serves_each_of_its_rows_and_is_named()
    {
        var read = Given.Members(Plain(sheet => sheet.Range("D2:D3").Merge()));
        Assert.Equal([0.025, 0.025, 0], read.Members.Select(one => one.Escalation));
        Assert.Contains(read.Warnings, warning => warning.Contains("merged cell") && warning.Contains("line 3"));
    }

    [Fact]
    public void A_member_whose_cells_are_all_merged_over_two_rows_counts_once()
    {
        var book = Plain(sheet =>
        {
            foreach (var column in "ABCD")
                sheet.Range($"{column}4:{column}5").Merge();
        });
        Assert.Equal(6666, Given.Members(book).Members.Sum(one => one.Pension));
    }

    [Fact]
    public void A_hidden_row_is_valued_and_named()
    {
        var read = Given.Members(Plain(sheet => sheet.Row(3).Hide()));
        Assert.Equal(6666, read.Members.Sum(one => one.Pension));
        Assert.Contains(read.Warnings, warning => warning.Contains("hidden") && warning.Contains("line 3"));
        Assert.DoesNotContain(Given.Members(Plain()).Warnings, warning => warning.Contains("hidden"));
    }

    // Day 18628 is 31 December 1950, or 1 January 1955 in a workbook that counts from 1904. The date is 1 January 2020.
    [Theory]
    [InlineData(false, 69)]
    [InlineData(true, 65)]
    public void A_serial_date_counts_from_the_workbooks_own_epoch(bool from1904, double age) =>
        Assert.Equal(
            age,
            Given.Members(Plain(sheet => sheet.Workbook.Use1904DateSystem = from1904)).Members[0].Age,
            0.005
        );

    [Theory]
    [InlineData("0.0%", 0.1)]
    [InlineData("0.0\" %\"", 0.001)]
    [InlineData("0.0\"%\"", 0.001)]
    [InlineData("0.0\\%", 0.001)]
    [InlineData("0.0_%", 0.1)]
    public void A_per_cent_sign_means_what_the_cell_shows(string format, double escalation)
    {
        var book = Plain(sheet => sheet.Cell("D2").SetValue(0.1).Style.NumberFormat.Format = format);
        Assert.Equal(escalation, Given.Members(book).Members[0].Escalation, 1e-15);
    }

    [Fact]
    public void An_OpenDocument_file_is_named_as_one()
    {
        using var saved = new MemoryStream();
        using (var archive = new ZipArchive(saved, ZipArchiveMode.Create))
        {
            archive.CreateEntry("mimetype");
            archive.CreateEntry("content.xml");
        }

        Assert.Contains(
            "OpenDocument",
            Assert.Throws<InvalidInputException>(() => Given.Members(saved.ToArray())).Message
        );
    }

    private static byte[] Plain(Action<IXLWorksheet>? format = null) =>
        Excel.Of(book => format?.Invoke(book.Worksheet(1)), ("Members", Rows));

    private static byte[] WithFormulaAtZero(string engine, string otherCell)
    {
        var book = Edited(Plain(), Book, "<x:calcPr[^>]*>", $"<x:calcPr calcId=\"{engine}\" fullCalcOnLoad=\"1\"/>");
        book = Edited(book, Cells, "<x:v>2222</x:v>", "<x:f>2222*D3</x:f><x:v>0</x:v>");
        return Edited(book, Cells, "<x:v>3333</x:v>", otherCell);
    }

    private static byte[] Edited(byte[] book, string part, string pattern, string replacement)
    {
        using var saved = new MemoryStream();
        saved.Write(book);
        using (var archive = new ZipArchive(saved, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var content = archive.GetEntry(part)!.Open();
            var xml = new StreamReader(content).ReadToEnd();
            Assert.Matches(pattern, xml);
            content.SetLength(0);
            content.Write(
                System.Text.Encoding.UTF8.GetBytes(
                    System.Text.RegularExpressions.Regex.Replace(xml, pattern, replacement)
                )
            );
        }

        return saved.ToArray();
    }
}
