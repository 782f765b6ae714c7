using Longevity.Actuarial;
using Longevity.Actuarial.Funds;
using Longevity.Formats;
using Longevity.Studies.Exhibits;

namespace Longevity.Studies.Changes;

/// <summary>What a user is told of a reconciliation. It gives numbers of people, and never names one.</summary>
internal sealed class ReconciliationRemarks(ChangeSpec spec, Reconciliation people)
{
    private const string OneLine = "So deaths, leavers, joiners and amounts are shown as one line.";

    /// <summary>Such as "3 people, with pensions of 12,000 a year, are no longer in the member file".</summary>
    public string Absence =>
        $"{People(people.Absent.Count)} with pensions of {Figures.Money(people.PensionOfAbsent)} a year "
        + $"{(people.Absent.Count == 1 ? "is" : "are")} no longer in the member file";

    /// <param name="whereListed">Where the people can be found, such as "listed in a.csv".</param>
    public IEnumerable<Diagnostic> All(string whereListed)
    {
        if (people.Fault is { } fault)
        {
            yield return Warning(
                fault with
                {
                    Text = $"{fault.Text} Until then nobody is followed from one file to the other. {OneLine}",
                }
            );
        }
        else if (people.NeedsMissing)
        {
            yield return Warning(
                new(
                    "missing-not-stated",
                    $"{Absence}, and nothing says whether they died or left. "
                        + $"{OneLine} Compare again with 'missing' as dead or left.",
                    "missing"
                )
            );
        }
        else if (people.Absent.Count > 0)
        {
            yield return Assumption(
                new(
                    Anomaly.Absent.Code,
                    $"{Absence}, and taken to have {(spec.Missing == MemberStatus.Dead ? "died" : "left")}. "
                        + $"They are {whereListed}.",
                    "missing"
                )
            );
        }
        else if (spec.Missing is not null)
        {
            yield return Assumption(
                new(
                    "missing-not-needed",
                    "'missing' is not needed, since nobody has dropped out of the member file.",
                    "missing"
                )
            );
        }

        var anomalies = people.Findings.CountBy(finding => finding.Anomaly).Where(one => one.Key != Anomaly.Absent);
        foreach (var (anomaly, count) in people.Fault is null ? anomalies : [])
            yield return Warning(new(anomaly.Code, $"{anomaly.Text}. This concerns {People(count)}, {whereListed}."));
    }

    private static string People(int count) => count == 1 ? "1 person" : $"{count:N0} people";

    private Diagnostic Warning(Notice notice) => Diagnostic.Warning(spec.Place.Subject, notice);

    private Diagnostic Assumption(Notice notice) => Diagnostic.Assumption(spec.Place.Subject, notice);
}
