namespace Longevity.Studies.Exhibits;

/// <summary>
/// Something that a report shows, such as a table, a remark or some charts. It knows no markup. Exhibits are public
/// only because a Razor component's parameters must be.
/// </summary>
public abstract record Exhibit
{
    public virtual bool IsEmpty => false;
}

/// <summary>An explanation in small type.</summary>
public sealed record Remark(string Text) : Exhibit;

/// <param name="IsLead">Whether it opens a page, in large type.</param>
public sealed record Paragraph(string Text, bool IsLead = false) : Exhibit;

public sealed record Subheading(string Text) : Exhibit;

public sealed record BulletList(string Title, IReadOnlyList<string> Items, bool IsWarning = false) : Exhibit
{
    public override bool IsEmpty => Items.Count == 0;
}

public sealed record Fact(string Label, string Text);

public sealed record FactList(IReadOnlyList<Fact> Facts) : Exhibit;

public sealed record Card(string Label, string Figure, string Detail);

public sealed record CardRow(IReadOnlyList<Card> Cards) : Exhibit
{
    public override bool IsEmpty => Cards.Count == 0;
}

/// <summary>Charts side by side: two to a row, or three if they are small.</summary>
public sealed record ChartRow(IEnumerable<Chart> Charts, bool AreSmall = false) : Exhibit
{
    /// <summary>Without those on which nothing was drawn.</summary>
    public IEnumerable<Chart> Charts { get; } = [.. Charts.Where(chart => !chart.IsEmpty)];

    /// <summary>Whether each chart has a row to itself.</summary>
    public bool IsWide { get; init; }

    public override bool IsEmpty => !Charts.Any();
}

/// <summary>Exhibits one after another, or side by side where there is room.</summary>
public sealed record Together(IReadOnlyList<Exhibit> Parts, bool IsSideBySide = false) : Exhibit
{
    public static Together Nothing { get; } = new([]);

    public override bool IsEmpty => Parts.Count == 0;

    public static Together Of(params IEnumerable<Exhibit> parts) => new([.. parts.Where(part => !part.IsEmpty)]);

    /// <summary>An introduction and its content, or nothing if there is no content.</summary>
    public static Together Introduced(Exhibit introduction, params IEnumerable<Exhibit> content) =>
        Of(content) is { IsEmpty: false } all ? Of(introduction, all) : Nothing;
}
