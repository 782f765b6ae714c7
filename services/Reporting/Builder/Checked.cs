using Longevity.Formats;
using Longevity.Studies.Exhibits;

namespace Longevity.Reporting.Builder;

/// <summary>A part of a draft that is checked by itself.</summary>
internal enum CheckOf
{
    Members,
    Mortality,
    Whole,

    /// <summary>The first fund's best estimate, once the whole has no problem.</summary>
    BestEstimate,
}

/// <param name="Understood">What was read, if nothing was refused.</param>
internal sealed record Checked(IReadOnlyList<Problem> Problems, IReadOnlyList<Diagnostic> Warnings, Exhibit Understood)
{
    public static Checked Nothing { get; } = new([], [], Together.Nothing);

    /// <summary>Whether it is of an earlier state of the draft, whose latest is still being checked.</summary>
    public bool IsStale { get; init; }

    public Preview? Preview { get; init; }

    /// <summary>This check of the whole, with what the best estimate's adds.</summary>
    public Checked With(Checked valued) =>
        valued.IsStale
            ? this with
            {
                IsStale = true,
            }
            : valued with
            {
                Warnings =
                [
                    .. Warnings,
                    .. valued.Warnings.ExceptBy(Warnings.Select(one => (one.Code, one.Subject)), one =>
                        (one.Code, one.Subject)
                    ),
                ],
                Understood = Understood,
            };

    /// <summary>Its messages stay, so that the controls which they bring up do. Its figures go.</summary>
    public Checked AsStale() => this with { IsStale = true, Understood = Together.Nothing, Preview = null };
}
