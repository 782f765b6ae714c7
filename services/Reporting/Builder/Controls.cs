using System.Text.Json.Nodes;
using Longevity.Actuarial.Payments;
using Longevity.Formats.Members;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>Controls that each stand for one key of a study.</summary>
internal static class Controls
{
    private const string On = "true";

    public static string IdOf(params string[] path) => string.Join('/', path.Select(Uri.EscapeDataString));

    public static Control Words(this StudyText study, string[] path, string label, string? help = null) =>
        new(IdOf(path), label, ControlKind.Text, study.Text(path) ?? "")
        {
            Keys = [.. path.Skip(path.Length > 2 ? 2 : path.Length - 1)],
            Path = string.Join('.', path),
            Help =
                study[path] is JsonObject { Count: > 0 } inner && inner["file"] is null
                    ? "The study file has a table here, which typing replaces."
                    : help,
            Apply = value => study.Set(path, value),
        };

    public static Control Date(this StudyText study, string[] path, string label, string? help = null) =>
        study.Words(path, label, help) with
        {
            Kind = ControlKind.Date,
        };

    /// <summary>A yearly rate. Other text than a number, such as an index's name, stays as it is.</summary>
    public static Control Percent(this StudyText study, string[] path, string label, string? help = null) =>
        PerCent.Rate.Of(study, path, label, help);

    public static Control Share(this StudyText study, string[] path, string label, string? help = null) =>
        PerCent.Share.Of(study, path, label, help);

    /// <summary>Two numbers could have the day or the month first, so they are asked about.</summary>
    public static Control DayOfYear(this StudyText study, string[] path, string label)
    {
        var plain = study.Words(path, label, "Such as 1 April.");
        var typed = plain.Value.TrimEnd(TypedNumbers.Doubt);
        return plain with
        {
            Value = typed,
            Question =
                typed == plain.Value
                    ? null
                    : new("Which day is that?", [.. DaysIn(typed).Select(day => new Choice(day, day))]),
            Apply = value =>
                study.Set(
                    path,
                    DaysIn(value) switch
                    {
                        [] => value,
                        [var only] => only,
                        _ => $"{value}{TypedNumbers.Doubt}",
                    }
                ),
        };

        static List<string> DaysIn(string text) =>
            text.Split('-', '/', '.') is [{ Length: 1 or 2 } one, { Length: 1 or 2 } other]
                ?
                [
                    .. ((string[])[$"{other}-{one}", $"{one}-{other}"])
                        .Select(Padded)
                        .Select(IncreaseDays.Parse)
                        .OfType<IncreaseDay>()
                        .Select(day => $"{day}")
                        .Distinct(),
                ]
                : [];

        static string Padded(string day) => string.Join('-', day.Split('-').Select(part => part.PadLeft(2, '0')));
    }

    public static Control Button(string id, string label, Action press) =>
        new(id, label, ControlKind.Button, "") { Apply = _ => press() };

    public static Control OneOf(
        this StudyText study,
        string[] path,
        string label,
        params IEnumerable<Choice> choices
    ) => study.Words(path, label).Choosing(choices);

    /// <summary>A value that is not among the choices is offered too, so that the form never hides one.</summary>
    public static Control Choosing(this Control control, IEnumerable<Choice> choices) =>
        control with
        {
            Kind = ControlKind.Choice,
            Choices = [.. choices.Append(new(control.Value, control.Value)).DistinctBy(choice => choice.Value)],
        };

    /// <summary>Items are typed with commas between them.</summary>
    public static Control Several(this StudyText study, string[] path, string label, string? help = null) =>
        study.Words(path, label, help) with
        {
            Value = string.Join(", ", study.List(path)),
            Apply = value => study.SetList(path, Items(value)),
        };

    public static Control Flag(this StudyText study, string[] path, string label) =>
        Tick(IdOf(path), label, study[path] is not null && study.Text(path) != "false", isOn =>
            study.Set(path, isOn ? On : "")
        ) with
        {
            Keys = [path[^1]],
            Path = string.Join('.', path),
        };

    public static Control Tick(string id, string label, bool isOn, Action<bool> set) =>
        new(id, label, ControlKind.Tick, isOn ? On : "")
        {
            Apply = value =>
            {
                if (value.Length > 0 != isOn)
                    set(!isOn);
            },
        };

    /// <summary>The same control, which then does something more.</summary>
    public static Control Then(this Control control, Action<string> more) =>
        control with
        {
            Apply = control.Apply + more,
        };

    /// <summary>The same control, which first does something else.</summary>
    public static Control After(this Control control, Action<string> first) =>
        control with
        {
            Apply = first + control.Apply,
        };

    public static string[] Items(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
