using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Longevity.Cli.Sessions;

/// <summary>One line from a client. docs/architecture.md describes the exchange.</summary>
/// <param name="Id">What the request makes is held under this number.</param>
/// <param name="Folder">The client's working folder.</param>
internal sealed record Request(int Id, string Verb, string Folder = ".")
{
    /// <summary>The held thing that the verb acts on.</summary>
    public int? Of { get; set; }

    /// <summary>The study's section that a new entry goes in.</summary>
    public string? Section { get; set; }

    /// <summary>That of a new entry, a table or an export.</summary>
    public string? Name { get; set; }

    /// <summary>A study file to run, or a folder to write to.</summary>
    public string? Path { get; set; }

    public string? Server { get; set; }

    /// <summary>The study's own keys. Where one takes a file, { "$frame": n } stands for a data frame.</summary>
    public JsonObject Keys { get; set; } = [];

    public IReadOnlyList<Frame> Frames { get; set; } = [];

    /// <summary>The held populations and bases that the keys name.</summary>
    public IReadOnlyList<int> Uses { get; set; } = [];

    /// <summary>For an entry that an earlier process held, the fingerprint that its files must still have.</summary>
    public string? Fingerprint { get; set; }

    /// <summary>Held things that the client has dropped.</summary>
    public IReadOnlyList<int> Release { get; set; } = [];

    /// <summary>Whether arrays may come as plain bytes. R can read only text from a pipe.</summary>
    public bool Binary { get; set; }
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(Request))]
internal sealed partial class RequestJson : JsonSerializerContext;
