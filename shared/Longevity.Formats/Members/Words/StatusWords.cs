using Longevity.Actuarial.Funds;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members.Words;

/// <summary>
/// The usual words for each status. Those that systems use in two ways are left out on purpose, so that the study must
/// say: single letters, and words such as "leaver", "withdrawn" and "suspended", which may or may not have a benefit
/// left.
/// </summary>
/// <param name="own">The study's words, which come first.</param>
internal sealed class StatusWords(IReadOnlyDictionary<string, MemberStatus> own)
{
    private static readonly (MemberStatus? Status, string Words)[] Entries =
    [
        (
            MemberStatus.Active,
            "active, actives, active member, in service, contributing, contributor, employed, aktiv, "
                + "aktive, aktiver, aktiv versichert, aktiver versicherter"
        ),
        (
            MemberStatus.Active,
            "actief, actieve, actieve deelnemer, deelnemer, erhvervsaktiv, bidragsbetalende, actif, "
                + "cotisant, en activité"
        ),
        (
            MemberStatus.Deferred,
            "deferred, def, deferreds, deferred member, deferred pensioner, deferred pension, preserved, "
                + "paid up, terminated vested, term vested, vested terminated, deferred vested"
        ),
        (
            MemberStatus.Deferred,
            "anwärter, unverfallbar, unverfallbare anwartschaft, beitragsfrei, aufgeschoben, slaper, "
                + "slapers, gewezen deelnemer, premievrij, uitgesteld"
        ),
        (MemberStatus.Deferred, "hvilende, fripolice, opsat, différé, différée, droits différés, dormant"),
        (
            MemberStatus.Pensioner,
            "pensioner, pensioners, pen, retired, retiree, in payment, in pay, pension in payment, "
                + "annuitant, ill health pensioner, ill health retirement, early retired"
        ),
        (
            MemberStatus.Pensioner,
            "rentner, rentnerin, altersrentner, altersrentnerin, altersrente, invalidenrente, "
                + "invalidenrentner, pensioniert, pensionär, pensionärin, rentenbezüger, rentenempfänger, "
                + "leistungsempfänger"
        ),
        (
            MemberStatus.Pensioner,
            "gepensioneerd, gepensioneerde, ingegaan, pensionist, pensioneret, alderspensionist, "
                + "alderspension, under udbetaling, retraité, retraitée, pensionné, rentier, allocataire"
        ),
        (
            MemberStatus.Dependant,
            "dependant, dependent, dependants, dependant pensioner, dependent pensioner, spouse, "
                + "spouse pensioner, widow, widower, widow(er), survivor, surviving spouse, beneficiary, beneficiaries"
        ),
        (
            MemberStatus.Dependant,
            "witwe, witwer, witwe/r, witwenrente, witwerrente, hinterbliebene, hinterbliebener, "
                + "hinterlassene, ehegattenrente, nabestaande, weduwe, weduwnaar"
        ),
        (
            MemberStatus.Dependant,
            "enke, enkemand, efterladt, efterladte, ægtefælle, ægtefællepensionist, veuve, veuf, "
                + "conjoint survivant, réversataire, réversion"
        ),
        (
            MemberStatus.Child,
            "child, children, child pensioner, child dependant, dependent child, dependant child, orphan, "
                + "kind, waise, halbwaise, vollwaise, waisenrente, kinderrente"
        ),
        (MemberStatus.Child, "wees, wezen, barn, børnepension, orphelin, orpheline, enfant"),
        (
            MemberStatus.Dead,
            "dead, deceased, died, death, died in service, death in service, deceased pensioner, "
                + "verstorben, gestorben, tot, overleden, død, afdød, décédé, décédée, décès"
        ),
        (
            MemberStatus.Left,
            "left, transferred out, transfer out, refund, refunded, no liability, no further liability, "
                + "fully commuted, trivially commuted, trivial commutation, cashed out"
        ),
        (
            MemberStatus.Left,
            "abgefunden, übertragen, afgekocht, overgedragen, waardeoverdracht, overført, genkøbt, "
                + "udtrådt uden ret, transféré, transférée, racheté"
        ),
        // These say only that the person has not died.
        (null, "alive, living, in force, lebend, lebt, levend, in leven, i live, vivant, en vie"),
    ];

    private static readonly Dictionary<string, MemberStatus?> Usual = Entries
        .SelectMany(entry => entry.Words.Split(", "), (entry, word) => (Key: Names.Key(word), entry.Status))
        .DistinctBy(entry => entry.Key)
        .ToDictionary();

    private static readonly HashSet<string> Marital = Keys(
        "married, single, divorced, separated, unmarried, widowed, civil partner, cohabiting, verheiratet, "
            + "ledig, geschieden, verwitwet, gehuwd, ongehuwd, gescheiden, "
            + "alleenstaand, samenwonend, gift, ugift, skilt, marié, mariée, célibataire, divorcé, divorcée, pacsé"
    );

    private static readonly HashSet<string> Widowed = Keys(
        "widow, widower, witwe, witwer, weduwe, weduwnaar, enke, enkemand, veuf, veuve"
    );

    public static bool IsMarital(string word) => Marital.Contains(Names.Key(word));

    public static bool CouldBeMarital(string word) => IsMarital(word) || Widowed.Contains(Names.Key(word));

    /// <summary>Whether the study gives this word.</summary>
    public bool IsOwn(string word) => own.Keys.Any(name => Names.AreSame(name, word));

    /// <param name="status">Null for a word that only says that the person is alive.</param>
    public bool TryRead(string word, out MemberStatus? status)
    {
        status = own.Where(pair => pair.Key == word)
            .Concat(own.Where(pair => Names.AreSame(pair.Key, word)))
            .Select(pair => (MemberStatus?)pair.Value)
            .FirstOrDefault();
        return status is not null || Usual.TryGetValue(Names.Key(word), out status);
    }

    private static HashSet<string> Keys(string words) => [.. words.Split(", ").Select(Names.Key)];
}
