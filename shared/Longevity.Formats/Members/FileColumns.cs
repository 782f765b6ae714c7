using Longevity.Formats.Members.Headers;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members;

/// <summary>The columns that one kind of file about people can have, and how they are recognised.</summary>
/// <param name="Essentials">
/// The file must have one column of each group. The second gives the age, and tranches can stand for the pension.
/// </param>
/// <param name="UnusedRemedy">What to do about a column that is not used, before the advice to ignore it.</param>
internal sealed record FileColumns(
    IReadOnlyList<Field> Fields,
    Func<Phrase, IEnumerable<HeaderRule>> RulesFor,
    IReadOnlyList<Field[]> Essentials,
    string UnusedRemedy
)
{
    /// <summary>The field that a listed spelling means, given the column's values; null if they fit none.</summary>
    public Func<Field, ValueSample, Field?> ByValues { get; init; } = (field, _) => field;

    /// <summary>The fields that a file's other columns make needless. They are read only if the study names them.</summary>
    public Func<MemberLayout, IReadOnlyList<Field>> Superfluous { get; init; } = _ => [];

    public static FileColumns OfMembers { get; } =
        new(
            MemberFields.All,
            HeaderRules.For,
            [
                [MemberFields.Sex],
                [MemberFields.Age, MemberFields.DateOfBirth],
                [MemberFields.Pension],
            ],
            "Name any that bears on the benefits under 'columns' or 'tranches'"
        )
        {
            ByValues = IfValuesFit,
        };

    // Their headers are everyday words, so a column with other values stays unused.
    private static Field? IfValuesFit(Field listed, ValueSample values)
    {
        var fits =
            listed == MemberFields.Timing ? values.Mostly(TimingWords.IsKnown)
            : listed == MemberFields.Married ? values.Mostly(word => MarriedWords.Meaning(word) is not null)
            : listed != MemberFields.IncreaseDate
                || values.AreDates
                || values.Mostly(cell => cell.Any(char.IsDigit) && !AgeBlocks.IsNumber(cell));
        return fits ? listed : null;
    }
}

/// <summary>What a study's rating factors need from a file.</summary>
/// <param name="Columns">The factors that are columns, such as segment.</param>
/// <param name="PensionBounds">Every bound of a band of pensions, rising.</param>
internal sealed record FactorNeeds(IReadOnlyList<string> Columns, IReadOnlyList<double> PensionBounds)
{
    public static FactorNeeds None { get; } = new([], []);

    public bool IsEmpty => Columns.Count == 0 && PensionBounds.Count == 0;

    public static FactorNeeds Union(IEnumerable<FactorNeeds> needs) =>
        needs.Aggregate(None, (all, one) =>
            new([.. all.Columns.Union(one.Columns)], [.. all.PensionBounds.Union(one.PensionBounds).Order()])
        );
}
