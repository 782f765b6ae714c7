using System.Xml.Linq;
using Longevity.Engine.Data;
using Longevity.Formats;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;
using Longevity.Studies.Shapes;

namespace Longevity.Hosting;

/// <summary>Every type that a step's data or the results can hold. Reflection makes them, unseen by the native compiler.</summary>
internal static class StoredTypes
{
    /// <exception cref="NotSupportedException">Some type cannot be stored.</exception>
    public static HashSet<Type> All()
    {
        var named =
            from assembly in new[] { typeof(Artifacts).Assembly, typeof(ResultFields).Assembly }
            from type in assembly.GetTypes()
            from method in type.GetMethods()
            where IsPlace(method.ReturnType)
            select method.ReturnType.GenericTypeArguments[0];
        var waiting = new Stack<Type>([.. named, typeof(StudyResults), typeof(List<Diagnostic>)]);
        HashSet<Type> found = [];
        while (waiting.TryPop(out var type))
        {
            foreach (var part in found.Add(type) ? PartsOf(type) : [])
                waiting.Push(part);
        }

        return found;
    }

    /// <summary>The same, as the directives (rd.xml) that tell the compiler to keep them.</summary>
    public static XElement Directives()
    {
        var assemblies = All()
            .Where(type => !type.IsInterface && !IsBuiltIn(type))
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .GroupBy(type => type.Assembly.GetName().Name ?? "")
            .Select(types => new XElement("Assembly", new XAttribute("Name", types.Key), types.Select(Directive)));
        return new("Directives", new XElement("Application", assemblies));

        // A collection is only made, and keeping all of its methods would double the time to compile.
        static XElement Directive(Type type) =>
            new(
                "Type",
                new XAttribute("Name", type.FullName ?? ""),
                type switch
                {
                    { IsArray: true } => null,
                    { IsGenericType: true } => new XElement("Method", new XAttribute("Name", ".ctor")),
                    _ => new XAttribute("Dynamic", "Required All"),
                }
            );
    }

    private static bool IsPlace(Type type) =>
        type is { IsGenericType: true, ContainsGenericParameters: false }
        && (type.Name == typeof(Artifact<>).Name || type.Name == typeof(ResultField<>).Name);

    private static bool IsBuiltIn(Type type) =>
        type.IsPrimitive
        || type == typeof(string)
        || type == typeof(DateOnly)
        || Nullable.GetUnderlyingType(type) is not null;

    private static IEnumerable<Type> PartsOf(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } value)
            return [value];
        if (Type.GetTypeCode(type) != TypeCode.Object || type == typeof(DateOnly))
            return [];
        if (CollectionShape.Of(type) is { } collection)
            return [collection.Made, collection.Item, collection.Key ?? collection.Item];
        var derived = new[] { type.Assembly, typeof(BasisSpec).Assembly }
            .SelectMany(assembly => type.IsSealed ? [] : assembly.GetTypes())
            .Where(other => other.IsSubclassOf(type));
        var properties = type.IsAbstract ? [] : RecordShape.Of(type).Properties;
        return derived.Concat(properties.Select(property => property.PropertyType));
    }
}
