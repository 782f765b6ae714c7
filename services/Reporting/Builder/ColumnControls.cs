using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Tabular;
using Longevity.Studies.Yaml;

namespace Longevity.Reporting.Builder;

/// <summary>Asks what each column of a file about people means.</summary>
/// <param name="pathOf">Where a key such as 'columns' stands.</param>
/// <param name="tranches">Where columns of pensions are named as tranches; null if the file has none.</param>
internal sealed class ColumnControls(Draft draft, Func<string, string[]> pathOf, string[]? tranches)
{
    private const string Ignore = "ignore",
        OwnTranche = "tranche of its own";

    private readonly StudyText study = draft.Text;

    public Panel Panel(string title, string? file, MemberOutline outline, IReadOnlyList<Field> fields)
    {
        // A header that the study names and the file lacks is offered too, so that it can be cleared.
        var named = study.Keys(pathOf("columns")).Select(HeaderOf).Concat(study.List(pathOf(Ignore)));
        var missing = named.Where(header => !outline.Columns.Any(column => IsSame(column.Header, header)));
        var columns = outline.Columns.Concat(
            missing.Distinct().Select(header => new OutlinedColumn(header, "not in the file"))
        );
        return new(title, [.. columns.Select(column => Of(column, fields, outline))])
        {
            StandsFor = (["columns", Ignore], file),
        };
    }

    private static string Plain(string field) => Wording.Capitalised(field.Replace('_', ' '));

    private static bool IsSame(string header, string other) => Names.AreSame(header, other);

    private Control Of(OutlinedColumn column, IReadOnlyList<Field> fields, MemberOutline outline)
    {
        var meaning = MeaningOf(column.Header);
        var automatic = meaning.Length == 0 && column.ReadAs is { } read ? $"{Plain(read)} (auto)" : "Recognise it";
        Choice[] several = tranches is null ? [] : [new(OwnTranche, "One of several pensions")];
        var id = Controls.IdOf([.. pathOf("columns"), "of", column.Header]);
        return new Control(id, Wording.Printable(column.Header), ControlKind.Choice, meaning)
        {
            Help = column.ReadAs is MemberLayout.NotUsed or "not in the file" ? $"{Plain(column.ReadAs)}." : null,
            Apply = value => Set(column.Header, value, outline),
        }.Choosing([
            new("", column.ReadAs == MemberLayout.NotUsed ? "Not recognised" : automatic),
            new(Ignore, "Ignore it"),
            .. fields.Select(field => new Choice(field.Name, Plain(field.Name))),
            .. several,
        ]);
    }

    private string HeaderOf(string field) => study.Text([.. pathOf("columns"), field]) ?? "";

    private string MeaningOf(string header)
    {
        if (tranches is not null && study.Keys(tranches).Exists(name => IsSame(name, header)))
            return OwnTranche;
        return study.Keys(pathOf("columns")).Find(field => IsSame(HeaderOf(field), header))
            ?? (study.List(pathOf(Ignore)).Exists(other => IsSame(other, header)) ? Ignore : "");
    }

    private void Set(string header, string meaning, MemberOutline outline)
    {
        var columns = pathOf("columns");
        foreach (var field in study.Keys(columns).Where(field => IsSame(HeaderOf(field), header)))
            study.Set([.. columns, field], "");
        var ignored = study.List(pathOf(Ignore)).Where(other => !IsSame(other, header));
        study.SetList(pathOf(Ignore), meaning == Ignore ? [.. ignored, header] : [.. ignored]);
        if (tranches is not null)
            SetTranche(tranches, header, meaning == OwnTranche, outline);
        if (meaning is not ("" or Ignore or OwnTranche))
            study.Set([.. columns, meaning], header);
    }

    // Their order says where active members accrue, so it follows the file's columns and not the order of clicks.
    private void SetTranche(string[] all, string header, bool isOne, MemberOutline outline)
    {
        var present = study.Keys(all).Find(name => IsSame(name, header));
        var aside = $"tranche {Names.Key(header)}";
        if (present is not null && !isOne)
        {
            draft.SetAside(aside, [.. all, present]);
            study.Set([.. all, present], value: null);
        }
        if (present is not null || !isOne)
            return;
        study.Set([.. all, header], draft.TakeBack(aside));
        var later = outline.Columns.SkipWhile(column => column.Header != header).Skip(1).ToList();
        foreach (var name in study.Keys(all).Where(name => later.Exists(column => IsSame(column.Header, name))))
            study.MoveToEnd([.. all, name]);
    }
}
