using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>The one rule for every rate and share: a number is in per cent. One that looks like a fraction is asked about.</summary>
/// <param name="MostUsual">In per cent. A number is taken to look like a fraction if 100 times it is no more than this.</param>
internal sealed record PerCent(decimal MostUsual)
{
    public static PerCent Rate { get; } = new(20);

    public static PerCent Share { get; } = new(100);

    public static PerCent Multiple { get; } = new(200);

    /// <summary>For a key that allows up to so many per cent.</summary>
    public static PerCent UpTo(decimal most) =>
        most >= 500 ? Multiple
        : most >= 90 ? Share
        : new(Math.Min(most, Rate.MostUsual));

    public Control Of(StudyText study, string[] path, string label, string? help = null) =>
        Showing(study.Words(path, label, help), study.List(path), items => string.Join("; ", items)) with
        {
            Apply = typed => study.Set(path, ToStudy([typed])[0]),
        };

    public Control OfList(StudyText study, string[] path, string label, string? help = null) =>
        Showing(study.Words(path, label, help), study.List(path), items => string.Join("; ", items)) with
        {
            Apply = typed => study.SetList(path, ToStudy(TypedNumbers.Items(typed, item => Bare(item) is not null))),
        };

    /// <param name="join">Writes the items as they are typed.</param>
    public Control Showing(Control plain, List<string> stated, Func<IEnumerable<string>, string> join)
    {
        var shown = stated.ConvertAll(ToPage);
        var isName = shown.Exists(item => Bare(item) is null);
        return plain with
        {
            Value = join(shown),
            IfUnreadable = isName ? "Type a number of per cent, such as 2.5." : null,
            Unit = isName ? null : "%",
            Question =
                stated.Exists(item => item.EndsWith(TypedNumbers.Doubt)) && !isName
                    ? Ask(shown.ConvertAll(item => Bare(item) ?? 0), join)
                    : null,
        };
    }

    /// <summary>A number that is typed with its sign is never asked about.</summary>
    public List<string> ToStudy(List<string> typed)
    {
        var sizes = typed.Select(Bare).OfType<decimal>().Select(Math.Abs).DefaultIfEmpty().ToList();
        var isDoubtful =
            !typed.Exists(item => item.EndsWith('%'))
            && (LooksLikeFraction(sizes.Max()) || (this == Rate && sizes.Max() > MostUsual));
        return typed.ConvertAll(item =>
            Bare(item) is { } number ? $"{TypedNumbers.Write(number)}{(isDoubtful ? TypedNumbers.Doubt : '%')}" : item
        );
    }

    private static decimal? Bare(string text) => TypedNumbers.Parse(text.TrimEnd('%', ' '));

    // In a study, a number with no sign is a fraction.
    private static string ToPage(string stated) =>
        TypedNumbers.Parse(stated) is { } fraction
            ? TypedNumbers.Write(100 * fraction)
            : stated.TrimEnd('%', TypedNumbers.Doubt);

    private bool LooksLikeFraction(decimal size) => size > 0 && 100 * size <= MostUsual;

    private Question Ask(List<decimal> numbers, Func<IEnumerable<string>, string> join)
    {
        var (typed, hundredfold) = (Times(1), Times(100));
        Choice keep = new(typed, $"Keep {typed}");
        return LooksLikeFraction(numbers.Max(Math.Abs))
            ? new(
                $"This is in per cent, so you have given {typed}. Did you mean {hundredfold}?",
                [new(hundredfold, $"Use {hundredfold}"), keep]
            )
            : new($"{typed} is unusually large. Correct it, or keep it.", [keep]);

        string Times(int factor) => join(numbers.Select(number => $"{TypedNumbers.Write(factor * number)}%"));
    }
}
