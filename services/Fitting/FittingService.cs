using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Fitting;

/// <summary>Fits bases.</summary>
internal static class FittingService
{
    public static Service Definition { get; } =
        new("fitting", [typeof(StepConsumer<FitBasis>), typeof(StepConsumer<ValueChoices>)]);
}
