using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Formats;
using Longevity.Formats.Curves;
using Longevity.Studies.Documents;
using Longevity.Studies.Valuations;

namespace Longevity.Reports.Comparing;

/// <summary>One valuation of a run, with the run's files.</summary>
internal sealed class RunSide(StudyBundle bundle, string valuation, Dictionary<string, LiabilityResult> results)
{
    private readonly Lazy<Study> study = new(() => StudyReader.Read(bundle.Study));

    public IReadOnlyList<InputFile> Files => bundle.Files;

    public Study Study => study.Value;

    public ValuationSpec Valuation => Study.Valuations[valuation];

    /// <summary>Those that its member file has.</summary>
    public List<string> Tranches => [.. (results.Values.First().Tranches ?? []).Keys];

    public List<string> Segments => [.. (results.Values.First().Segments ?? []).Keys];

    public Dictionary<string, Basis> Fitted { get; } = [];

    public InputFile Open(FileReference file) =>
        Files.FirstOrDefault(one => one.Name == file.Name)
        ?? throw new InvalidInputException(file.Name, null, "is gone.");

    /// <summary>As this run read it, at its own date.</summary>
    public YieldCurve Curve(CurveSource source)
    {
        var problems = new Problems();
        return CurveReader.Read(source, Open, problems, Valuation.Date)
            ?? throw new InvalidInputException(problems.ToList());
    }
}
