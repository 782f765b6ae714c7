using Longevity.Hosting;

namespace Longevity.Fitting;

internal static class FittingService
{
    public static Service Definition { get; } =
        new("fitting", [typeof(FitBasisConsumer), typeof(ValueChoicesConsumer)]);
}
