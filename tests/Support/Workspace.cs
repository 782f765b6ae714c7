using Longevity.Reporting.Runs;

namespace Longevity.Testing;

/// <summary>
/// A temporary folder that starts with the sample study and its data, and a plain member file that needs no keys.
/// </summary>
internal sealed class Workspace : IDisposable
{
    public Workspace()
    {
        foreach (var file in SampleStudy.Files())
            File.WriteAllBytes(this[file.Name], file.Content);
        File.Copy(Repository.PathOf("examples/small-scheme/members.csv"), this["plain.csv"]);
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("longevity-test-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>The sample study with another number of paths, and few refits.</summary>
    public string Sample(int paths) =>
        Write(
            $"sample-{paths}.yaml",
            File.ReadAllText(this["study.yaml"])
                .Replace("paths: 10000", $"paths: {paths}")
                .Replace("type: one-year-var", "type: one-year-var, paths: 200")
        );

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
