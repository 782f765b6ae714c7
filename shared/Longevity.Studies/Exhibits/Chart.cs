using System.Text.Json.Nodes;
using Longevity.Studies.Results;

namespace Longevity.Studies.Exhibits;

/// <summary>An axis title, with d3 formats for its ticks and hover values.</summary>
public sealed record Axis(string Title, string? Ticks = null, string Hover = ".4~g", string Scale = "linear")
{
    /// <summary>Null to fit it to the data.</summary>
    public (double Low, double High)? Range { get; init; }

    public static Axis Year { get; } = new("Year", "d", "d");

    public static Axis Age { get; } = new("Age", "d", "d");

    public static Axis Probability { get; } = new("Probability of dying in the year", ".2~%", ".3~%", "log");
}

/// <summary>A figure for plotly.js. charts.js adds the layout that all share.</summary>
public sealed class Chart(string title, Axis x, Axis y)
{
    // Okabe and Ito's colours, which stay apart under each kind of colour blindness.
    private static readonly string[] Colours =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#000000",
    ];
    private readonly JsonArray traces = [];

    public string Title => title;

    public bool IsEmpty => traces.Count == 0;

    internal Chart Line(string name, Curve curve, int colour, bool dashed = false, bool inLegend = true) =>
        Line(name, Positions(curve), curve.Values, colour, dashed, inLegend);

    public Chart Line(
        string name,
        IEnumerable<double> xs,
        IEnumerable<double?> ys,
        int colour,
        bool dashed = false,
        bool inLegend = true
    ) =>
        Add(
            name,
            xs,
            ys,
            inLegend,
            new()
            {
                ["mode"] = "lines",
                ["line"] = new JsonObject
                {
                    ["color"] = Colour(colour),
                    ["width"] = 2,
                    ["dash"] = dashed || colour >= Colours.Length ? "dash" : "solid",
                },
            }
        );

    /// <summary>A thin grey line, as a scale for the others.</summary>
    internal Chart Guide(string name, Curve curve, string? legend) =>
        Add(
            legend ?? name,
            Positions(curve),
            curve.Values,
            legend is not null,
            new()
            {
                ["mode"] = "lines",
                ["hovertemplate"] = $"{Plain(name)}: %{{y}}<extra></extra>",
                ["line"] = new JsonObject
                {
                    ["color"] = "#7b8794",
                    ["width"] = 1,
                    ["dash"] = "dot",
                },
            }
        );

    internal Chart Points(string name, Curve curve, int colour, bool inLegend = true) =>
        Add(
            name,
            Positions(curve),
            curve.Values,
            inLegend,
            new()
            {
                ["mode"] = "markers",
                ["marker"] = new JsonObject { ["color"] = Colour(colour), ["size"] = 4.5 },
            }
        );

    /// <summary>One large point.</summary>
    public Chart Dot(string name, double x, double y, int colour) =>
        Add(
            name,
            [x],
            [y],
            inLegend: true,
            new()
            {
                ["mode"] = "markers",
                ["marker"] = new JsonObject
                {
                    ["color"] = Colour(colour),
                    ["size"] = 13,
                    ["symbol"] = colour % 5,
                },
            }
        );

    public Chart Bars(string name, IEnumerable<double> xs, IEnumerable<double?> ys, int colour) =>
        Add(
            name,
            xs,
            ys,
            inLegend: true,
            new()
            {
                ["type"] = "bar",
                ["marker"] = new JsonObject { ["color"] = Colour(colour) },
            }
        );

    /// <summary>Shades between two curves.</summary>
    internal Chart Band(string name, Curve lower, Curve upper, int colour, bool inLegend = false)
    {
        Add($"{name}, lower", Positions(lower), lower.Values, inLegend: false, Edge());
        var top = Edge();
        top["fill"] = "tonexty";
        top["fillcolor"] = $"{Colour(colour)}2e";
        return Add(inLegend ? name : $"{name}, upper", Positions(upper), upper.Values, inLegend, top);

        JsonObject Edge() =>
            new()
            {
                ["mode"] = "lines",
                ["connectgaps"] = true,
                ["line"] = new JsonObject { ["width"] = 0, ["color"] = Colour(colour) },
            };
    }

    /// <summary>
    /// Bands for 50% and 95% of the paths, the central line and the observed points, as far as the fan has them.
    /// </summary>
    internal Chart Fan(string name, Fan fan, int colour)
    {
        if (fan.Quantiles is { } at)
            Band($"{name}, 95%", at["0.025"], at["0.975"], colour).Band($"{name}, 50%", at["0.25"], at["0.75"], colour);
        if (fan.Central is not null)
            Line(name, fan.Central, colour);
        return fan.Observed is null
            ? this
            : Points($"{name}, observed", fan.Observed, colour, inLegend: fan.Central is null);
    }

    /// <summary>
    /// Red from the value <paramref name="reach"/> outwards, through white at zero, to blue from its negative.
    /// </summary>
    internal Chart HeatMap(string name, Surface? surface, double reach, string format = ".1f")
    {
        if (surface is null)
            return this;
        traces.Add(
            new JsonObject
            {
                ["type"] = "heatmap",
                ["x0"] = surface.FirstYear,
                ["y0"] = surface.FirstAge,
                ["z"] = new JsonArray([.. surface.Values.Select(row => Numbers(row, "G3"))]),
                ["zmin"] = -Math.Abs(reach),
                ["zmax"] = Math.Abs(reach),
                ["reversescale"] = reach < 0,
                ["colorscale"] = new JsonArray(
                    new JsonArray(0, "#2166ac"),
                    new JsonArray(0.5, "#f7f7f7"),
                    new JsonArray(1, "#b2182b")
                ),
                ["colorbar"] = new JsonObject
                {
                    ["thickness"] = 10,
                    ["outlinewidth"] = 0,
                    ["tickformat"] = format,
                    ["title"] = new JsonObject { ["text"] = name, ["side"] = "right" },
                },
                ["hovertemplate"] = $"Age %{{y}} in %{{x}}: %{{z:{format}}}<extra></extra>",
                ["hoverongaps"] = false,
            }
        );
        return this;
    }

    /// <summary>A dot for each label, with a bar from its low to its high value where it has them.</summary>
    public Chart Ranges(
        string name,
        IReadOnlyList<(string Label, double Value, double? Low, double? High)> rows,
        int colour = 0
    )
    {
        traces.Add(
            new JsonObject
            {
                ["name"] = name,
                ["orientation"] = "h",
                ["offsetgroup"] = $"{colour}",
                ["mode"] = "markers",
                ["showlegend"] = true,
                ["x"] = Numbers(rows.Select(row => (double?)row.Value)),
                ["y"] = new JsonArray([.. rows.Select(row => (JsonNode)Plain(row.Label))]),
                ["marker"] = new JsonObject { ["color"] = Colour(colour), ["size"] = 10 },
                ["error_x"] = new JsonObject
                {
                    ["array"] = Numbers(rows.Select(row => row.High - row.Value)),
                    ["arrayminus"] = Numbers(rows.Select(row => row.Value - row.Low)),
                    ["color"] = Colour(colour),
                },
            }
        );
        return this;
    }

    /// <summary>A bar for each step, which starts where the one above ends, and then one for their sum.</summary>
    /// <param name="steps">Each with its amount as text, which follows the label. The last is the sum.</param>
    internal Chart Waterfall(IReadOnlyList<(string Label, double Amount, string Text)> steps)
    {
        traces.Add(
            new JsonObject
            {
                ["type"] = "waterfall",
                ["orientation"] = "h",
                ["showlegend"] = false,
                ["measure"] = new JsonArray([
                    .. steps.Select((_, step) => (JsonNode)(step < steps.Count - 1 ? "relative" : "total")),
                ]),
                ["x"] = Numbers(steps.Select(step => (double?)step.Amount)),
                ["y"] = new JsonArray([
                    .. steps.Select(step => (JsonNode)$"{Plain(step.Label)}  <b>{Plain(step.Text)}</b>"),
                ]),
                ["hoverinfo"] = "y",
                ["increasing"] = Filled(1),
                ["decreasing"] = Filled(0),
                ["totals"] = Filled(6),
                ["connector"] = new JsonObject
                {
                    ["line"] = new JsonObject { ["color"] = "#9aa5b1", ["width"] = 1 },
                },
            }
        );
        return this;

        static JsonObject Filled(int colour) => new() { ["marker"] = new JsonObject { ["color"] = Colour(colour) } };
    }

    /// <summary>Draws each item in the next colour.</summary>
    public Chart Each<T>(IEnumerable<T> items, Action<Chart, T, int> draw)
    {
        foreach (var (colour, item) in items.Index())
            draw(this, item, colour);
        return this;
    }

    /// <summary>The serialiser writes &lt;, &gt; and &amp; as escapes, so it is safe inside a page.</summary>
    public string ToJson() =>
        new JsonObject
        {
            ["data"] = traces.DeepClone(),
            ["x"] = Describe(x),
            ["y"] = Describe(y),
        }.ToJsonString();

    private static string Colour(int index) => Colours[index % Colours.Length];

    private static IEnumerable<double> Positions(Curve curve) =>
        curve.Values.Select((_, i) => (double)(curve.First + i));

    // Plotly draws some tags in labels, and fills in %{…}.
    private static string Plain(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("%{", "%\u200B{");

    // Six figures are more than a chart can show, and keep the file small.
    private static JsonArray Numbers(IEnumerable<double?> values, string format = "G6") =>
        [
            .. values.Select(value =>
                value is { } number ? JsonValue.Create(double.Parse(number.ToString(format))) : null
            ),
        ];

    private static JsonObject Describe(Axis axis) =>
        new()
        {
            ["title"] = new JsonObject { ["text"] = Plain(axis.Title) },
            ["tickformat"] = axis.Ticks,
            ["hoverformat"] = axis.Hover,
            ["type"] = axis.Scale,
            ["autorange"] = axis.Scale == "category" ? "reversed" : axis.Range is null,
            ["range"] = axis.Range is var (low, high) ? Numbers([low, high]) : null,
        };

    private Chart Add(string name, IEnumerable<double> xs, IEnumerable<double?> ys, bool inLegend, JsonObject trace)
    {
        trace["name"] = Plain(name);
        trace["showlegend"] = inLegend;
        trace["x"] = Numbers(xs.Select(value => (double?)value));
        trace["y"] = Numbers(ys);
        traces.Add(trace);
        return this;
    }
}
