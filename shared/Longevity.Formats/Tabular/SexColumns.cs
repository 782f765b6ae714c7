using Longevity.Actuarial;

namespace Longevity.Formats.Tabular;

internal static class SexColumns
{
    private static readonly Dictionary<string, Sex> Words = new[]
    {
        (
            Sex.Female,
            "f female females woman women w weiblich frau frauen femme femmes féminin k kvinde kvinder "
                + "kvinna kvinnor kvinner v vrouw vrouwen mujer mujeres femmina femmine donna donne"
        ),
        (
            Sex.Male,
            "m male males man men männlich maennlich mann männer h homme hommes masculin mand mænd "
                + "maend män menn mannen hombre hombres maschio maschi uomo uomini"
        ),
        (Sex.Total, "t total both all persons unisex insgesamt totaal totale ensemble totalt gesamt btsx _t"),
    }
        .SelectMany(group => group.Item2.Split(' ').Select(word => (word, group.Item1)))
        .Concat("both sexes,i alt,begge køn,begge kjønn,båda könen".Split(',').Select(words => (words, Sex.Total)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static Field Field { get; } =
        new("sex", "gender", "geschlecht", "køn", "kon", "sexe", "geslacht", "kön", "kjønn", "sexo", "sesso");

    /// <summary>The usual names of a sex, as headers of a column each.</summary>
    public static Field FieldOf(Sex sex) =>
        new(sex.Name(), [.. Words.Where(word => word.Value == sex && word.Key.Length > 1).Select(word => word.Key)]);

    /// <summary>Null where a cell is missing or refused.</summary>
    public static Sex?[] Sexes(this Column column, bool allowTotal)
    {
        var codes = column.Table.Options.SexCodes;
        var words = (codes is null ? Words : new(codes, StringComparer.OrdinalIgnoreCase)).GetAlternateLookup<
            ReadOnlySpan<char>
        >();
        var sexes = new Sex?[column.Rows];
        var hasM = false;
        var rowOfH = -1;
        var hasCodes = false;
        for (var row = 0; row < sexes.Length; row++)
        {
            var cell = column[row];
            if (words.TryGetValue(cell, out var sex) && (allowTotal || sex != Sex.Total))
            {
                sexes[row] = sex;
                hasM |= cell is "m" or "M";
                rowOfH = rowOfH < 0 && cell is "h" or "H" ? row : rowOfH;
            }
            else if (allowTotal && codes is null && cell.Length > 2 && Heading.SexIn(cell.ToString()) is { } named)
            {
                sexes[row] = named;
            }
            else if (codes is null && cell is "0" or "1" or "2" && !column.Table.IsExcused(row))
            {
                if (!hasCodes)
                {
                    column.RefuseFormat(
                        row,
                        "is a code, and systems differ on which sex it means. "
                            + "Say so in the study, as in 'sex_codes: { male: 1, female: 2 }'.",
                        "sex_codes"
                    );
                }
                hasCodes = true;
            }
            else if (!column.IsMissing(row))
            {
                column.Refuse(
                    row,
                    codes is null
                        ? "is not a sex. Write F or M."
                        : $"is not one of the study's 'sex_codes'. Write {string.Join(" or ", codes.Keys)}"
                            + (allowTotal ? ", or give the code for both sexes together as their 'total'." : "."),
                    "sex_codes"
                );
            }
        }

        if (codes is null && hasM && rowOfH >= 0)
        {
            column.RefuseFormat(
                rowOfH,
                "stands beside 'M', which then may mean women. "
                    + "Say so in the study, as in 'sex_codes: { male: H, female: M }'.",
                "sex_codes"
            );
        }
        return sexes;
    }
}
