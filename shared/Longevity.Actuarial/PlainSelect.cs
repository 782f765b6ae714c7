namespace Longevity;

/// <summary>
/// Takes the place of LINQ's Select in all our namespaces. LINQ's has a generic virtual method on each of its iterators,
/// which the native compiler expands for every pair of types, and which .NET must compile as a run goes.
/// </summary>
internal static class PlainSelect
{
    public static IEnumerable<TResult> Select<T, TResult>(this IEnumerable<T> items, Func<T, TResult> selector)
    {
        foreach (var item in items)
            yield return selector(item);
    }
}
