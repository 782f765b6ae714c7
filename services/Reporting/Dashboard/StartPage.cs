using Longevity.Reports.Report;
using Longevity.Reports.Summary;
using Longevity.Reports.Web;
using Longevity.Studies.Documents;

namespace Longevity.Reporting.Dashboard;

/// <summary>The three ways to start a study. The fields' names are those that <see cref="StudyForm"/> reads.</summary>
internal static class StartPage
{
    private const string Number = "type=\"number\" step=\"any\"";

    public static Page Of() =>
        new(
            "New study",
            Html.Of(
                $"""
                <div class="heading"><h1>New study</h1><div class="actions">{Page.Button(
                    "/start/sample",
                    "Run the sample"
                )}</div></div>
                <form class="panel" action="/start/run" data-inspect="/start/inspect">
                <h2>From your own data</h2>
                <div class="fields wide">
                {File(
                    "population",
                    "Population",
                    "A table of year, age, sex, deaths and exposure, or HMD's Deaths_1x1.txt.",
                    "required"
                )}
                {File("exposures", "Exposures, if separate", "HMD's Exposures_1x1.txt.")}
                {File(
                    "members",
                    "Members",
                    "An extract with sex, age or date of birth, and pension. CSV or Excel.",
                    "required"
                )}
                </div>
                <div data-understood aria-live="polite"></div>
                <details><summary>If a file can be read in two ways</summary><div class="fields" data-rereads>
                {Choice(
                    "population-decimal",
                    "Population's decimal mark",
                    ("", "As the file shows"),
                    ("point", "Point: 1,234.5"),
                    ("comma", "Comma: 1.234,5")
                )}
                {Choice(
                    "decimal",
                    "Members' decimal mark",
                    ("", "As the file shows"),
                    ("point", "Point: 1,234.5"),
                    ("comma", "Comma: 1.234,5")
                )}
                {Choice(
                    "date_order",
                    "Date order",
                    ("", "As the file shows"),
                    ("day-first", "Day first"),
                    ("month-first", "Month first")
                )}
                {Choice(
                    "century",
                    "Century of two-digit years",
                    ("", "Not given"),
                    ("1900", "1900s"),
                    ("2000", "2000s"),
                    ("latest", "The latest; nobody is 100")
                )}
                {Field("male", "Code for men", "")}{Field("female", "Code for women", "")}
                </div></details>
                <details><summary>What the member file leaves open</summary><div class="fields" data-rereads>
                {Choice(
                    "pension_per",
                    "Pensions are amounts",
                    ("", "As the header says"),
                    ("year", "A year"),
                    ("quarter", "A quarter"),
                    ("month", "A month"),
                    ("week", "A week")
                )}
                {Field("start_age", "Deferred pensions start at age", Number)}
                {Field("children_until", "Children are paid until age", Number)}
                {Field("revaluation", "Rise in deferment, % a year", Number)}
                {Field("fraction", "Spouse's pension, %", Number)}
                {Field("married", "Married, % if not recorded", Number)}
                {Field("age_difference", "The man is older by, years", Number)}
                </div></details>
                <div class="fields">
                {Field("name", "Name of the study", "value=\"My study\" required")}
                <div data-rereads>{Field("date", "Valuation date", "type=\"date\"")}</div>
                {Field("interest", "Interest, % a year", "type=\"number\" step=\"any\" value=\"2\" required")}
                {Field("escalation", "Pension increases, % a year", "type=\"number\" step=\"any\" value=\"0\"")}
                {Choice(
                    "frequency",
                    "Pensions are paid",
                    ("1", "Yearly, in advance"),
                    ("4", "Quarterly, in advance"),
                    ("12", "Monthly, in advance")
                )}
                {Field("ages", "Ages to fit", "placeholder=\"40-95\"")}
                {Field("years", "Years to fit", "placeholder=\"The last 40\"")}
                {Field("paths", "Simulated futures", "type=\"number\" min=\"100\" value=\"10000\" required")}
                </div>
                <div class="fields wide">
                <fieldset><legend>Models; several show model risk</legend>
                {Tick("model", "recommended", "Recommended: its intervals have been tested", isTicked: true)}
                {Tick("model", "lee-carter", "Lee-Carter: one trend for all ages", isTicked: true)}
                {Tick("model", "renshaw-haberman", "Renshaw-Haberman: adds year of birth")}
                {Tick("model", "apc", "Age-period-cohort: simple and stable")}
                {Tick("model", "cbd", "Cairns-Blake-Dowd: for ages from about 55")}
                {Tick("model", "plat", "Plat: three trends and year of birth")}
                </fieldset>
                <fieldset><legend>Capital</legend>
                {Tick(
                    "stress",
                    "solvency2-longevity",
                    "Solvency II standard formula: 20% fewer deaths",
                    isTicked: true
                )}
                {Tick("stress", "one-year-var", "One-year value-at-risk at 99.5%, by 10,000 refits", isTicked: true)}
                {Tick("stress", "ics-longevity", "Insurance Capital Standard: 17.5% fewer deaths")}
                {Tick("risk_margin", "true", "Solvency II risk margin")}
                </fieldset>
                </div>
                <div data-problems></div>
                <div class="actions"><button class="main">Run the study</button>
                <button formaction="/start/study">Download the study file</button>
                <span class="note" data-busy role="status"></span></div>
                </form>
                <form class="panel" action="/start/upload">
                <h2>From a study file</h2>
                <div class="fields wide">
                {File("study", "Study", "A YAML file, such as the one that the form above gives.", "required")}
                {File("files", "Its data files", "Every file that the study names.", "multiple")}
                </div>
                <div data-problems></div>
                <div class="actions"><button class="main">Upload and run</button><span class="note" data-busy role="status"></span></div>
                </form>
                """
            )
        );

    public static Html Understood(Inspection found) =>
        Html.Join(
            Parts.Table(ResultTables.Readings(found.Readings)),
            found.Population is null
                ? Html.None
                : Parts.Table(
                    ResultTables.Populations(
                        new Dictionary<string, PopulationSummary>
                        {
                            ["population"] = PopulationSummary.Of(found.Population),
                        }
                    )
                ),
            found.Valuation is null
                ? Html.None
                : Html.Join(
                    Parts.Table(FundTables.Members([new("fund", found.Valuation)])),
                    DataSection.Understood("fund", found.Valuation)
                ),
            Parts.Warnings(found.Warnings)
        );

    private static Html File(string name, string label, string help, string attribute = "") =>
        Html.Of(
            $"<div><label class=\"drop\">{label}<input type=\"file\" name=\"{name}\" {attribute}><span "
                + $"class=\"note\">{help}</span></label><div data-problems-of=\"{name}\"></div></div>"
        );

    private static Html Field(string name, string label, string attributes) =>
        Html.Of($"<label>{label}<input name=\"{name}\" {new Html(attributes)}></label>");

    private static Html Choice(string name, string label, params (string Value, string Label)[] options) =>
        Html.Of(
            $"<label>{label}<select "
                + $"name=\"{name}\">{options.Select(option => Html.Of($"<option value=\"{option.Value}\">{option.Label}</option>"))}</select></label>"
        );

    private static Html Tick(string name, string value, string label, bool isTicked = false) =>
        Html.Of(
            $"<label class=\"tick\"><input type=\"checkbox\" name=\"{name}\" value=\"{value}\" "
                + $"{(isTicked ? "checked" : "")}>{label}</label>"
        );
}
