using Longevity.Formats.Tabular;

namespace Longevity.Formats.Inputs;

/// <summary>The columns of a member file.</summary>
internal static class MemberFields
{
    public static Field Id { get; } = new("id", "member id", "member number", "member no", "policy", "policy id", "policy number", "policy no");

    public static Field Sex => PopulationTable.Sex;

    public static Field Age { get; } = new("age", "exact age", "member age", "current age", "alter", "alder");

    public static Field DateOfBirth { get; } = new("date_of_birth", "dob", "birth date", "birthday", "born", "geburtsdatum", "fødselsdato", "date de naissance");

    public static Field Pension { get; } = new("pension", "annual pension", "yearly pension", "pension pa", "pension amount", "annuity", "amount", "benefit", "annual benefit", "jahresrente");

    public static Field StartAge { get; } = new("start_age", "retirement age", "pension age", "normal retirement age", "nra");

    public static Field Escalation { get; } = new("escalation", "escalation rate", "indexation", "pension increase");

    public static Field Frequency { get; } = new("frequency", "payment frequency", "payments per year");

    public static Field SpouseFraction { get; } = new("spouse_fraction", "spouse's fraction", "spouse percentage", "spouse pct", "spouse proportion", "reversion");

    public static Field SpouseAge { get; } = new("spouse_age", "spouse's age", "age of spouse", "partner age");

    public static Field SpouseDateOfBirth { get; } = new("spouse_date_of_birth", "spouse's date of birth", "spouse dob", "spouse birth date", "partner dob");

    public static Field SpouseSex { get; } = new("spouse_sex", "spouse's sex", "spouse gender", "partner sex");

    public static Field Guarantee { get; } = new("guarantee", "guarantee period", "guarantee years", "guaranteed years", "period certain");

    public static Field Rating { get; } = new("mortality_rating", "rating", "mortality factor", "mortality multiplier");

    public static Field Segment { get; } = new("segment");

    public static IReadOnlyList<Field> All { get; } =
        [Id, Sex, Age, DateOfBirth, Pension, StartAge, Escalation, Frequency, Guarantee, SpouseFraction, SpouseAge, SpouseDateOfBirth, SpouseSex, Rating, Segment];
}
