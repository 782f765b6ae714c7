using System.Collections.Concurrent;
using System.Reflection;

namespace Longevity.Studies.Shapes;

/// <summary>
/// The values that a record holds, and how to make it again from them. JsonSerializer compiles generic code for each
/// type that it meets, which takes longer than a short run's calculations. Plain reflection compiles nothing.
/// </summary>
internal sealed class RecordShape
{
    /// <summary>Stands for a value that was not stored. The record keeps its own default.</summary>
    public static readonly object Absent = new();

    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, RecordShape> Known = [];
    private readonly ConstructorInfo constructor;
    private readonly ParameterInfo[] parameters;

    // For each parameter, the index of its property.
    private readonly int[] sources;

    private RecordShape(Type type)
    {
        List<PropertyInfo> properties = [];
        for (var level = type; level is not null; level = level.BaseType)
        {
            foreach (var property in level.GetProperties(Declared))
            {
                var isHeld = property.CanWrite && property.GetIndexParameters().Length == 0;
                if (isHeld && !properties.Exists(derived => derived.Name == property.Name))
                    properties.Add(property);
            }
        }

        Properties = properties;
        constructor = type.GetConstructors() is [var only]
            ? only
            : throw new NotSupportedException($"{type.Name} cannot be stored: it needs one public constructor.");
        parameters = constructor.GetParameters();
        sources = Array.ConvertAll(parameters, one => properties.FindIndex(property => property.Name == one.Name));
        if (sources.Contains(-1))
            throw new NotSupportedException($"{type.Name} cannot be stored: each parameter must be a property.");
    }

    /// <summary>Those that can be set, in the order of the source, with a base record's last.</summary>
    public IReadOnlyList<PropertyInfo> Properties { get; }

    public static RecordShape Of(Type type) => Known.GetOrAdd(type, unknown => new(unknown));

    /// <param name="values">One for each of <see cref="Properties"/>. Any may be <see cref="Absent"/>.</param>
    public object Create(object?[] values)
    {
        var arguments = new object?[parameters.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            var value = values[sources[i]];
            var byDefault = parameters[i].IsOptional ? Type.Missing : null;
            arguments[i] = value == Absent ? byDefault : value;
        }

        var record = constructor.Invoke(BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] != Absent && !sources.Contains(i))
                Properties[i].SetValue(record, values[i]);
        }

        return record;
    }
}
