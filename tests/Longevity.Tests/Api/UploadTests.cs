using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Longevity.Formats;
using Longevity.Hosting;
using Longevity.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Longevity.Tests.Api;

public sealed class UploadTests : IDisposable
{
    private readonly Workspace workspace = new();

    private static CancellationToken Cancel => Repository.Cancel;

    [Fact]
    public async Task An_upload_is_stored_as_it_arrives_keeps_its_turn_and_leaves_nothing_if_it_breaks_off()
    {
        await using var server = await Server.Start(workspace, "Longevity:UploadsAtOnce=1");
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, server.Address.Port, Cancel);
        var start =
            "POST /api/runs HTTP/1.1\r\nHost: localhost\r\nContent-Type: multipart/form-data; "
            + "boundary=b\r\nContent-Length: 99000000\r\n\r\n"
            + "--b\r\nContent-Disposition: form-data; name=files; filename=m.csv\r\n\r\n";
        await client
            .GetStream()
            .WriteAsync(
                Encoding.ASCII.GetBytes(start + string.Concat(Enumerable.Repeat("broken-row\n", 900_000))),
                Cancel
            );
        await Wait.Until("two pieces", async () =>
            await server.Runs.List(9, Cancel) is [var run]
            && (await server.Store.Keys(run.Id, RunKeys.Pieces, Cancel)).Count == 2
        );

        var next = server.Runs.Submit(workspace.Tiny(), null, Cancel);
        await Task.Delay(500, Cancel);
        Assert.Single(await server.Runs.List(9, Cancel));

        client.Close();
        Assert.Equal(RunStatus.Completed, (await server.Runs.Finished((await next).Id)).Status);
        Assert.Equal("Tiny", Assert.Single(await server.Runs.List(9, Cancel)).Name);
        Assert.False(workspace.StoreHolds("broken-row"));
    }

    [Fact]
    public async Task A_file_of_several_pieces_comes_back_whole_and_one_that_the_study_does_not_name_is_not_kept()
    {
        await using var server = await Server.Start(workspace);
        InputFile large = new("data\\\"ø\".csv", RandomNumberGenerator.GetBytes((2 * StoredFile.PieceBytes) + 1));
        var study = Given.Text("s.yaml", $"populations: {{ p: {{ file: '{large.Name}' }} }}");
        var run = await server.Runs.Submit(new(study, [large, Given.Text("other.csv", "unwanted-row")]), null, Cancel);
        Assert.Equal(large.Sha256(), (await server.Store.LoadInput(run, large.Name, Cancel))?.Sha256());
        Assert.False(workspace.StoreHolds("unwanted-row"));
    }

    [Fact]
    public async Task The_command_waits_out_a_busy_proxy_and_names_its_run_if_it_must_give_up()
    {
        var answers = new Queue<int>([429, 504, 202, 504, 429, 500]);
        var uploads = new List<string>();
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        await using var proxy = builder.Build();
        var run = new Run("abc123", "Tiny", "tiny.yaml", "", "", DateTimeOffset.UtcNow) { Status = RunStatus.Running };
        proxy.Run(async context =>
        {
            uploads.Add(await new StreamReader(context.Request.Body).ReadToEndAsync(Cancel));
            context.Response.StatusCode = answers.Dequeue();
            await context.Response.WriteAsJsonAsync(run, RunJson.Default.Run);
        });
        await proxy.StartAsync(Cancel);
        workspace.Tiny();

        var outcome = await Cli.Run("run", workspace["tiny.yaml"], "--server", proxy.Urls.Single());
        Assert.Equal(1, outcome.Code);
        Assert.Contains("longevity runs resume abc123 --server", outcome.Error);
        Assert.Empty(answers);
        Assert.Contains("name=\"files\"; filename=\"one.csv\"", uploads[0]);
        Assert.DoesNotContain("filename*", uploads[0]);
    }

    public void Dispose() => workspace.Dispose();
}
