using System.Security.Cryptography;
using Longevity.Storage;
using Microsoft.AspNetCore.Authentication;

namespace Longevity.Reporting.Access;

/// <summary>The sign-ins that were ended before they expired. In the store, they are ended for every replica.</summary>
internal sealed class EndedSignIns(IServiceStore store, TimeProvider time)
{
    private const string IdItem = "longevity.sign-in",
        Prefix = "ended/";

    public static void Identify(AuthenticationProperties signIn) =>
        signIn.Items[IdItem] = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>One with no id counts as ended, since nothing could end it.</summary>
    public async Task<bool> Contains(AuthenticationProperties signIn) =>
        KeyOf(signIn) is not { } key || await store.Load(StoredKeyRing.Owner, key, CancellationToken.None) is not null;

    public async Task Add(AuthenticationProperties signIn)
    {
        if (KeyOf(signIn) is { } key)
            await store.Save(StoredKeyRing.Owner, key, [1], document: null, CancellationToken.None);

        // A day's margin allows for the replicas' clocks.
        var stillValid = PrefixOf(time.GetUtcNow().AddDays(-1));
        var keys = await store.Keys(StoredKeyRing.Owner, Prefix, CancellationToken.None);
        foreach (
            var day in keys.Select(one => one[..stillValid.Length])
                .Distinct()
                .Where(one => string.CompareOrdinal(one, stillValid) < 0)
        )
        {
            await store.Remove(StoredKeyRing.Owner, day, CancellationToken.None);
        }
    }

    private static string PrefixOf(DateTimeOffset expiry) => $"{Prefix}{expiry.UtcDateTime:yyyy-MM-dd}/";

    private static string? KeyOf(AuthenticationProperties signIn) =>
        signIn.ExpiresUtc is { } expiry && signIn.GetString(IdItem) is { } id ? PrefixOf(expiry) + id : null;
}
