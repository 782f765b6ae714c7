using System.Collections;
using Longevity.Studies.Shapes;

namespace Longevity.Hosting;

/// <summary>
/// Stores the mathematics' records without their knowing: a length, the structure, and then the memory of its arrays of
/// plain values. Every number comes back to the last bit, NaN included. Only the same version can read it.
/// </summary>
internal sealed class ArtifactWriter(BinaryWriter structure)
{
    private readonly List<Array> plainArrays = [];

    /// <param name="type">The type that it will be read back as.</param>
    public static byte[] Encode(object value, Type type)
    {
        using var stream = new MemoryStream();
        using var structure = new BinaryWriter(stream);
        var writer = new ArtifactWriter(structure);
        writer.Write(value, type);

        var at = sizeof(int) + (int)stream.Length;
        var content = GC.AllocateUninitializedArray<byte>(
            checked(at + writer.plainArrays.Sum(array => PlainValues.Bytes(array).Length))
        );
        BitConverter.TryWriteBytes(content, (int)stream.Length);
        stream.GetBuffer().AsSpan(0, (int)stream.Length).CopyTo(content.AsSpan(sizeof(int)));
        foreach (var array in writer.plainArrays)
        {
            var bytes = PlainValues.Bytes(array);
            bytes.CopyTo(content.AsSpan(at));
            at += bytes.Length;
        }

        return content;
    }

    private void Write(object? value, Type type)
    {
        structure.Write(value is not null);
        switch (value)
        {
            case null:
                break;
            case double number:
                structure.Write(number);
                break;
            case string text:
                structure.Write(text);
                break;
            case DateOnly date:
                structure.Write(date.DayNumber);
                break;
            case bool or byte or short or int or long or Enum:
                structure.Write7BitEncodedInt64(Convert.ToInt64(value));
                break;
            case IDictionary entries when CollectionShape.Of(type) is { Key: { } key } shape:
                WriteEntries(entries, key, shape.Item);
                break;
            case IEnumerable items when CollectionShape.Of(type) is { Key: null } shape:
                WriteItems(AsArray(items, shape), shape.Item);
                break;
            default:
                WriteRecord(value, type);
                break;
        }
    }

    private static Array AsArray(IEnumerable items, CollectionShape shape)
    {
        if (items is Array array)
            return array;
        var boxed = items.Cast<object?>().ToList();
        var copy = shape.NewItems(boxed.Count);
        for (var index = 0; index < boxed.Count; index++)
            copy.SetValue(boxed[index], index);
        return copy;
    }

    private void WriteEntries(IDictionary entries, Type key, Type item)
    {
        structure.Write(entries.Count);
        foreach (DictionaryEntry entry in entries)
        {
            Write(entry.Key, key);
            Write(entry.Value, item);
        }
    }

    private void WriteItems(Array items, Type item)
    {
        structure.Write(items.Length);
        if (PlainValues.Are(item))
        {
            plainArrays.Add(items);
            return;
        }

        foreach (var one in items)
            Write(one, item);
    }

    private void WriteRecord(object record, Type declared)
    {
        if (!declared.IsSealed)
            structure.Write(record.GetType().FullName ?? "");
        foreach (var property in RecordShape.Of(record.GetType()).Properties)
            Write(property.GetValue(record), property.PropertyType);
    }
}
