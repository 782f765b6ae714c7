using Longevity.Formats.Inspection;
using Longevity.Formats.Members;
using Longevity.Formats.Populations;
using Longevity.Formats.Records;

namespace Longevity.Reporting.Builder;

/// <summary>The files of one population: a nation's deaths, or a fund's records.</summary>
internal sealed class PopulationPanels(Draft draft, string name)
{
    private readonly string[] entry = ["populations", name];

    private string ExposureKey => draft.Text[[.. entry, "counts"]] is null ? "exposures" : "counts";

    public IEnumerable<Panel> OfNation(string title)
    {
        var isPair = draft.Text[[.. entry, "deaths"]] is not null;
        var deaths = new FileSlot(
            draft,
            [.. entry, isPair ? "deaths" : "file"],
            "Deaths",
            isPair ? null : [.. entry, "sheet"]
        )
        {
            Id = Controls.IdOf([.. entry, "deaths"]),
            Help = "HMD's Deaths_1x1.txt, or one table of year, age, sex, deaths and exposure.",
            Expected = [FileKind.Deaths, FileKind.Population],
            Chosen = file =>
            {
                // One table with both replaces an earlier pair of files.
                if (draft.Find(file) is { } table && WrongSlots.KindOf(table) == FileKind.Population)
                    draft.Text.Set([.. entry, ExposureKey], value: null);
                SettleKeys();

                // The name was given for other data, and this file has its own.
                if (draft.Find(file) is { } chosen && HmdTitle.Of(chosen) is not null)
                    draft.Text.Set([.. entry, "name"], "");
            },
        };
        var exposures = new FileSlot(draft, [.. entry, ExposureKey], "Exposures, if separate")
        {
            Help = "HMD's Exposures_1x1.txt.",
            Expected = [FileKind.Exposures, FileKind.Counts],
            Chosen = _ => SettleKeys(),
        };
        yield return FilePanels.Of(
            title,
            [deaths, exposures],
            draft.Text.Words([.. entry, "name"], "Name in the report", "HMD's files give their own.")
        );
        string[] own = ["name", "file", "deaths", ExposureKey, "sheet"];
        yield return SchemaControls.Panel(draft.Text, entry, $"the population {name}", own);
    }

    public FileSlot Records() =>
        new(draft, [.. entry, "records"], "Records of lives and deaths", [.. entry, "sheet"])
        {
            Id = "records",
            Expected = [FileKind.Records, FileKind.Members],
            Help = "A row for each life, with its birth, entry, and exit or death.",
        };

    public IEnumerable<Control> Period() =>
        [
            draft.Text.Date([.. entry, "from"], "Every death is recorded from"),
            draft.Text.Date([.. entry, "to"], "And up to"),
        ];

    public IEnumerable<Panel> OfRecords()
    {
        var study = draft.Text;
        var records = Records();
        var layout = string.Concat(
            ((string[])["columns", "ignore", "encoding"]).Select(key => study[[.. entry, key]]?.ToJsonString() ?? "-")
        );
        if (records.Outline($"records {layout}", RecordSettings, DeathWords.Fields) is { } outline)
        {
            var columns = new ColumnControls(draft, key => [.. entry, key], tranches: null);
            yield return new DeathCodeControls(draft, entry, outline).Panel(records.Name);
            yield return columns.Panel(
                "What each column of the records means",
                records.Name,
                outline,
                RecordFields.All
            );
        }
        string[] own = ["records", "from", "to", "sheet", "columns", "ignore", "death_codes"];
        yield return SchemaControls.Panel(study, entry, "the records", own);
    }

    private MemberSettings RecordSettings()
    {
        var named = draft
            .Text.Keys([.. entry, "columns"])
            .ToDictionary(key => key, key => draft.Text.Text([.. entry, "columns", key]) ?? "");
        return new(DateOnly.FromDateTime(DateTime.UtcNow), new() { Columns = named })
        {
            Columns = RecordFields.Columns,
            Ignore = draft.Text.List([.. entry, "ignore"]),
        };
    }

    // Deaths that have their exposures apart are 'deaths', and one table with both is 'file'.
    private void SettleKeys()
    {
        var study = draft.Text;
        if ((draft.FileAt([.. entry, "deaths"]) ?? draft.FileAt([.. entry, "file"])) is not { } deaths)
            return;
        var isPair =
            study[[.. entry, ExposureKey]] is not null
            || (draft.Find(deaths) is { } file && HmdTitle.Of(file) is not null);
        var (wanted, other) = isPair ? ("deaths", "file") : ("file", "deaths");
        if (study[[.. entry, other]] is null)
            return;
        study.Set([.. entry, other], "");
        study.Set([.. entry, "sheet"], "");
        study.Set([.. entry, wanted], deaths);
    }
}
