using Longevity.Formats;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Members;

public class OverruledTests
{
    [Theory]
    [InlineData("start_age", "65", "60")]
    [InlineData("start_age", "50", "60")]
    [InlineData("end_age", "80", "75")]
    [InlineData("escalation", "3%", "2%")]
    [InlineData("revaluation", "3%", "2%")]
    [InlineData("spouse_fraction", "60%", "50%")]
    public void A_tranches_term_that_a_row_overrules_is_named(string term, string ofRow, string ofTranche)
    {
        Near.Says(Assert.Single(Overruled(ofRow)), $"The {term} ", "'Barber'", "line 2");
        Assert.Empty(Overruled(ofTranche));
        Assert.Empty(Overruled(""));

        IEnumerable<string> Overruled(string cell) =>
            Given
                .Members(
                    $"sex,age,status,tranche,pension,{term}\nM,55,deferred,Barber,4000,{cell}",
                    $"start_age: 65, spouses: {{ age_difference: 3 }}, tranches: {{ Barber: {{ {term}: {ofTranche} }} }}"
                )
                .Warnings.Where(warning => warning.Contains("that 'tranches' gives"));
    }

    [Theory]
    [InlineData("start_age", "65", "60")]
    [InlineData("end_age", "80", "75")]
    [InlineData("escalation", "3%", "2%")]
    [InlineData("revaluation", "3%", "2%")]
    [InlineData("spouse_fraction", "60%", "50%")]
    public async Task What_lost_is_worth_what_the_file_gives_without_the_winner(
        string term,
        string ofRow,
        string ofTranche
    )
    {
        var rowWins = await Run(ofRow, "");
        var rowIsEmpty = await Run("", "");
        var trancheWins = await Run(ofRow, ", overrules_rows: true");
        Assert.Equal(BestEstimate(rowIsEmpty), BestEstimate(trancheWins));
        AssertLost(rowWins, "tranche-term-not-used", Severity.Warning, BestEstimate(rowIsEmpty));
        AssertLost(trancheWins, "row-term-not-used", Severity.Assumption, BestEstimate(rowWins));
        AssertLost(
            await Run(ofRow, ", overrules_rows: false"),
            "tranche-yields-to-rows",
            Severity.Assumption,
            BestEstimate(rowIsEmpty)
        );

        Task<StudyResults> Run(string cell, string more) =>
            Value(
                $"sex,age,status,tranche,pension,{term}\nM,55,deferred,Barber,4000,{cell}\nF,70,pensioner,Other,900,",
                $"start_age: 65, spouses: {{ age_difference: 3 }}, tranches: {{ Other: {{}}, Barber: {{ {term}: {ofTranche}{more} }} }}"
            );
    }

    [Theory]
    [InlineData("escalation", "3%", "escalation: 1%")]
    [InlineData("frequency", "12", "frequency: 1")]
    [InlineData("timing", "in arrears", "timing: advance")]
    [InlineData("spouse_fraction", "30%", "spouses: { fraction: 60%, age_difference: 3 }")]
    public async Task A_valuations_term_that_a_row_overrules_is_named_with_its_size(
        string term,
        string ofRow,
        string keys
    )
    {
        var rowWins = await Value($"sex,age,pension,{term}\nM,70,4000,{ofRow}\nF,70,900,", keys);
        var rowIsEmpty = await Value($"sex,age,pension,{term}\nM,70,4000,\nF,70,900,", keys);
        AssertLost(rowWins, "valuation-term-not-used", Severity.Assumption, BestEstimate(rowIsEmpty));
    }

    [Fact]
    public async Task A_tranches_end_age_that_overrules_children_until_is_named()
    {
        const string Csv = "sex,age,status,tranche,pension\nM,45,child,Bridge,1000";
        var untilFifty = BestEstimate(await Value(Csv, "children_until: 50"));
        AssertLost(
            await Value(Csv, "children_until: 50, tranches: { Bridge: { end_age: 65 } }"),
            "valuation-term-not-used",
            Severity.Assumption,
            untilFifty
        );
    }

    [Fact]
    public async Task A_large_funds_sample_gives_the_size_to_within_a_hundredth_of_itself()
    {
        var rows = Enumerable
            .Range(0, 90_000)
            .Select(i =>
                $"{"MF"[i % 2]},{40 + (i % 19)},deferred,Barber,{500 + (i * 37 % 9000)},{(i % 2 == 0 ? 65 : 62)}"
            );
        var csv = string.Join('\n', rows.Prepend("sex,age,status,tranche,pension,start_age"));
        var rowWins = await Value(csv, "tranches: { Barber: { start_age: 60 } }");
        var trancheWins = await Value(csv, "tranches: { Barber: { start_age: 60, overrules_rows: true } }");
        var effect = rowWins.Diagnostics!.Single(one => one.Code == "tranche-term-not-used").Effect!;
        Near.Relative((BestEstimate(trancheWins) / BestEstimate(rowWins)) - 1, effect.Change, 0.01);
    }

    private static void AssertLost(StudyResults results, string code, Severity severity, double alternative)
    {
        var told = results.Diagnostics!.Single(one => one.Code == code);
        Assert.Equal(severity, told.Severity);
        Near.Says(told.Text, "line 2", "the best estimate would be");
        Near.Relative(alternative, told.Effect!.Alternative, 1e-12);
    }

    private static double BestEstimate(StudyResults results) => results.Valuations["v"].Bases["t"].BestEstimate;

    private static async Task<StudyResults> Value(string members, string keys)
    {
        using var workspace = new Workspace();
        workspace.Write("t.csv", Records.Schemes.Table);
        workspace.Write("m.csv", members);
        return await workspace.Results(
            "bases: { t: { model: table, file: t.csv, year: 2020 } }\n"
                + $"valuations: {{ v: {{ members: m.csv, date: 2020-01-01, interest: 3%, bases: [t], {keys} }} }}"
        );
    }
}
