using Longevity.Studies.Exhibits;

namespace Longevity.Reports.Web;

/// <summary>The building blocks of the report and the dashboard.</summary>
internal static class Parts
{
    /// <summary>Nothing, if the table has no rows.</summary>
    public static Html Table(FigureTable table)
    {
        if (table.Rows.Count == 0)
            return Html.None;
        string[] classes = [.. table.Headers.Select((_, column) => table.IsNumeric(column) ? "number" : "text")];
        var headers = table.Headers.Select(
            (header, column) => Html.Of($"<th scope=\"col\" class=\"{classes[column]}\">{header}</th>")
        );
        var rows = table.Rows.Select(row => Html.Of($"<tr>{row.Select(Cell)}</tr>\n"));
        return Html.Of(
            $"""
            <div class="table" role="region" aria-label="{table.Title}" tabindex="0"><table>
            <caption>{table.Title}</caption>
            <thead><tr>{headers}</tr></thead>
            <tbody>{rows}</tbody>
            </table></div>
            """
        );

        Html Cell(Cell cell, int column) => Html.Of($"<td class=\"{classes[column]}\">{cell.Text}</td>");
    }

    public static Html Note(string text) => Html.Of($"<p class=\"note\">{text}</p>");

    public static Html Warnings(IReadOnlyList<string> warnings) =>
        List("warnings", "Read before relying on these figures", warnings);

    /// <summary>Nothing, if there are no items.</summary>
    public static Html List(string title, IReadOnlyList<string> items) => List("list", title, items);

    public static Html Heading(string text) => Html.Of($"<h3>{text}</h3>");

    /// <summary>Charts side by side where there is room.</summary>
    public static Html Charts(params IEnumerable<Chart> charts) => Grid("charts", charts);

    /// <summary>The same, three to a row.</summary>
    public static Html SmallCharts(params IEnumerable<Chart> charts) => Grid("charts small", charts);

    public static Html Card(string label, string figure, string detail) =>
        Html.Of(
            $"<div class=\"card\"><div class=\"label\">{label}</div>"
                + $"<div class=\"figure\">{figure}</div><div class=\"detail\">{detail}</div></div>"
        );

    /// <summary>An introduction and its content, or nothing if there is no content.</summary>
    public static Html Introduced(Html introduction, params IEnumerable<Html> content) =>
        Html.Join(content) is { Markup.Length: > 0 } all ? Html.Join(introduction, all) : Html.None;

    public static Html Show(Exhibit exhibit) =>
        exhibit switch
        {
            FigureTable table => Table(table),
            Remark remark => Note(remark.Text),
            ChartRow row => row.AreSmall ? SmallCharts(row.Charts) : Charts(row.Charts),
            _ => throw new NotSupportedException(exhibit.GetType().Name),
        };

    private static Html List(string style, string title, IReadOnlyList<string> items)
    {
        var lines = items.Select(item => Html.Of($"<li>{item}</li>"));
        return items.Count == 0 ? Html.None : Html.Of($"<div class=\"{style}\"><h3>{title}</h3><ul>{lines}</ul></div>");
    }

    private static Html Figure(Chart chart) =>
        chart.ToJson() is not { } json
            ? Html.None
            : Html.Of(
                $"<figure><figcaption>{chart.Title}</figcaption>"
                    + $"<div class=\"chart\" role=\"img\" aria-label=\"{chart.Title}\"></div>"
                    + $"<script type=\"application/json\">{new Html(json)}</script></figure>"
            );

    private static Html Grid(string style, IEnumerable<Chart> charts) =>
        Html.Join(charts.Select(Figure)) is { Markup.Length: > 0 } figures
            ? Html.Of($"<div class=\"{style}\">{figures}</div>")
            : Html.None;
}
