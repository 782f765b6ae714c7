using Longevity.Formats.Studies.Yaml;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Studies;

/// <param name="Frequency">For members whose row does not give one.</param>
/// <param name="Escalation">For members whose row does not give one.</param>
internal sealed record ValuationSpec(
    Place Place,
    FileReference Members,
    DateOnly Date,
    InterestSpec Interest,
    IReadOnlyList<string> Bases,
    IReadOnlyList<string> Stresses,
    Timing Timing,
    int Frequency,
    double Escalation,
    bool RandomLifetimes,
    TableOptions Options)
{
    public RiskMargin? RiskMargin { get; private init; }

    internal static ValuationSpec Read(Section section)
    {
        var spec = ReadTerms(section);
        return spec with { RiskMargin = RiskMarginKeys.Read(section, spec.Date) };
    }

    private static ValuationSpec ReadTerms(Section section) => new(
        section.Place,
        section.Required("members", Scalars.File, "The member file."),
        section.Required("date", Scalars.Date, "The valuation date, such as 2024-01-01."),
        InterestSpec.Read(section),
        section.Required("bases", Scalars.NameIn("bases").List(), "The bases to value on. More than one shows model risk."),
        section.List("stresses", Scalars.NameIn("stresses"), "Stresses whose capital to compute."),
        AnnuityKeys.Timing(section),
        section.Get("frequency", Scalars.Choice([.. Inputs.MemberReader.Frequencies.Select(count => ($"{count}", count))]), "1", "Payments a year, where the member file gives none."),
        section.Get("escalation", AnnuityKeys.Escalation, "0%", "The yearly rise of pensions, where the member file gives none."),
        section.Get("random_lifetimes", Scalars.Boolean, "false", "Adds the chance in members' own lifetimes to the simulation. Its cost grows with the number of members."),
        TableOptions.Read(section, Inputs.MemberFields.All));
}
