using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Changes;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Measures;
using Longevity.Actuarial.Populations;
using Longevity.Studies.Bases;

namespace Longevity.Hosting;

/// <summary>
/// Stores the mathematics' records without their knowing: a length, JSON for the structure, then the bytes of
/// its numeric arrays. Every number comes back to the last bit, NaN included.
/// </summary>
internal static class ArtifactCodec
{
    private static readonly JsonSerializerOptions Options = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { Describe } },
        Converters =
        {
            new RawArray<double>(),
            new RawArray<Member>(),
            new RawArray<WholeLife>(),
            new RawArray<LiabilityCell>(),
            new RawArray<PaymentRun>(),
            new RawArray<Household>(),
            new RawArray<Fate>(),
            new RawArray<Movement>(),
            new RawArray<RecordCell>(),
        },
    };

    // Converters have no other way to reach the call that they serve, which runs on one thread.
    [ThreadStatic]
    private static List<(Array Values, int Bytes)>? written;

    [ThreadStatic]
    private static ReadOnlyMemory<byte> unread;

    /// <summary>Builds the serialisers that every run needs, ahead of its first step.</summary>
    public static void Prepare()
    {
        Encode(null, typeof(Basis));
        Encode(null, typeof(Measure));
    }

    /// <param name="type">The type that it will be read back as.</param>
    public static byte[] Encode(object? value, Type type)
    {
        var arrays = written = [];
        var json = JsonSerializer.SerializeToUtf8Bytes(value, type, Options);
        written = null;
        var content = new byte[sizeof(int) + json.Length + arrays.Sum(array => array.Bytes)];
        BitConverter.TryWriteBytes(content, json.Length);
        json.CopyTo(content, sizeof(int));
        var at = sizeof(int) + json.Length;
        foreach (var (values, bytes) in arrays)
        {
            MemoryMarshal
                .CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(values), bytes)
                .CopyTo(content.AsSpan(at));
            at += bytes;
        }

        return content;
    }

    public static T Decode<T>(byte[] content)
    {
        var length = BitConverter.ToInt32(content);
        unread = content.AsMemory(sizeof(int) + length);
        var value = JsonSerializer.Deserialize<T>(content.AsSpan(sizeof(int), length), Options);
        unread = default;
        return value ?? throw new InvalidDataException("A stored item is empty.");
    }

    // Computed properties are left out. An abstract type stands for those of its own assembly, or of a kind of basis,
    // that derive from it.
    private static void Describe(JsonTypeInfo info)
    {
        if (info.Kind != JsonTypeInfoKind.Object)
            return;
        foreach (var computed in info.Properties.Where(property => property.Set is null).ToList())
            info.Properties.Remove(computed);
        if (info.Type.Assembly == typeof(Fund).Assembly || info.Type.IsSubclassOf(typeof(Basis)))
            AddInternalProperties(info);
        if (!info.Type.IsAbstract)
            return;
        info.PolymorphismOptions = new();
        foreach (
            var type in new[] { info.Type.Assembly, typeof(BasisSpec).Assembly }
                .Distinct()
                .SelectMany(assembly => assembly.GetTypes())
                .Where(type => !type.IsAbstract && type.IsSubclassOf(info.Type))
        )
        {
            info.PolymorphismOptions.DerivedTypes.Add(new(type, type.Name));
        }
    }

    // The library's records hold more than its API shows.
    private static void AddInternalProperties(JsonTypeInfo info)
    {
        foreach (
            var property in info
                .Type.GetProperties(BindingFlags.Instance | BindingFlags.NonPublic)
                .Where(property => property.CanWrite)
        )
        {
            var stored = info.CreateJsonPropertyInfo(property.PropertyType, property.Name);
            stored.Get = property.GetValue;
            stored.Set = property.SetValue;
            info.Properties.Add(stored);
        }
    }

    /// <summary>Writes an array's length in the JSON, and its bytes after it, in order.</summary>
    private sealed class RawArray<T> : JsonConverter<T[]>
        where T : unmanaged
    {
        public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var values = new T[reader.GetInt32()];
            var bytes = MemoryMarshal.AsBytes(values.AsSpan());
            unread.Span[..bytes.Length].CopyTo(bytes);
            unread = unread[bytes.Length..];
            return values;
        }

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
        {
            writer.WriteNumberValue(value.Length);
            written?.Add((value, checked(value.Length * Unsafe.SizeOf<T>())));
        }
    }
}
