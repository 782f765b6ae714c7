using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Longevity.Reports.Web;

/// <summary>A Razor component with its parameters. Razor escapes whatever text they hold.</summary>
internal sealed record Markup(Type Component, Dictionary<string, object> Parameters)
{
    // Letters of any language stay as they are, since every page is in UTF-8.
    private static readonly ServiceProvider Services = new ServiceCollection()
        .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
        .BuildServiceProvider();

    /// <summary>For placing it inside another.</summary>
    public RenderFragment Fragment =>
        builder =>
        {
            builder.OpenComponent(0, Component);
            builder.AddMultipleAttributes(1, Parameters);
            builder.CloseComponent();
        };

    public static Markup Of<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] TComponent>(
        params (string Name, object Value)[] parameters
    )
        where TComponent : IComponent => new(typeof(TComponent), parameters.ToDictionary());

    public async Task<string> Render()
    {
        var parameters = ParameterView.FromDictionary(
            Parameters.ToDictionary(one => one.Key, object? (one) => one.Value)
        );
        await using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        return await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync(Component, parameters)).ToHtmlString()
        );
    }
}
