using Longevity.Studies.Bases;
using Longevity.Studies.Documents;

namespace Longevity.Tests.Hosting;

public sealed class PortabilityTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public async Task Without_hardware_intrinsics_the_figures_agree_to_ten_digits()
    {
        await File.WriteAllLinesAsync(
            workspace["few.csv"],
            File.ReadLines(workspace["plain.csv"]).Take(301),
            Repository.Cancel
        );
        var usual = await workspace.Results(
            $$"""
            simulation: { paths: 100 }
            {{Cli.Denmark}}
              cbd: { model: cbd, population: denmark, ages: 40-95, years: 1990-2012 }
            stresses: { var: { type: one-year-var, paths: 100 } }
            valuations: { v: { members: few.csv, date: 2013-04-01, interest: 2%, frequency: 12, bases: [lc, cbd], stresses: [var] } }
            """
        );
        await Command.Run(
            workspace.Folder,
            new() { ["DOTNET_EnableHWIntrinsic"] = "0" },
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "longevity.dll"),
            "run",
            "test.yaml",
            "--out",
            "plain"
        );
        var plain = ResultsJson.Read(await File.ReadAllBytesAsync(workspace["plain/results.json"], Repository.Cancel));

        Assert.Equal(24, Figures(usual).Count);
        Assert.All(Figures(usual).Zip(Figures(plain)), pair => Near.Relative(pair.First, pair.Second, 1e-10));

        static List<double> Figures(StudyResults results) =>
            [
                .. results
                    .Bases.Values.SelectMany(basis => basis.Values)
                    .Cast<ProjectedResult>()
                    .Select(fit => fit.Deviance),
                .. results
                    .Valuations["v"]
                    .Bases.Values.SelectMany(one =>
                        one.Simulated!.Quantiles.Values.Concat([
                            one.BestEstimate,
                            one.Simulated.StandardDeviation,
                            one.Stresses!["var"].Liability,
                        ])
                    ),
            ];
    }

    public void Dispose() => workspace.Dispose();
}
