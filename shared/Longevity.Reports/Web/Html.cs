using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Longevity.Reports.Web;

/// <summary>
/// Markup that is safe to send. In <see cref="Of"/>, whatever fills a hole is escaped unless it is itself
/// <see cref="Html"/>.
/// </summary>
internal readonly record struct Html(string Markup)
{
    public static Html None => new("");

    public static Html Of(ref Builder builder) => new(builder.Text.ToString());

    public static Html Join(params IEnumerable<Html> parts) => new(string.Concat(parts.Select(part => part.Markup)));

    [InterpolatedStringHandler]
    internal readonly ref struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => Text.Append(markup);

        public void AppendFormatted<T>(T value, string? format = null) =>
            Text.Append(
                value switch
                {
                    Html html => html.Markup,
                    IEnumerable<Html> parts => Join(parts).Markup,
                    IFormattable formattable => WebUtility.HtmlEncode(formattable.ToString(format, null)),
                    _ => WebUtility.HtmlEncode(value?.ToString()),
                }
            );
    }
}
