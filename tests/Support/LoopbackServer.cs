using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Exceed.Testing;

internal sealed record Asked(string Method, string Target, Dictionary<string, string> Headers, string Body)
{
    public string Path => Target.Split('?')[0];

    public string Query(string name) => System.Web.HttpUtility.ParseQueryString(Target.Split('?')[^1])[name];
}

internal sealed record Answer(int Status, byte[] Body, string Headers = "")
{
    public Answer(int status, string body = "", string headers = "")
        : this(status, Encoding.UTF8.GetBytes(body), headers) { }

    /// <summary>Send only half of the body that was announced.</summary>
    public bool Cut { get; init; }

    /// <summary>After that half, keep the connection open and say nothing.</summary>
    public bool Stalls { get; init; }
}

/// <summary>An HTTP server on loopback that can misbehave as real ones do, and remembers what it was asked.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource closing = new();
    private readonly Func<Asked, Answer> answer;

    public LoopbackServer(Func<Asked, Answer> answer)
    {
        this.answer = answer;
        listener.Start();
        Address = $"http://127.0.0.1:{((IPEndPoint)listener.LocalEndpoint).Port}";
        _ = Task.Run(async () =>
        {
            while (true)
            {
                TcpClient client = await listener.AcceptTcpClientAsync(closing.Token);
                _ = Task.Run(() => ServeAsync(client));
            }
        });
    }

    public string Address { get; }

    public ConcurrentQueue<Asked> Requests { get; } = [];

    /// <summary>Sees each request with the proper answer, and returns the one to send.</summary>
    public Func<Asked, Answer, Answer> Fault { get; set; } = (_, proper) => proper;

    /// <summary>Spoils the first few answers to requests whose target holds some text.</summary>
    public void Spoil(string target, Func<Answer, Answer> spoil, int times = 1) =>
        Fault = (asked, proper) =>
            asked.Target.Contains(target) && Interlocked.Decrement(ref times) >= 0 ? spoil(proper) : proper;

    public void Dispose()
    {
        closing.Cancel();
        listener.Dispose();
    }

    private async Task ServeAsync(TcpClient client)
    {
        using (client)
        {
            NetworkStream stream = client.GetStream();
            var reader = new StreamReader(stream, Encoding.Latin1);
            string[] first = (await reader.ReadLineAsync()).Split(' ');
            var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            while ((await reader.ReadLineAsync()).Split(": ", 2) is [string name, string value])
                headers[name] = value;
            var body = new char[int.Parse(headers.GetValueOrDefault("Content-Length", "0"))];
            if (body.Length > 0)
                await reader.ReadBlockAsync(body);

            var asked = new Asked(first[0], first[1], headers, new string(body));
            Requests.Enqueue(asked);
            Answer reply = Fault(asked, answer(asked));
            await stream.WriteAsync(
                Encoding.ASCII.GetBytes(
                    $"HTTP/1.1 {reply.Status} Reply\r\nConnection: close\r\n"
                        + $"Content-Length: {reply.Body.Length}\r\n{reply.Headers}\r\n"
                )
            );
            await stream.WriteAsync(
                reply.Body.AsMemory(0, reply.Cut || reply.Stalls ? reply.Body.Length / 2 : reply.Body.Length)
            );
            if (reply.Stalls)
                await Task.Delay(Timeout.Infinite, closing.Token);
        }
    }
}
