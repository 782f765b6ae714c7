using System.Runtime.InteropServices;
using System.Text;
using Longevity.Formats;

namespace Longevity.Cli.Sessions;

/// <param name="Numbers">Little-endian doubles, with NaN where one is missing.</param>
/// <param name="Texts">In place of those. Null where one is missing.</param>
internal sealed record FrameColumn(string Name, byte[]? Numbers, IReadOnlyList<string?>? Texts)
{
    public int Rows => Texts?.Count ?? (Numbers ?? []).Length / sizeof(double);
}

/// <summary>A client's data frame. It becomes a CSV file, so that one reader serves frames and files alike.</summary>
internal sealed record Frame(IReadOnlyList<FrameColumn> Columns)
{
    public InputFile AsFile(string name)
    {
        using var file = new MemoryStream();
        using (var text = new StreamWriter(file, new UTF8Encoding(false), bufferSize: 1 << 16))
        {
            text.Write(string.Join(',', Columns.Select(column => Quoted(column.Name))));
            var rows = Columns.Count == 0 ? 0 : Columns[0].Rows;
            for (var row = 0; row < rows; row++)
            {
                for (var column = 0; column < Columns.Count; column++)
                {
                    text.Write(column == 0 ? '\n' : ',');
                    text.Write(Field(Columns[column], row));
                }
            }
        }

        return new(name, file.ToArray()) { IsDataFrame = true };
    }

    private static string Field(FrameColumn column, int row) =>
        column.Texts is { } texts
            ? Quoted(texts[row])
            : Written(MemoryMarshal.Read<double>(column.Numbers.AsSpan(row * sizeof(double))));

    // A row keeps to one line, so that a message's line is the frame's row.
    private static string Quoted(string? text) =>
        string.IsNullOrEmpty(text) ? "" : $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"";

    // With a fourth decimal, no reader can take the point of 1.234 for a separator of thousands.
    private static string Written(double number)
    {
        var text = double.IsNaN(number) ? "" : number.ToString("R");
        return text is [.., '.', _, _, _] ? $"{text}0" : text;
    }
}
