using Longevity.Formats.Tabular;
using static Longevity.Formats.Members.Headers.Concept;

namespace Longevity.Formats.Members.Headers;

/// <summary>
/// The words of headers in English, German, Dutch, Danish and French. Compounds are split into these. A word that would
/// make an amount or an age something other than the one at the valuation date, such as "leaving" or "projected", must
/// stay out, or have a concept that no rule for them allows.
/// </summary>
internal static class Lexicon
{
    private static readonly (Concept Meaning, string Words)[] Entries =
    [
        (
            None,
            "of the in for per to is on current curr cur present gross exact accrued mf mw mv mk hf yn "
                + "ddmmyyyy dd mm yyyy yy valuation"
        ),
        (
            None,
            "der des pro im zum aktuell aktuelle aktueller brutto tt jjjj het van huidig huidige bruto "
                + "opgebouwd opgebouwde af pr til aktuel nuværende optjent"
        ),
        (None, "de du la le d l à par en actuel actuelle brut brute acquise jj aaaa euro euros"),
        (
            Holder,
            "member mbr mem participant person employee pensioner annuitant retiree payee insured life "
                + "staff membership record"
        ),
        (
            Holder,
            "mitglied mitglieder versicherte versicherten versicherter versicherung personal personen pers "
                + "vers rentner teilnehmer destinatär"
        ),
        (
            Holder,
            "deelnemer verzekerde persoon persoons werknemer relatie medlem forsikret forsikrede kunde "
                + "assuré adhérent affilié participant salarié rentier"
        ),
        (Policy, "policy contract police polis vertrag contrat"),
        (Number, "no nr num number nummer numéro n° nº"),
        (Reference, "id ref reference identifier identifiant"),
        (Holder | Reference, "ni nino bsn cpr ahv avs nir ssn matricule"),
        (Gender, "sex gender geschlecht geslacht køn sexe"),
        (Age, "age alter leeftijd lft alder"),
        (Date, "date dt dat datum dato tag dag"),
        (Birth, "birth born geburt geb geboren geboorte fødsel født naissance né née"),
        (Birth | Date, "dob ddn birthday"),
        (
            Death,
            "death dead died deceased decease dth tod todes sterbe verstorben gestorben ableben overlijden "
                + "overleden overl ovl sterf sterfte død døds dødsfald afdød décès décédé décédée mort"
        ),
        (Death | Date, "dod"),
        (Status, "status stat statut situation état zustand toestand tilstand"),
        (
            Kind,
            "type category class group basis art typ kategorie gruppe bestand soort categorie kategori "
                + "catégorie qualité nature"
        ),
        (Flag, "flag indicator ind code kennzeichen kode"),
        (
            Pension,
            "pension pens pen annuity benefit rente renten ruhegeld ruhegehalt leistung altersrente "
                + "betriebsrente altersleistung alterspension"
        ),
        (
            Pension,
            "pensioen uitkering ouderdomspensioen aanspraak ydelse alderspension livrente arrérage "
                + "arrérages prestation allocation"
        ),
        (Amount, "amount amt betrag höhe bedrag hoogte beløb montant"),
        (Total, "total gesamt totaal samlet samlede totale"),
        (
            Payment,
            "payment payable paid pmt zahlung zahl auszahlung bezug betaling betaal uitbetaling udbetaling "
                + "betalings paiement versement servie versée"
        ),
        (
            Retirement,
            "retirement ret retire retired retiring retd ruhestand pensionierung rücktritt pensionering "
                + "pensioneer tilbagetrækning retraite liquidation jouissance"
        ),
        (Retirement | Age, "altersgrenze referenzalter pensionable"),
        (Normal | Retirement | Age, "npa nra"),
        (Normal | Retirement | Date, "nrd npd"),
        (Retirement | Date, "dor"),
        (
            Normal,
            "normal norm scheme plan regel regulär reguläres ordentlich ordentliches reglementarisch "
                + "reglementarisches richt reglementair reglementaire normale aftalt"
        ),
        (
            Start,
            "start starts commencement commence commences from beginn ab ingang ingangs aanvang fra début effet départ"
        ),
        (Entry, "eintritt entrée"),
        (Joining, "entry entered joined joining join toetreding intrede indtrædelse indmeldelse zugang adhésion"),
        (
            Exit,
            "exit exited leaving left termination terminated withdrawal austritt abgang ausscheiden uittreding "
                + "uittrede uitdienst udtrædelse afgang sortie"
        ),
        (Issue, "issue issued inception"),
        (Birth | Yearly, "yob jahrgang"),
        (Days, "days tagen dagen dage jours"),
        (Salary, "salary earnings gehalt salaris løn salaire"),
        (Service, "service"),
        (Reason, "reason mode grund reden årsag motif"),
        (End, "end ends ende bis eind einde slut ophør fin"),
        (End | Payment, "cease ceases cessation until"),
        (At, "at bei am bij op ved au"),
        (
            Increase,
            "increase inc incr escalation esc indexation indexing uprating cola erhöhung anpassung dynamik "
                + "dynamisierung steigerung trend indexierung teuerung"
        ),
        (
            Increase,
            "indexatie indexering verhoging stijging toeslag regulering stigning indeksering "
                + "revalorisation revalo augmentation"
        ),
        (Increase | Deferment, "revaluation reval"),
        (
            Deferment,
            "deferment deferred deferral def pre anwartschaft aufschub uitstel uitgesteld slapers "
                + "opsat différé différée"
        ),
        (InPayment, "post laufend laufende laufender ingegaan ingegane løbende cours"),
        (
            Spouse,
            "spouse spouses spousal sp sps partner widow widows widower survivor survivors dependant "
                + "dependants dependent reversion reversionary contingent continuation"
        ),
        (
            Spouse,
            "ehegatte ehegatten ehepartner witwe witwen witwer hinterbliebene hinterbliebenen "
                + "hinterlassenen nabestaande nabestaanden weduwe weduwen echtgenoot"
        ),
        (Spouse, "ægtefælle samlever enke efterladte conjoint conjointe époux épouse réversion réversibilité veuve"),
        (
            Share,
            "fraction frac proportion share rate ratio anteil satz quote aandeel deel andel sats taux part quotité"
        ),
        (Percent, "percent percentage pct perc pc prozent procent pourcentage"),
        (Lump, "lump pcls tfc einmal engangs afkoopsom"),
        (Amount, "sum"),
        (Guarantee, "guarantee guaranteed gtee certain garantie garanti"),
        (Duration, "period term duration remaining outstanding zeit dauer rest periode durée"),
        (Mortality, "mortality sterblichkeit dødelighed mortalité"),
        (Factor, "factor multiplier rating faktor facteur"),
        (
            Frequency,
            "frequency freq zahlweise zahlungsweise rhythmus frequentie termijn frekvens hyppighed "
                + "fréquence périodicité fractionnement"
        ),
        (Tranche, "tranche element component slice baustein"),
        (Segment, "segment"),
        (
            Temporary,
            "bridge bridging temporary temp überbrückung überbrückungs prepensioen tijdelijk overbrugging "
                + "ophørende temporaire"
        ),
        (Child, "child children childs orphan kind kinder waise waisen wezen barn børne enfant orphelin"),
        (Rounded, "last next alb anb"),
        (Years, "years yrs jahre jahren jaren ans années"),
        (Months, "months mths monate monaten maanden måneder mdr"),
        (
            Yearly,
            "annual annually annualised annualized ann annum yearly year yr pa py pj jahr jahres jährlich "
                + "jährliche jährlicher jährl jaar jaarlijks jaarlijkse jaarbasis"
        ),
        (Yearly, "år års årlig årligt årlige an annuel annuelle annuels année"),
        (
            HalfYearly,
            "halfyearly semiannual halbjährlich halbjährliche halbjahres halfjaarlijks halvårlig "
                + "semestriel semestrielle semestre"
        ),
        (
            Quarterly,
            "quarterly quarter qtr qtrly pq quartal vierteljährlich vierteljährliche vierteljahres "
                + "kwartaal kvartal kvartalsvis trimestre trimestriel trimestrielle trimestriels"
        ),
        (
            Monthly,
            "monthly month mth mthly mo pm pcm monat monatlich monatliche monatlicher monatl mtl maand "
                + "maandelijks maandelijkse mnd"
        ),
        (Monthly, "måned månedlig månedligt månedlige md mdl mois mensuel mensuelle mensuels"),
        (Pension | Monthly, "mensualité"),
        (FourWeekly, "fourweekly"),
        (HalfMonthly, "halfmonthly"),
        (Fortnightly, "fortnightly fortnight"),
        (
            Weekly,
            "weekly week wk pw woche wochen wöchentlich wöchentliche wekelijks wekelijkse uge ugentlig "
                + "semaine hebdomadaire"
        ),
        (Thousands, "000 000s 1000 thousand thousands tsd tausend teur tchf keur tkr tdkk duizend tusind milliers"),
        (Cents, "pence cents cent rappen øre centimes"),
        // These split into known words, but mean something else or one of two things.
        (Unknown, "endalter eindleeftijd slutalder name naam navn nom"),
    ];

    private static readonly Dictionary<string, Concept> Meanings = Entries
        .SelectMany(entry => entry.Words.Split(' '), (entry, word) => (Word: Names.Fold(word), entry.Meaning))
        .AggregateBy(entry => entry.Word, None, (all, entry) => all | entry.Meaning)
        .ToDictionary();

    // Words this short are too likely to turn up inside others by chance.
    private static readonly string[] ShortParts = ["of", "nr", "no", "id", "dt", "pa", "ar", "at"];

    // What joins the parts of a compound, or makes a plural.
    private static readonly string[] Links = ["", "s", "n", "en", "es"];

    // A period counts even inside a word that is otherwise not known.
    private static readonly (string Stem, Concept Period)[] PeriodStems =
    [
        ("month", Monthly),
        ("monat", Monthly),
        ("maned", Monthly),
        ("mensu", Monthly),
        ("week", Weekly),
        ("woche", Weekly),
        ("quart", Quarterly),
        ("kwart", Quarterly),
        ("kvart", Quarterly),
        ("trimest", Quarterly),
    ];

    public static bool Knows(string word) => Meanings.ContainsKey(word);

    /// <param name="word">Folded.</param>
    public static Concept Meaning(string word)
    {
        if (Meanings.TryGetValue(word, out var meaning))
            return meaning;
        if (word.Length <= 60 && Split(word) is { } compound)
            return compound;

        // The Dutch maand folds to mand, which is inside too many words.
        var period = word.StartsWith("mand", StringComparison.Ordinal) && word.Length > 8 ? Monthly : None;
        return PeriodStems
            .Where(one => word.Contains(one.Stem, StringComparison.Ordinal))
            .Aggregate(Unknown | period, (all, one) => all | one.Period);
    }

    // Working from the end, each place takes the longest word after which the rest splits too.
    private static Concept? Split(string word)
    {
        var from = new Concept?[word.Length + 1];
        from[word.Length] = None;
        for (var start = word.Length - 1; start >= 0; start--)
        {
            for (var end = word.Length; end > start && from[start] is null; end--)
            {
                var part = word[start..end];
                if ((part.Length >= 3 || ShortParts.Contains(part)) && Meanings.TryGetValue(part, out var meaning))
                    from[start] = meaning | Rest(end);
            }
        }

        return from[0];

        Concept? Rest(int end) =>
            Links
                .Where(link => word.AsSpan(end).StartsWith(link, StringComparison.Ordinal))
                .Select(link => from[end + link.Length])
                .FirstOrDefault(rest => rest is not null);
    }
}
