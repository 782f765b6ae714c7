using System.Diagnostics.CodeAnalysis;

namespace Longevity.Hosting;

/// <summary>
/// The program that is compiled to native code has no bus, web server or MongoDB driver, since those generate code as
/// they run. Its launcher gives such work to the full program. The compiler leaves out what these checks guard.
/// </summary>
internal static class NativeProgram
{
    private const string Switch = "Longevity.IsNative";

    [FeatureSwitchDefinition(Switch)]
    public static bool IsRunning => AppContext.TryGetSwitch(Switch, out var isSet) && isSet;

    /// <param name="work">Such as "serve".</param>
    public static SettingsException Cannot(string work) =>
        new([$"The native program cannot {work}. Set LONGEVITY_NATIVE=0, so that 'longevity' starts the full one."]);
}
