using System.Buffers;
using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Longevity.Actuarial;

namespace Longevity.Studies.Shapes;

/// <summary>Writes records as JSON, without their nulls. Numbers keep every bit, and one that is not finite is refused.</summary>
internal static class JsonWriting
{
    private static readonly JavaScriptEncoder AnyLetter = JavaScriptEncoder.Create(UnicodeRanges.All);

    /// <param name="type">As declared. Only an abstract type is written with the fields of the record derived from it.</param>
    public static byte[] Write(object? value, Type type, bool isIndented)
    {
        var json = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions
        {
            Indented = isIndented,
            NewLine = "\n",
            Encoder = AnyLetter,
        };
        using (var writer = new Utf8JsonWriter(json, options))
            Write(writer, value, type);
        return json.WrittenSpan.ToArray();
    }

    private static void Write(Utf8JsonWriter writer, object? value, Type type)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case double number:
                writer.WriteNumberValue(Finite(number));
                break;
            case int number:
                writer.WriteNumberValue(number);
                break;
            case long number:
                writer.WriteNumberValue(number);
                break;
            case bool isTrue:
                writer.WriteBooleanValue(isTrue);
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case DateOnly date:
                writer.WriteStringValue(date.ToString("O"));
                break;
            case Enum word:
                writer.WriteStringValue(JsonField.Word(word));
                break;
            case IDictionary entries when CollectionShape.Of(type) is { } shape:
                WriteEntries(writer, entries, shape.Item);
                break;
            case IEnumerable items when CollectionShape.Of(type) is { Key: null } shape:
                WriteItems(writer, items, shape.Item);
                break;
            default:
                WriteRecord(writer, value, type.IsAbstract || type.IsValueType ? value.GetType() : type);
                break;
        }
    }

    private static void WriteEntries(Utf8JsonWriter writer, IDictionary entries, Type item)
    {
        writer.WriteStartObject();
        foreach (DictionaryEntry entry in entries)
        {
            writer.WritePropertyName($"{entry.Key}");
            Write(writer, entry.Value, item);
        }

        writer.WriteEndObject();
    }

    private static void WriteItems(Utf8JsonWriter writer, IEnumerable items, Type item)
    {
        writer.WriteStartArray();
        foreach (var one in items)
            Write(writer, one, item);
        writer.WriteEndArray();
    }

    private static void WriteRecord(Utf8JsonWriter writer, object record, Type type)
    {
        writer.WriteStartObject();
        foreach (var field in JsonField.Of(type))
        {
            if (field.Property.GetValue(record) is not { } value)
                continue;
            writer.WritePropertyName(field.Name);
            Write(writer, value, field.Property.PropertyType);
        }

        writer.WriteEndObject();
    }

    private static double Finite(double number) =>
        double.IsFinite(number)
            ? number
            : throw new CalculationException(
                "A result is not a finite number. Check that the data and settings are plausible."
            );
}
