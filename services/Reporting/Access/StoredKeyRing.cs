using System.Text;
using System.Xml.Linq;
using Longevity.Storage;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Longevity.Reporting.Access;

/// <summary>
/// The keys that protect sign-in cookies. In the store, they outlive a process and serve all of its replicas.
/// </summary>
internal sealed class StoredKeyRing(IRunStore store) : IXmlRepository
{
    /// <summary>No run has this id.</summary>
    public const string Owner = "sign-in";

    private int known;

    public IReadOnlyCollection<XElement> GetAllElements() => Load().GetAwaiter().GetResult();

    // Keys are numbered, so of two replicas that add the next one at once, both read back the first's.
    public void StoreElement(XElement element, string friendlyName) =>
        store
            .Save(
                Owner,
                $"key/{known:D6}",
                Encoding.UTF8.GetBytes(element.ToString()),
                document: null,
                CancellationToken.None
            )
            .GetAwaiter()
            .GetResult();

    private async Task<List<XElement>> Load()
    {
        var keys = new List<XElement>();
        foreach (var name in await store.Keys(Owner, "key/", CancellationToken.None))
        {
            if (await store.Load(Owner, name, CancellationToken.None) is { } xml)
                keys.Add(XElement.Parse(Encoding.UTF8.GetString(xml)));
        }

        known = keys.Count;
        return keys;
    }
}
