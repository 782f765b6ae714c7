using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Longevity.Studies.Shapes;

/// <summary>A public property of a record, under its name in JSON.</summary>
/// <param name="Index">Its place among the properties of the <see cref="RecordShape"/>.</param>
internal sealed record JsonField(string Name, PropertyInfo Property, int Index)
{
    private static readonly ConcurrentDictionary<Type, JsonField[]> Known = [];

    public bool IsRequired => Property.IsDefined(typeof(RequiredMemberAttribute), inherit: false);

    /// <summary>In the order of the source, except that any with a <see cref="JsonPropertyOrderAttribute"/> lead.</summary>
    public static JsonField[] Of(Type type) => Known.GetOrAdd(type, Find);

    /// <summary>An enum's value as JSON has it.</summary>
    public static string Word(object value) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");

    private static JsonField[] Find(Type type)
    {
        var fields = RecordShape
            .Of(type)
            .Properties.Select(
                (property, index) =>
                    new JsonField(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name), property, index)
            )
            .Where(field => field.Property.GetSetMethod() is not null)
            .ToList();
        var leading = fields.FindAll(field =>
            field.Property.IsDefined(typeof(JsonPropertyOrderAttribute), inherit: false)
        );
        return [.. leading, .. fields.Where(field => !leading.Contains(field))];
    }
}
