using Longevity.Actuarial;
using Longevity.Actuarial.Bases;
using Longevity.Actuarial.Measures;
using Longevity.Formats;

namespace Longevity.Studies.Bases;

/// <summary>What a study is told when its recommended basis names no edition.</summary>
internal static class EditionWarning
{
    /// <param name="bases">Those that name none.</param>
    /// <param name="effect">A clause that says what a figure would be on edition 2.</param>
    public static Notice Of(IReadOnlyList<string> bases, string effect) =>
        new Notice(
            "edition-not-stated",
            $"{Opening(bases)} State 'edition: 1' to keep that, or 'edition: 2', on which {effect}.",
            "edition"
        );

    /// <summary>For a basis on which nothing is valued directly.</summary>
    /// <param name="latest">Null if edition 2 cannot be fitted.</param>
    public static Notice Of(string name, Basis basis, Basis? latest)
    {
        if (latest is null)
        {
            return new Notice(
                "edition-not-stated",
                $"{Opening([name])} Its data is too little for 'edition: 2'; stating that shows what is needed. "
                    + "State 'edition: 1' to keep this one.",
                "edition"
            );
        }
        var lives =
            from sex in basis.Domain.Sexes
            let own = Outlook.Of(basis, sex)
            where own is not null
            select $"{Outlook.Of(latest, sex)?.LaterExpectancy:0.0} years and not {own.LaterExpectancy:0.0} ({sex.Name()})";
        var year = basis.Domain.History.LastYear + 1 + Outlook.Years;
        return Of([name], $"those who are {Outlook.PensionAge} in {year} would live {Wording.List([.. lives])}");
    }

    private static string Opening(IReadOnlyList<string> bases) =>
        $"No edition is stated for {Wording.Quotes(bases)}, so it stays on edition 1 of the recommended basis, "
        + "which carries the recent pace of improvement on for ever and at every age.";
}
