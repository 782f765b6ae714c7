using Longevity.Formats.Studies.Yaml;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Studies;

/// <param name="Frequency">For members whose row does not give one.</param>
/// <param name="Escalation">For members whose row does not give one.</param>
public sealed record ValuationSpec(
    Place Place,
    FileReference Members,
    DateOnly Date,
    YieldCurve Interest,
    IReadOnlyList<string> Bases,
    IReadOnlyList<string> Stresses,
    Timing Timing,
    int Frequency,
    double Escalation,
    TableOptions Options)
{
    internal static ValuationSpec Read(Section section) => new(
        section.Place,
        section.Required("members", Scalars.File, "The member file."),
        section.Required("date", Scalars.Date, "The valuation date, such as 2024-01-01."),
        YieldCurve.Flat(section.Required("interest", Terms.InterestRate, "The yearly interest rate, such as 2%.")),
        section.Required("bases", Scalars.NameIn("bases").List(), "The bases to value on. More than one shows model risk."),
        section.List("stresses", Scalars.NameIn("stresses"), "Stresses whose capital to compute."),
        Terms.Timing(section),
        section.Get("frequency", Scalars.Choice([.. Inputs.MemberReader.Frequencies.Select(count => ($"{count}", count))]), "1", "Payments a year, where the member file gives none."),
        section.Get("escalation", Terms.Escalation, "0%", "The yearly rise of pensions, where the member file gives none."),
        TableOptions.Read(section, Inputs.MemberFields.All));
}
