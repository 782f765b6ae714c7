using Longevity.Formats;
using Longevity.Formats.Members;
using Longevity.Formats.Members.Words;
using Longevity.Formats.Records;
using Longevity.Formats.Tabular;

namespace Longevity.Reporting.Builder;

/// <summary>Asks of each code in a fund's records whether it means a death.</summary>
/// <param name="population">The path of the records' entry.</param>
internal sealed class DeathCodeControls(Draft draft, string[] population, MemberOutline outline)
{
    private const string Death = "death",
        Alive = "alive";

    // A study lists only the deaths, so the draft remembers which other codes have been answered.
    private static readonly string[] Living = ["not-deaths"];

    private string[] Deaths => [.. population, "death_codes"];

    // Each with whether the reader takes it for a death; null if the reader does not know it.
    private IEnumerable<(string Code, bool? IsDeath)> Codes =>
        outline.Codes.Select(one => (one.Code, DeathWords.Meaning(one.Code, isFlag: one.Field == MemberFields.Dead)));

    public Panel Panel(string? file)
    {
        // A code that the study names and the file lacks is offered too, so that it can be cleared.
        var named = draft.Text.List(Deaths).Select(code => (Code: code, IsDeath: (bool?)null));
        var codes = Codes.Concat(named).DistinctBy(one => Names.Key(one.Code));
        return new("Which codes mean a death", [.. codes.Select(one => Of(one.Code, one.IsDeath))])
        {
            StandsFor = (["death_codes"], file),
        };
    }

    private static bool Has(List<string> codes, string code) => codes.Exists(other => Names.AreSame(other, code));

    private Control Of(string code, bool? isDeath)
    {
        var answer =
            Has(draft.Text.List(Deaths), code) ? Death
            : Has(draft.Notes.List(Living), code) && isDeath is not true ? Alive
            : "";
        Choice usual = new(
            "",
            isDeath switch
            {
                true => "A death (auto)",
                false => "Not a death (auto)",
                null => "Not recognised",
            }
        );
        Choice[] others = isDeath is true ? [] : [new(Alive, "Not a death")];
        var name = Wording.Printable(code);
        return new Control(Controls.IdOf([.. Deaths, code]), name, ControlKind.Choice, answer)
        {
            Question =
                isDeath is null && answer.Length == 0 && DecidesDeaths
                    ? new($"Does {name} mean a death?", [new(Death, "It is a death"), new(Alive, "It is not")])
                    : null,
            Apply = meaning => Set(code, meaning),
        }.Choosing([usual, new(Death, "A death"), .. others]);
    }

    // Beside dates of death a code need not be known, until some code is said to be a death.
    private bool DecidesDeaths =>
        draft.Text.List(Deaths).Count > 0
        || !outline.Columns.Any(column => column.ReadAs == MemberFields.DateOfDeath.Name);

    private void Set(string code, string meaning)
    {
        draft.Notes.SetList(Living, With(draft.Notes.List(Living), meaning == Alive));
        var deaths = With(draft.Text.List(Deaths), meaning == Death);

        // An unknown code is read as no death only once the study lists some that are.
        var recognised = Codes.Where(one => one.IsDeath is true).Select(one => one.Code);
        draft.Text.SetList(Deaths, meaning == Alive && deaths.Count == 0 && DecidesDeaths ? recognised : deaths);

        List<string> With(List<string> codes, bool isAmong) =>
            [.. codes.Where(other => !Names.AreSame(other, code)), .. isAmong ? [code] : Array.Empty<string>()];
    }
}
