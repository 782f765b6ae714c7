using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Longevity.Actuarial;
using Longevity.Formats;

namespace Longevity.Library;

/// <summary>Writes a program's objects as a study file would have them. A key whose value is null is left out.</summary>
internal static class StudyValues
{
    private static readonly JsonSerializerOptions Options = new()
    {
        IncludeFields = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseWithoutKeys } },
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new AsText<AgeRange>(ages => $"{ages}"),
            new AsText<YearRange>(years => $"{years}"),
            new AsText<DateTime>(moment => $"{moment:yyyy-MM-dd}"),
        },
    };

    public static JsonNode? ToNode(object value) => JsonSerializer.SerializeToNode(value, Options);

    // A tuple's names exist only in the source, and private members are not read, so their values would be lost.
    private static void RefuseWithoutKeys(JsonTypeInfo info)
    {
        var hasHiddenValues =
            info is { Kind: JsonTypeInfoKind.Object, Properties.Count: 0 }
            && info.Type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic).Length > 0;
        if (hasHiddenValues || info.Type.IsAssignableTo(typeof(ITuple)) || info.Type == typeof(Range))
        {
            throw new UsageException(
                $"A {info.Type.Name.Split('`')[0]} has no keys that can be read. Write keys as in new {{ fraction = 0.5 }}, "
                    + "and a range as \"55-89\"."
            );
        }
    }

    private sealed class AsText<T>(Func<T, string> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A study's values are only written.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(write(value));
    }
}
