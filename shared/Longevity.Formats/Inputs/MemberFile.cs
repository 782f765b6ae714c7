namespace Longevity.Formats.Inputs;

/// <summary>What was understood of a member file. It holds no member's own data.</summary>
/// <param name="Ages">Of members and spouses.</param>
internal sealed record MemberSummary(int Members, int Women, int Deferred, int WithSpouse, double TotalPension, AgeRange Ages, IReadOnlyList<string> IgnoredColumns);

/// <summary>The youngest or oldest life of a sex, which every basis must reach.</summary>
internal sealed record ExtremeLife(Sex Sex, double Age, int Line, bool IsSpouse);

/// <param name="Members">Merged where their terms are the same, unless their own lifetimes are to be drawn.</param>
internal sealed record MemberFile(Member[] Members, IReadOnlyList<string> Segments, MemberSummary Summary, IReadOnlyList<ExtremeLife> Extremes);
