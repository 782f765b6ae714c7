using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Engine.Data;
using Longevity.Engine.Planning;
using Longevity.Engine.Running;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Engine.Comparing;

/// <summary>One valuation of a run, with the run's files.</summary>
internal sealed class RunSide(StudyBundle bundle, string valuation, Dictionary<string, LiabilityResult> results)
{
    private readonly Lazy<Study> study = new(bundle.ReadStudy);

    // The steps that have fitted its bases so far, by their ids.
    private readonly Dictionary<string, StepOutput> fits = [];

    public string Name => valuation;

    public StudyBundle Bundle => bundle;

    public Study Study => study.Value;

    public ValuationSpec Valuation => Study.Valuations[valuation];

    /// <summary>Those that its member file has.</summary>
    public List<string> Tranches => [.. (results.Values.First().Tranches ?? []).Keys];

    public List<string> Segments => [.. (results.Values.First().Segments ?? []).Keys];

    /// <summary>On its first basis, as the run reported it.</summary>
    public double BestEstimate => results.Values.First().BestEstimate;

    /// <summary>
    /// One of its bases, in a run that has them. A basis is the same whatever is valued on it, so it is fitted
    /// once.
    /// </summary>
    public Basis Fit(MemoryRun run, string basis)
    {
        run.DoUpTo(Plan.ReadStep);
        foreach (var (stepId, fit) in fits)
            run.Adopt(stepId, fit);
        run.DoUpTo(Plan.FitStep(basis));
        foreach (var stepId in Study.WithAllBeneath(basis).Select(Plan.FitStep))
            fits[stepId] = run.Outputs[stepId];
        return run.Inputs.Basis(basis);
    }

    public InputFile Open(FileReference file) =>
        bundle.Files.FirstOrDefault(one => one.Name == file.Name)
        ?? throw new InvalidInputException(file.Name, null, "is gone.");

    /// <summary>A curve as this run read it, at its own date, which needs no file.</summary>
    public CurveSource AsRead(CurveSource source) => CurveSource.Of(Read(source));

    /// <summary>Its indices, each with the curve and the limits that it came to.</summary>
    public Dictionary<string, IndexSpec> Indices() =>
        IndexSpec
            .Resolve(Valuation.IndicesAmong(Study.Indices), Read)
            .ToDictionary(
                index => index.Key,
                index => Study.Indices[index.Key] with { Index = null, Known = index.Value }
            );

    private YieldCurve Read(CurveSource source)
    {
        var problems = new Problems();
        return CurveReader.Read(source, Open, problems, Valuation.Date)
            ?? throw new InvalidInputException(problems.ToList());
    }
}
