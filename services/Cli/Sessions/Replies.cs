using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Longevity.Cli.Sessions;

/// <summary>Writes the messages that answer one request, each on a line. Any thread may send.</summary>
/// <param name="output">It is shared with other requests, and locked for each message.</param>
internal sealed class Replies(Stream output, Request request) : IProgress<(int Done, int Total)>
{
    // Shorter work ends before its progress could be read.
    private const int QuietMilliseconds = 1_000,
        MillisecondsBetween = 200;

    private long nextProgress = Environment.TickCount64 + QuietMilliseconds;

    public static void Write(Stream output, JsonObject message, ReadOnlySpan<byte> following = default)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line))
            message.WriteTo(json);
        line.Write("\n"u8);
        lock (output)
        {
            output.Write(line.WrittenSpan);
            output.Write(following);
            output.Flush();
        }
    }

    public void Send(string kind, JsonNode content) => Write(output, new() { ["id"] = request.Id, [kind] = content });

    /// <summary>Announces an array of doubles, whose parts may then come in any order.</summary>
    public void BeginArray(long count) => Send("count", count);

    /// <param name="offset">The place of the first of these numbers in the array.</param>
    public void SendNumbers(long offset, ReadOnlySpan<double> numbers)
    {
        var bytes = MemoryMarshal.AsBytes(numbers);
        var message = new JsonObject { ["id"] = request.Id, ["offset"] = offset };
        if (request.Binary)
            message["bytes"] = bytes.Length;
        else
            message["numbers"] = Convert.ToBase64String(bytes);
        Write(output, message, request.Binary ? bytes : default);
    }

    public void Report((int Done, int Total) value)
    {
        if (Environment.TickCount64 < Volatile.Read(ref nextProgress))
            return;
        Volatile.Write(ref nextProgress, Environment.TickCount64 + MillisecondsBetween);
        Send("progress", new JsonArray(value.Done, value.Total));
    }
}
