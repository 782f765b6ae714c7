using MongoDB.Driver;

namespace Longevity.Testing;

/// <summary>A database of its own on the server that LONGEVITY_TEST_MONGO names, dropped afterwards.</summary>
internal sealed class Mongo(MongoUrl url) : IDisposable
{
    private readonly MongoClient client = new(url);

    public MongoUrl Url => url;

    public IMongoDatabase Database => client.GetDatabase(url.DatabaseName);

    /// <summary>Null when the variable is not set.</summary>
    public static Mongo? IfAvailable()
    {
        if (Environment.GetEnvironmentVariable("LONGEVITY_TEST_MONGO") is not { Length: > 0 } text)
            return null;
        var url = new MongoUrlBuilder(text);
        url.AuthenticationSource = url.Username is null
            ? null
            : url.AuthenticationSource ?? url.DatabaseName ?? "admin";
        url.DatabaseName = $"longevity_test_{Guid.NewGuid():N}";
        return new(url.ToMongoUrl());
    }

    public static Mongo OrSkip()
    {
        var mongo = IfAvailable();
        Assert.SkipWhen(mongo is null, "Set LONGEVITY_TEST_MONGO to a connection string to run this test.");
        return mongo;
    }

    public void Dispose()
    {
        client.DropDatabase(url.DatabaseName);
        client.Dispose();
    }
}
