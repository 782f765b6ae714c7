using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Longevity.Hosting;

/// <summary>Numbers, and structs of nothing but numbers. An array of them is stored as it lies in memory.</summary>
internal static class PlainValues
{
    private const BindingFlags AllFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
    private static readonly ConcurrentDictionary<Type, object> Verdicts = [];

    public static bool Are(Type type) => (bool)Verdicts.GetOrAdd(type, unknown => Judge(unknown));

    /// <summary>The memory of an array of them.</summary>
    public static Span<byte> Bytes(Array values)
    {
        var item = values.GetType().GetElementType() ?? typeof(object);
        if (!Are(item))
            throw new ArgumentException($"A {item.Name} holds references.", nameof(values));
        var length = checked(values.Length * RuntimeHelpers.SizeOf(item.TypeHandle));
        return MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(values), length);
    }

    private static bool Judge(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsPrimitive || type.IsEnum || type == typeof(DateOnly))
            return true;
        return type.IsValueType
            && type.GetFields(AllFields) is { Length: > 0 } fields
            && Array.TrueForAll(fields, field => Are(field.FieldType));
    }
}
