using Longevity.Reporting.Runs;
using Longevity.Studies.Documents;

namespace Longevity.Testing;

/// <summary>
/// A temporary folder that starts with the sample's data, a study on it, and a plain member file that needs no keys.
/// </summary>
internal sealed class Workspace : IDisposable
{
    public Workspace()
    {
        foreach (var file in SampleStudy.Files())
            File.WriteAllBytes(this[file.Name], file.Content);
        File.Copy(Repository.PathOf("tests/Support/lee-carter.yaml"), this["study.yaml"], overwrite: true);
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

    /// <summary>A study of one member, M7654321, that takes no time.</summary>
    public StudyBundle Tiny(string name = "Tiny", string pension = "1000")
    {
        Write("q.csv", "age,q\n60,0.1\n61,0.5\n62,1");
        Write("one.csv", $"id,sex,age,pension\nM7654321,M,60,{pension}");
        return StudyBundle.Load(
            Write(
                "tiny.yaml",
                $$"""
                name: {{name}}
                bases: { b: { model: table, file: q.csv, year: 2020 } }
                valuations: { v: { members: one.csv, date: 2020-01-01, interest: 0%, bases: [b], member_results: true } }
                """
            )
        );
    }

    /// <summary>Whether any file of the store has this text in it.</summary>
    public bool StoreHolds(string text) =>
        Directory
            .GetFiles(this["home"])
            .Any(file =>
            {
                // The store may shorten a file meanwhile, so this reads to wherever it ends.
                using var reader = new StreamReader(file, System.Text.Encoding.Latin1);
                return reader.ReadToEnd().Contains(text, StringComparison.Ordinal);
            });

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
