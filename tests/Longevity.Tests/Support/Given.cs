using System.Text;
using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Funds;
using Longevity.Actuarial.Models;
using Longevity.Actuarial.Numerics;
using Longevity.Actuarial.Populations;
using Longevity.Formats;
using Longevity.Formats.Populations;
using Longevity.Studies.Bases;
using Longevity.Studies.Documents;

namespace Longevity.Tests;

internal sealed record ReadMembers(
    Member[] Members,
    IReadOnlyList<string> Segments,
    Formats.Members.MemberSummary Summary,
    IReadOnlyList<string> Warnings
);

/// <summary>Data and tables for tests.</summary>
internal static class Given
{
    public static Population Denmark { get; } =
        Population("{ file: p }", ("p", File.ReadAllText(Repository.PathOf("examples/denmark/denmark.csv"))));

    public static ModelBasis LeeCarter { get; } =
        ModelBasis.Fit(MortalityModel.LeeCarter, Denmark, new(30, 95), new(1974, 2012));

    /// <summary>A basis with these keys, fitted to a population or else to the sample.</summary>
    public static Basis Basis(string keys, Population? population = null)
    {
        var study = Study($"populations: {{ p: {{ file: p }} }}\nbases: {{ b: {{ population: p, {keys} }} }}");
        var populations = new Dictionary<string, Population> { ["p"] = population ?? Denmark };
        var inputs = new FitInputs(populations, new Dictionary<string, Basis>(), null, study.RootOf, Repository.Cancel);
        return BasisSteps.Fit(study.Bases["b"], inputs);
    }

    public static InputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static Study Study(string yaml) => StudyReader.Read(Text("study.yaml", yaml));

    public static Population Population(string spec, params (string Name, string Text)[] files) =>
        Read(problems =>
            PopulationReader.Read(
                Study($"populations: {{ p: {spec} }}").Populations["p"],
                file => Text(file.Name, files.Single(one => one.Name == file.Name).Text),
                problems
            )
        );

    /// <param name="sections">More of the study, such as its indices.</param>
    public static ReadMembers Members(byte[] content, string options = "", string sections = "")
    {
        var study = Study(
            $"{Cli.Denmark}\n{sections}\nvaluations: {{ v: {{ members: m.csv, date: 2020-01-01, interest: 2%, "
                + $"bases: [lc], {options} }} }}"
        );
        return Read(problems =>
        {
            var members = new List<Member>();
            var read = study
                .Valuations["v"]
                .ReadMembers(
                    study.Indices.Keys,
                    file => new(file.Name, content),
                    problems,
                    part => members.AddRange(part.Members)
                );
            return read is null
                ? null
                : new ReadMembers([.. members], read.Segments, read.Summary, problems.WarningTexts());
        });
    }

    public static ReadMembers Members(string text, string options = "", string sections = "") =>
        Members(Encoding.UTF8.GetBytes(text), options, sections);

    public static List<string> WarningTexts(this Problems problems) =>
        problems.Warnings.ConvertAll(warning => warning.ToString());

    /// <summary>What a basis that needs only its own files is checked against.</summary>
    public static CheckInputs Files(Func<FileReference, InputFile> open, Problems problems) =>
        new(new Dictionary<string, Population>(), _ => null, open, problems);

    /// <summary>A reader's result, or its problems as an exception.</summary>
    public static T Read<T>(Func<Problems, T?> read)
        where T : class => ReadAndTell(read).Value;

    /// <summary>The same, with the reader's warnings and readings.</summary>
    public static (T Value, Problems Problems) ReadAndTell<T>(Func<Problems, T?> read)
        where T : class
    {
        var problems = new Problems();
        var value = problems.Try(() => read(problems));
        problems.ThrowIfAny();
        return (
            value ?? throw new InvalidOperationException("The reader gave neither a result nor a problem."),
            problems
        );
    }

    /// <summary>The same rates for both sexes, from 2000 to 2200.</summary>
    public static Scenario Rates(int maxAge, Func<int, int, double> q) =>
        new([Sex.Female, Sex.Male], _ =>
            AgeYearGrid.Of(new(0, maxAge), new(2000, 2200), (age, year) => age == maxAge ? 1 : q(age, year))
        );

    /// <summary>Synthetic Poisson deaths at known rates m.</summary>
    public static MortalityData Deaths(
        AgeRange ages,
        YearRange years,
        double exposure,
        ulong seed,
        Func<int, int, double> m
    )
    {
        var random = new RandomNumbers(seed);
        return new(
            AgeYearGrid.Of(ages, years, (age, year) => random.Poisson(exposure * m(age, year))),
            AgeYearGrid.Filled(ages, years, exposure)
        );
    }
}

internal static class Near
{
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * tolerance);

    public static void Each(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= tolerance);

    public static void Says(string message, params string[] words) =>
        Assert.All(words, word => Assert.Contains(word, message));
}
