namespace Longevity.Reports.Files;

/// <summary>A column of a tidy table, as a program takes it.</summary>
internal abstract record TableColumn(string Name);

/// <param name="Values">Null where a row has no figure.</param>
internal sealed record NumberColumn(string Name, IReadOnlyList<double?> Values) : TableColumn(Name)
{
    /// <summary>Whether they are whole numbers that name the rows, as years do.</summary>
    public bool AreLabels { get; init; }
}

internal sealed record TextColumn(string Name, IReadOnlyList<string> Values) : TableColumn(Name);
