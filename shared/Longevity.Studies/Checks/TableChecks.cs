using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Tables;
using Longevity.Formats;
using Longevity.Studies.Documents;
using Longevity.Studies.Measures;
using Longevity.Studies.Valuations;

namespace Longevity.Studies.Checks;

/// <summary>Checks lives against what only a table read from a file has: select rates, and years of birth.</summary>
internal sealed class TableChecks(Study study, StudyInputs inputs)
{
    /// <summary>Null for a life on ultimate rates.</summary>
    public Selection? SelectionOf(MeasureSpec spec)
    {
        var basis = study.PartsOf(spec.Basis)[TableRoles.Members];
        if (spec.Duration is not { } duration)
        {
            WarnIfSelect(
                basis,
                spec.Place,
                $"Basis '{basis}' is a select and ultimate table. "
                    + "Only its ultimate part is used, since the life has no 'duration'.",
                "duration"
            );
            return null;
        }

        if (TableOf(basis)?.SelectRatios.GetValueOrDefault(spec.Life.Sex) is not { } ratios)
        {
            inputs.Problems.Add(
                spec.Place.Problem(
                    "duration",
                    $"basis '{basis}' has no {spec.Life.Sex.Name()} select rates. Remove 'duration', "
                        + "or use a select table in the Society of Actuaries' XML or CSV format."
                )
            );
            return null;
        }

        if (TableOf(basis) is { SelectAgesAreAssumed: true })
        {
            inputs.Problems.Warn(
                Subject.Basis(basis),
                "select-ages-ambiguous",
                $"The select rates are read by the age at selection, but could be listed by "
                    + "attained age. Check one against the published table, and state 'select_ages': "
                    + "selection or attained.",
                "select_ages"
            );
        }
        var selection = new Selection(ratios, duration);
        foreach (
            var age in spec
                .Grid.Select(cell => cell.Age)
                .Prepend(spec.Life.Age)
                .Where(age => !selection.Covers(age))
                .Take(1)
        )
        {
            inputs.Problems.Add(
                spec.Place.Problem(
                    "duration",
                    $"basis '{basis}' has no select rates for a life selected at {age - duration}. "
                        + "Check 'age' and 'duration'.",
                    "age"
                )
            );
        }
        return selection;
    }

    /// <param name="youngest">The lowest age at which a life of the fund reads the basis.</param>
    public void CheckFund(string basis, ValuationSpec spec, int youngest)
    {
        WarnIfSelect(
            basis,
            spec.Place,
            $"Basis '{basis}' is a select and ultimate table. " + "Only its ultimate part is used for a fund."
        );
        if (youngest <= Lifetime.OldestAge)
            CheckBirths(basis, [spec.Settings.Date.Year - youngest]);
    }

    public void CheckBirths(string basis, IEnumerable<int> births)
    {
        if (TableOf(basis)?.Births is { } known && !births.All(known.Contains))
        {
            inputs.Problems.Warn(
                Subject.Basis(basis),
                "births-outside-table",
                $"The table has those born in {known}. Lives born in other years get the rates "
                    + "of the nearest of them."
            );
        }
    }

    private void WarnIfSelect(string basis, Place place, string text, params IReadOnlyList<string> keys)
    {
        if (TableOf(basis)?.SelectRatios.Count > 0)
            inputs.Problems.Warn(place.Subject, "select-rates-not-used", text, keys);
    }

    private TableBasis? TableOf(string basis) => inputs.Tables.GetValueOrDefault(basis) as TableBasis;
}
