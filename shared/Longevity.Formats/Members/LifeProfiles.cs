using System.Runtime.InteropServices;
using Longevity.Actuarial.Populations;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>Numbers the combinations of factors' values and bands of pension that a file's lives have.</summary>
internal sealed class LifeProfiles(
    Table table,
    IReadOnlyDictionary<string, Column> factors,
    IReadOnlyList<double> pensionBounds
)
{
    private const int Most = 30_000;
    private readonly FactorColumn[] columns = [.. factors.Select(factor => new FactorColumn(factor.Key, factor.Value))];
    private readonly double[] bounds = [.. pensionBounds];

    // A tree with a branch for each factor in turn, whose first nodes are the bands.
    private readonly Dictionary<(int Node, int Value), int> nodes = [];
    private readonly Dictionary<int, short> byLeaf = [];
    private readonly List<LifeProfile> profiles = [];

    public IReadOnlyList<LifeProfile> All => profiles;

    /// <param name="pension">The life's whole yearly pension.</param>
    public short NumberOf(int row, double pension)
    {
        // Twelve monthly amounts can fall a hair short of the bound that they make.
        var band = 0;
        while (band < bounds.Length && bounds[band] <= pension + 1e-6)
            band++;
        var node = band;
        foreach (var column in columns)
        {
            ref var next = ref CollectionsMarshal.GetValueRefOrAddDefault(
                nodes,
                (node, column.NumberAt(row)),
                out var isKnown
            );
            node = isKnown ? next : next = bounds.Length + nodes.Count;
        }

        return byLeaf.TryGetValue(node, out var number) ? number : byLeaf[node] = Add(row, band);
    }

    public bool Differ(int row, int other)
    {
        foreach (var column in columns)
        {
            if (column.NumberAt(row) != column.NumberAt(other))
                return true;
        }

        return false;
    }

    /// <summary>Warns of values that a slip may have split.</summary>
    public void Check(Notes notes)
    {
        foreach (var column in columns)
        {
            foreach (
                var alike in column.Values.GroupBy(Names.Key).Where(group => group.Key.Length > 0 && group.Count() > 1)
            )
            {
                notes.Warn(
                    "factor-values-look-alike",
                    $"The values {Wording.Quotes(alike)} of {Wording.Quote(column.Name)} look alike, and are kept "
                        + "apart. If they are one, write them the same way."
                );
            }
        }
    }

    private short Add(int row, int band)
    {
        if (profiles.Count == Most)
        {
            throw table.Refusal(
                $"the factors' values make more than {Most:N0} kinds of life. Use fewer factors, or group their values."
            );
        }
        var values = columns.ToDictionary(column => column.Name, column => column.Values[column.NumberAt(row)]);
        profiles.Add(new(values, band == 0 ? 0 : bounds[band - 1]));
        return (short)(profiles.Count - 1);
    }

    /// <summary>Values that differ only in case or spacing are one, spelt as on its first row.</summary>
    private sealed class FactorColumn(string name, Column column)
    {
        private readonly OrderedDictionary<string, int> numbers = new(StringComparer.OrdinalIgnoreCase);
        private readonly Dictionary<string, int> asWritten = [];

        public string Name => name;

        public IReadOnlyList<string> Values => numbers.Keys;

        public int NumberAt(int row)
        {
            if (asWritten.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(column[row], out var number))
                return number;
            var value = Names.Clean(column[row]) is [_, ..] text ? text : NameColumn.None;
            if (numbers.TryAdd(value, numbers.Count) && numbers.Count > Limits.Segments)
            {
                throw column.Table.Refusal(
                    $"the factor {Wording.Quote(name)} has more than {Limits.Segments:N0} values. Group them in a "
                        + "new column, and use that."
                );
            }
            return asWritten[column[row].ToString()] = numbers[value];
        }
    }
}
