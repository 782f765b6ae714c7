using System.Text.Json;

namespace Longevity.Studies.Shapes;

/// <summary>Reads what <see cref="JsonWriting"/> wrote. A field that is missing keeps the record's default.</summary>
/// <param name="derivedType">For an abstract type, the record that some JSON is.</param>
internal sealed class JsonReading(Func<JsonElement, Type> derivedType)
{
    /// <exception cref="JsonException">The JSON does not fit the type.</exception>
    public T? Read<T>(JsonElement json)
    {
        try
        {
            return (T?)Read(json, typeof(T));
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw new JsonException(error.Message, error);
        }
    }

    private static object Key(string name, Type type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.String => name,
            TypeCode.Int32 => (object)int.Parse(name),
            TypeCode.Double => double.Parse(name),
            _ => throw new NotSupportedException($"A dictionary's keys cannot be of the type {type.Name}."),
        };

    private static object Choice(string? word, Type type) =>
        Array.Find(Enum.GetNames(type), name => JsonField.Word(name) == word) is { } found
            ? Enum.Parse(type, found)
            : throw new JsonException($"'{word}' is no {type.Name}.");

    private object? Read(JsonElement json, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (json.ValueKind == JsonValueKind.Null)
            return type == declared && type.IsValueType ? throw new JsonException($"A {type.Name} is null.") : null;
        if (type.IsEnum)
            return Choice(json.GetString(), type);
        return Type.GetTypeCode(type) switch
        {
            TypeCode.Double => json.GetDouble(),
            TypeCode.Int32 => json.GetInt32(),
            TypeCode.Int64 => json.GetInt64(),
            TypeCode.Boolean => json.GetBoolean(),
            TypeCode.String => json.GetString(),
            _ when type == typeof(DateOnly) => DateOnly.ParseExact(json.GetString() ?? "", "O"),
            _ => CollectionShape.Of(type) switch
            {
                null => ReadRecord(json, type.IsAbstract ? derivedType(json) : type),
                { Key: { } key } shape => ReadEntries(json, shape, key),
                var shape => ReadItems(json, shape),
            },
        };
    }

    private System.Collections.IDictionary ReadEntries(JsonElement json, CollectionShape shape, Type key)
    {
        var entries = shape.NewDictionary();
        foreach (var entry in json.EnumerateObject())
            entries[Key(entry.Name, key)] = Read(entry.Value, shape.Item);
        return entries;
    }

    private object ReadItems(JsonElement json, CollectionShape shape)
    {
        var items = shape.NewItems(json.GetArrayLength());
        var index = 0;
        foreach (var item in json.EnumerateArray())
            items.SetValue(Read(item, shape.Item), index++);
        return shape.From(items);
    }

    private object ReadRecord(JsonElement json, Type type)
    {
        var shape = RecordShape.Of(type);
        var values = new object?[shape.Properties.Count];
        Array.Fill(values, RecordShape.Absent);
        foreach (var field in JsonField.Of(type))
        {
            if (json.TryGetProperty(field.Name, out var value))
                values[field.Index] = Read(value, field.Property.PropertyType);
            else if (field.IsRequired)
                throw new JsonException($"A {type.Name} lacks its '{field.Name}'.");
        }

        return shape.Create(values);
    }
}
