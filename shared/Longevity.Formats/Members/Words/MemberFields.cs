using Longevity.Formats.Tabular;

namespace Longevity.Formats.Members.Words;

/// <summary>
/// The columns of a member file. A spelling listed here always means its column, and wins over a header that is only
/// recognised by its words.
/// </summary>
internal static class MemberFields
{
    public static Field Id { get; } =
        new("id", "member id", "member number", "member no", "policy", "policy id", "policy number", "policy no");

    public static Field Sex => SexColumns.Field;

    public static Field Age { get; } = new("age", "exact age", "member age", "current age", "alter", "alder");

    public static Field DateOfBirth { get; } =
        new(
            "date_of_birth",
            "dob",
            "birth date",
            "birthday",
            "born",
            "geburtsdatum",
            "fødselsdato",
            "date de naissance"
        );

    public static Field Status { get; } = new("status");

    public static Field DateOfDeath { get; } = new("date_of_death");

    /// <summary>Yes or no.</summary>
    public static Field Dead { get; } = new("dead");

    public static Field Tranche { get; } = new("tranche");

    public static Field Pension { get; } =
        new(
            "pension",
            "annual pension",
            "yearly pension",
            "pension pa",
            "pension amount",
            "annuity",
            "amount",
            "benefit",
            "annual benefit",
            "jahresrente"
        );

    public static Field StartAge { get; } =
        new("start_age", "retirement age", "pension age", "normal retirement age", "nra");

    public static Field StartDate { get; } = new("start_date");

    public static Field EndAge { get; } = new("end_age");

    public static Field Escalation { get; } = new("escalation", "escalation rate", "indexation", "pension increase");

    public static Field Revaluation { get; } = new("revaluation");

    public static Field LumpSum { get; } = new("lump_sum");

    public static Field Frequency { get; } = new("frequency", "payment frequency", "payments per year");

    public static Field Timing { get; } =
        new("timing", "payment timing", "advance or arrears", "advance arrears", "zahlungszeitpunkt");

    public static Field IncreaseDate { get; } =
        new(
            "increase_date",
            "pension increase date",
            "escalation date",
            "indexation date",
            "policy anniversary",
            "anniversary date"
        );

    public static Field Salary { get; } =
        new(
            "salary",
            "pensionable salary",
            "pensionable pay",
            "annual salary",
            "salary pa",
            "gehalt",
            "jahresgehalt",
            "salaris",
            "løn",
            "salaire"
        );

    /// <summary>Years, or the date of joining.</summary>
    public static Field Service { get; } =
        new(
            "service",
            "pensionable service",
            "years of service",
            "service years",
            "past service",
            "date of joining",
            "date joined",
            "date joined scheme",
            "dienstjahre",
            "dienstjaren"
        );

    public static Field Accrual { get; } = new("accrual", "accrual rate");

    /// <summary>Yes or no.</summary>
    public static Field Married { get; } = new("married", "joint", "joint life");

    public static Field SpouseFraction { get; } =
        new(
            "spouse_fraction",
            "spouse's fraction",
            "spouse percentage",
            "spouse pct",
            "spouse proportion",
            "reversion"
        );

    public static Field SpousePension { get; } = new("spouse_pension");

    public static Field SpouseAge { get; } = new("spouse_age", "spouse's age", "age of spouse", "partner age");

    public static Field SpouseDateOfBirth { get; } =
        new("spouse_date_of_birth", "spouse's date of birth", "spouse dob", "spouse birth date", "partner dob");

    public static Field SpouseSex { get; } = new("spouse_sex", "spouse's sex", "spouse gender", "partner sex");

    public static Field Guarantee { get; } =
        new("guarantee", "guarantee period", "guarantee years", "guaranteed years", "period certain");

    public static Field Rating { get; } =
        new("mortality_rating", "rating", "mortality factor", "mortality multiplier", "rating multiplier");

    public static Field Segment { get; } = new("segment");

    /// <summary>
    /// Fields whose names are everyday words with other meanings. Unless written exactly, their values must fit too.
    /// </summary>
    public static IReadOnlyList<Field> NeedingEvidence { get; } =
    [Status, DateOfDeath, Dead, StartDate, EndAge, Revaluation, LumpSum, SpousePension];

    /// <summary>Those that are looked for only where the study has terms for active members.</summary>
    public static IReadOnlyList<Field> OfActives { get; } = [Salary, Service, Accrual];

    public static IReadOnlyList<Field> All { get; } =
    [
        Id,
        Sex,
        Age,
        DateOfBirth,
        Status,
        DateOfDeath,
        Dead,
        Tranche,
        Pension,
        StartAge,
        StartDate,
        EndAge,
        Escalation,
        Revaluation,
        LumpSum,
        Frequency,
        Timing,
        IncreaseDate,
        Salary,
        Service,
        Accrual,
        Married,
        Guarantee,
        SpouseFraction,
        SpousePension,
        SpouseAge,
        SpouseDateOfBirth,
        SpouseSex,
        Rating,
        Segment,
    ];
}
