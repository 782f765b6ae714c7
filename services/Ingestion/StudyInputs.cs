using Longevity.Formats.Inputs;

namespace Longevity.Ingestion;

/// <summary>A study's files, read and checked against the study. It holds what could be read, and every problem.</summary>
public sealed class StudyInputs
{
    private readonly Study study;
    private readonly Dictionary<string, InputFile> files;

    private StudyInputs(Study study, IEnumerable<InputFile> files) => (this.study, this.files) = (study, files.ToDictionary(file => file.Name));

    public Problems Problems { get; } = new();

    public Dictionary<string, Population> Populations { get; } = [];

    /// <summary>What each basis will reach once it is fitted.</summary>
    public Dictionary<string, BasisDomain> Domains { get; } = [];

    public Dictionary<string, (Fund Fund, MemberSummary Summary)> Funds { get; } = [];

    public static StudyInputs Read(Study study, IEnumerable<InputFile> files)
    {
        var inputs = new StudyInputs(study, files);
        foreach (var (name, spec) in study.Populations)
            inputs.ReadPopulation(name, spec);
        foreach (var (name, spec) in study.Bases)
        {
            if (inputs.Problems.Try(() => BasisChecks.Domain(spec, inputs)) is { } domain)
                inputs.Domains[name] = domain;
        }

        foreach (var (_, _, spec) in study.Measures())
            inputs.Check(spec);
        foreach (var spec in study.Backtests.Values)
            BacktestChecks.Check(spec, study, inputs);
        foreach (var (name, spec) in study.Valuations)
            inputs.ReadFund(name, spec);
        return inputs;
    }

    private InputFile Open(FileReference file) => files.GetValueOrDefault(file.Name) ?? throw new InvalidInputException(
        study.File, file.Line, $"the file '{file.Name}' was not found. Paths start from the study file's folder; a study sent to a server must bring its files.");

    private void ReadPopulation(string name, PopulationSpec spec)
    {
        if (PopulationReader.Read(spec, Open, Problems) is { } population)
            Populations[name] = population;
    }

    private void Check(MeasureSpec spec)
    {
        if (Domains.GetValueOrDefault(spec.Basis)?.Refusal(spec.Life.Sex, spec.Life.Age, spec.Life.Year) is { } refusal)
            Problems.Add(spec.Place.Problem(null, $"basis '{spec.Basis}' {refusal}"));
    }

    private void ReadFund(string name, ValuationSpec spec)
    {
        if (MemberReader.Read(spec, Open, Problems) is not { } members)
            return;
        Funds[name] = (new(members.Members, spec.Date, spec.Interest, spec.Timing), members.Summary);
        foreach (var (basis, domain) in Domains.Where(pair => spec.Bases.Contains(pair.Key)))
        {
            if (domain.Refusal(domain.Sexes[0], domain.Ages.First, spec.Date.Year) is { } tooEarly)
            {
                Problems.Add(spec.Place.Problem("date", $"basis '{basis}' {tooEarly}"));
                continue;
            }

            foreach (var life in members.Extremes)
            {
                if (domain.Refusal(life.Sex, life.Age, spec.Date.Year) is { } refusal)
                    Problems.Add(spec.Members.Name, life.Line, $"this {(life.IsSpouse ? "member's spouse" : "member")} cannot be valued: basis '{basis}' {refusal}");
            }
        }
    }
}
