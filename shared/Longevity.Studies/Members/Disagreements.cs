using System.Text.Json;
using Longevity.Actuarial;
using Longevity.Actuarial.Schemes;
using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Tabular;

namespace Longevity.Studies.Members;

/// <summary>Says which terms lost where rows, tranches and the valuation disagree.</summary>
/// <param name="nameOfTranche">By its index in a record.</param>
internal sealed class Disagreements(Table table, SchemeTerms scheme, Func<int, string> nameOfTranche)
{
    private readonly Dictionary<(int Tranche, RivalTerms Terms), (Loser Loser, Note Note)> notes = [];
    private readonly HashSet<Loser> ofPerson = [];

    /// <summary>Those that have lost on the rows since it was last cleared.</summary>
    public HashSet<Loser> Latest => ofPerson;

    public IEnumerable<Diagnostic> About(Subject valuation) =>
        from one in notes.Values
        let notice = one.Note.Notice
        where notice is not null
        select one.Loser.IsWarned ? Diagnostic.Warning(valuation, notice) : Diagnostic.Assumption(valuation, notice);

    public void OfTranche(int tranche, RivalTerms terms, int row) => Add(tranche, terms, row);

    public void OfValuation(RivalTerms terms, int row) => Add(tranche: -1, terms, row);

    private static string KeyOf(RivalTerms term) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{term}");

    private void Add(int tranche, RivalTerms terms, int row)
    {
        for (var left = terms; left != RivalTerms.None; left &= left - 1)
        {
            var term = left & ~(left - 1);
            if (!notes.TryGetValue((tranche, term), out var known))
            {
                notes[(tranche, term)] = known = Describe(
                    tranche,
                    tranche < 0 && term == RivalTerms.EndAge ? "children_until" : KeyOf(term)
                );
            }
            known.Note.Add(row);
            ofPerson.Add(known.Loser);
        }
    }

    private (Loser, Note) Describe(int tranche, string key)
    {
        var file = table.Sheet.File;
        var name = tranche < 0 ? "" : nameOfTranche(tranche);
        var loser = tranche < 0 ? Loser.Valuation : Loser.Between(scheme.OfTranche(name));
        var text =
            loser == Loser.Valuation
                ? $"The valuation's {key} is not used where a tranche or a row of {file} has another."
            : loser == Loser.Rows
                ? $"The {key} on some rows of {file} is not used, since the tranche {Wording.Quote(name)} overrules it."
            : $"The {key} that 'tranches' gives for {Wording.Quote(name)} is not used where a row of {file} has another.";
        return (loser, new(table, new Notice(loser.Code, text, loser.Keys)));
    }
}
