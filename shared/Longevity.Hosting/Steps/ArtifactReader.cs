using System.Collections;
using Longevity.Studies.Bases;
using Longevity.Studies.Shapes;

namespace Longevity.Hosting;

/// <summary>Reads what <see cref="ArtifactWriter"/> wrote.</summary>
/// <param name="plainArrays">The memory of the arrays that have not been read yet.</param>
internal sealed class ArtifactReader(BinaryReader structure, ReadOnlyMemory<byte> plainArrays)
{
    public static T Decode<T>(byte[] content)
    {
        var length = BitConverter.ToInt32(content);
        using var structure = new BinaryReader(new MemoryStream(content, sizeof(int), length));
        var reader = new ArtifactReader(structure, content.AsMemory(sizeof(int) + length));
        return (T)(reader.Read(typeof(T)) ?? throw new InvalidDataException("A stored item is empty."));
    }

    // A type stands for those of its own assembly, or of a kind of basis, that derive from it.
    private static Type Derived(Type declared, string name)
    {
        var type = declared.Assembly.GetType(name) ?? typeof(BasisSpec).Assembly.GetType(name);
        return type?.IsAssignableTo(declared) == true
            ? type
            : throw new InvalidDataException($"A stored item is no {declared.Name}.");
    }

    private object? Read(Type declared)
    {
        if (!structure.ReadBoolean())
            return null;
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsEnum)
            return Enum.ToObject(type, structure.Read7BitEncodedInt64());
        return Type.GetTypeCode(type) switch
        {
            TypeCode.Double => structure.ReadDouble(),
            TypeCode.String => structure.ReadString(),
            not TypeCode.Object => Convert.ChangeType(structure.Read7BitEncodedInt64(), type),
            _ when type == typeof(DateOnly) => DateOnly.FromDayNumber(structure.ReadInt32()),
            _ => CollectionShape.Of(type) switch
            {
                null => ReadRecord(type.IsSealed ? type : Derived(type, structure.ReadString())),
                { Key: { } key } shape => ReadEntries(shape, key),
                var shape => ReadItems(shape),
            },
        };
    }

    private IDictionary ReadEntries(CollectionShape shape, Type key)
    {
        var entries = shape.NewDictionary();
        for (var left = structure.ReadInt32(); left > 0; left--)
            entries.Add(Read(key) ?? throw new InvalidDataException("A stored key is empty."), Read(shape.Item));
        return entries;
    }

    private object ReadItems(CollectionShape shape)
    {
        var items = shape.NewItems(structure.ReadInt32());
        if (PlainValues.Are(shape.Item))
        {
            var bytes = PlainValues.Bytes(items);
            plainArrays.Span[..bytes.Length].CopyTo(bytes);
            plainArrays = plainArrays[bytes.Length..];
        }
        else
        {
            for (var index = 0; index < items.Length; index++)
                items.SetValue(Read(shape.Item), index);
        }

        return shape.From(items);
    }

    private object ReadRecord(Type type)
    {
        var shape = RecordShape.Of(type);
        var values = new object?[shape.Properties.Count];
        for (var index = 0; index < values.Length; index++)
            values[index] = Read(shape.Properties[index].PropertyType);
        return shape.Create(values);
    }
}
