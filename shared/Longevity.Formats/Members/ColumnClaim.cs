using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>How sure a header is of its column, surest first.</summary>
internal enum Certainty
{
    OurName,
    ListedSpelling,
    ByWords,
    LastResort,
}

/// <summary>The field that a column's header and values say it is.</summary>
/// <param name="HasEvidence">Whether the column has values, and they fit the field.</param>
internal sealed record ColumnClaim(Column Column, Field Field, Certainty Certainty, bool HasEvidence)
{
    /// <summary>The least wins. A person may have several policies, so the person's own number is the better id.</summary>
    public (bool, Certainty, bool) Rank =>
        (
            Field == MemberFields.Id && Phrase.Of(Column.Header).Has(Concept.Policy | Concept.Pension),
            Certainty,
            !HasEvidence
        );

    /// <summary>Null if it means no field.</summary>
    /// <param name="doubts">By column, it receives why a header that says something is not believed.</param>
    public static ColumnClaim? Of(Column column, MemberSettings settings, Dictionary<int, string> doubts)
    {
        var key = Field.Key(column.Header);
        var header = Phrase.Of(column.Header);
        var rules = settings.Columns.RulesFor(header).ToList();
        var listed = settings.Columns.Fields.FirstOrDefault(field => field.Keys.Contains(key));
        if (listed is null && rules.Count == 0)
            return null;

        var values = new ValueSample(column, new(settings.Statuses));
        var fittingRule = rules.Find(rule => rule.Fits(values));
        var fitting = fittingRule?.Field;
        listed = listed is null ? null : settings.Columns.ByValues(listed, values);
        var isExact = column.Header == listed?.Name && !(listed == MemberFields.Status && values.AreMaritalStatuses);
        var needsEvidence =
            MemberFields.NeedingEvidence.Contains(listed)
            || (listed == MemberFields.Pension && header.Has(Concept.Percent));
        if (listed is not null && (isExact || !needsEvidence || fitting == listed))
        {
            return new(
                column,
                listed,
                key == listed.Keys[0] ? Certainty.OurName : Certainty.ListedSpelling,
                HasEvidence: fitting == listed && !values.IsEmpty
            );
        }
        if (fittingRule is not null)
        {
            return new(
                column,
                fittingRule.Field,
                fittingRule.IsLastResort ? Certainty.LastResort : Certainty.ByWords,
                HasEvidence: !values.IsEmpty
            );
        }

        var candidates = rules.Where(rule => !rule.IsLastResort).Select(rule => rule.Field.Name).Distinct().ToList();
        if (candidates.Count > 0 && !header.Has(Concept.Kind) && !values.AreMaritalStatuses)
        {
            doubts[column.Index] =
                $"its header could mean {Wording.List(candidates, "or")}, but its values do not show that";
        }
        return null;
    }

    public static InvalidInputException Ambiguity(Field field, List<ColumnClaim> claims)
    {
        var headers = Wording.Quotes(claims.Select(claim => MemberLayout.Label(claim.Column)));
        var choose = $"with 'columns: {{ {field.Name}: HEADER }}'.";
        var remedy =
            field == MemberFields.Pension
                ? "If all are to be valued, name each under 'tranches'. "
                    + $"If they are the same pension, choose one {choose}"
                : $"Choose {choose}";
        return claims[0]
            .Column.Table.Refusal($"{headers} could each be the {field.Name}. {remedy}", "columns", "tranches");
    }
}
