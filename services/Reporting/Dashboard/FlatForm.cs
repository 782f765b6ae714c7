using System.Text;
using Longevity.Formats;
using Longevity.Reporting.Http;
using Longevity.Reporting.Runs;
using Longevity.Reports.Report;
using Longevity.Reports.Summary;
using Longevity.Reports.Web;
using Longevity.Studies.Documents;
using Longevity.Studies.Exhibits;
using Microsoft.AspNetCore.Http;

namespace Longevity.Reporting.Dashboard;

/// <summary>The routes of version 0.1's one-page form. No page uses them, but they are released.</summary>
internal static class FlatForm
{
    public static async Task<FormAnswer> Answer(
        string action,
        HttpRequest request,
        CallerRuns runs,
        CancellationToken cancel
    )
    {
        await runs.RequireAnalyst();
        var upload = await Upload.Read(request, cancel);
        try
        {
            var form = new StudyForm(upload);
            var found = form.Inspect();
            if (action == "inspect" || found.Problems.Count > 0)
            {
                return await FormAnswer.Refusing(found.Problems, [found.Study, .. upload.Files]) with
                {
                    Understood = await Markup
                        .Of<ExhibitView>((nameof(ExhibitView.Exhibit), Understood(found)))
                        .Render(),
                    Defaults = found.Defaults,
                };
            }
            var bundle = form.Bundle(found);
            return action == "run"
                ? StartRoutes.Opening(await runs.Submit(bundle, null, cancel), request)
                : new() { Study = Encoding.UTF8.GetString(bundle.Study.Content) };
        }
        catch (InvalidInputException invalid)
        {
            return await FormAnswer.Refusing(invalid.Problems, upload.Files);
        }
    }

    private static Together Understood(Inspection found)
    {
        List<Exhibit> parts = [ResultTables.Readings(found.Readings)];
        if (found.Population is { } population)
        {
            var summaries = new Dictionary<string, PopulationSummary>
            {
                ["population"] = PopulationSummary.Of(population),
            };
            parts.Add(ResultTables.Populations(summaries));
        }
        if (found.Valuation is { } fund)
        {
            parts.AddRange(
                FundTables.Members([new("fund", fund)]),
                FundTables.Statuses("fund", fund),
                DataSection.Understood("fund", fund)
            );
        }
        return Together.Of([
            .. parts,
            new BulletList("Read before relying on these figures", found.Warnings, IsWarning: true),
        ]);
    }
}
