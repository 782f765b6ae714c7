using System.Collections;
using System.Collections.Concurrent;

namespace Longevity.Studies.Shapes;

/// <summary>A list or a dictionary as a record declares it, and how to make one.</summary>
/// <param name="Key">Null for a list.</param>
/// <param name="Made">An array, a List or a Dictionary.</param>
internal sealed record CollectionShape(Type? Key, Type Item, Type Made)
{
    private static readonly ConcurrentDictionary<Type, CollectionShape?> Known = [];

    /// <summary>Null if the type is no collection.</summary>
    public static CollectionShape? Of(Type type) => Known.GetOrAdd(type, Find);

    public IDictionary NewDictionary() => (IDictionary)New();

    /// <summary>The list of these items.</summary>
    public object From(Array items)
    {
        if (Made.IsArray)
            return items;
        var list = (IList)New();
        foreach (var item in items)
            list.Add(item);
        return list;
    }

    /// <summary>Room for the items of a list.</summary>
    public Array NewItems(int count) => Array.CreateInstance(Item, count);

    private static CollectionShape? Find(Type type)
    {
        if (type.IsArray && type.GetElementType() is { } element)
            return new(null, element, type);
        if (type == typeof(string) || !type.IsAssignableTo(typeof(IEnumerable)))
            return null;
        return type.GenericTypeArguments switch
        {
            [var item] => new(null, item, type.IsInterface ? item.MakeArrayType() : type),
            [var key, var item] => new(key, item, typeof(Dictionary<,>).MakeGenericType(key, item)),
            _ => throw new NotSupportedException($"{type.Name} cannot be stored: use a list or a dictionary."),
        };
    }

    private object New() => Activator.CreateInstance(Made) ?? throw new NotSupportedException(Made.Name);
}
