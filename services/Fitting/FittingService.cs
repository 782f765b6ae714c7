using Longevity.Contracts;
using Longevity.Hosting;

namespace Longevity.Fitting;

/// <summary>Fits bases.</summary>
internal static class FittingService
{
    public static Service Definition { get; } =
        new("fitting", [Service.Consumer<StepConsumer<FitBasis>>(), Service.Consumer<StepConsumer<ValueChoices>>()]);
}
