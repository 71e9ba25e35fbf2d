using System.Net;
using System.Text;
using System.Text.Json;
using Polly;
using Polly.Retry;

namespace Exceed.Reanalysis.Services;

internal sealed record Reply(int Status, byte[] Body, TimeSpan? RetryAfter = null)
{
    public bool IsSuccess => Status is >= 200 and < 300;

    /// <summary>Undefined if the body is not a JSON object.</summary>
    public JsonElement Json
    {
        get
        {
            try
            {
                return JsonElement.Parse(Body) is { ValueKind: JsonValueKind.Object } json ? json : default;
            }
            catch (JsonException)
            {
                return default;
            }
        }
    }

    /// <summary>A text member of the body; empty if there is none.</summary>
    public string this[string member] =>
        Json is { ValueKind: JsonValueKind.Object } json && json.TryGetProperty(member, out JsonElement value)
            ? value.ToString()
            : "";
}

/// <summary>A fault that another try may not meet.</summary>
internal sealed class TransientException(string message, TimeSpan? wait = null, int? retries = null)
    : Exception(message)
{
    public TimeSpan? Wait => wait;

    /// <summary>Fewer than usual, for a fault that rarely passes.</summary>
    public int? Retries => retries;
}

/// <summary>
/// HTTP for one service, with retries and deadlines. The key goes to the service's own origin and nowhere else,
/// redirects included.
/// </summary>
/// <param name="keyHeader">
/// The header's name, and the text before the key in its value; null for a service without keys.
/// </param>
internal sealed class ServiceClient(
    string service,
    Connection connection,
    Func<Uri> root,
    (string Name, string Prefix)? keyHeader = null
) : IDisposable
{
    private const int MostRedirects = 5;
    private readonly CopernicusKey key = new(connection);
    private readonly RetryPolicy policy = WithEnvironment(connection);

    private readonly Lazy<HttpClient> http = new(() =>
        new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = !root().IsLoopback,
                AutomaticDecompression = DecompressionMethods.GZip,
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        }
    );

    public RetryPolicy RetryPolicy => policy;

    public void Dispose()
    {
        if (http.IsValueCreated)
            http.Value.Dispose();
    }

    public Uri At(string path) => new($"{root().AbsoluteUri.TrimEnd('/')}/{path}");

    public bool IsOwn(Uri address) =>
        Uri.Compare(
            address,
            root(),
            UriComponents.SchemeAndServer,
            UriFormat.Unescaped,
            StringComparison.OrdinalIgnoreCase
        ) == 0;

    /// <summary>A server's words, fit to be shown: short, and without the key if they echo it.</summary>
    public string Quote(string text)
    {
        text = (keyHeader is null ? text : text.Replace(key.Secret, "[key]", StringComparison.OrdinalIgnoreCase))
            .ReplaceLineEndings(" ")
            .Trim();
        return text.Length > 400 ? "…" + text[^400..] : text;
    }

    public ReadException Unexpected(Reply reply, string doing) =>
        new(
            $"{service} answered {reply.Status} while {doing}: "
                + $"{Quote(reply["title"] + reply["reason"] is { Length: > 0 } title ? $"{title} {reply["detail"]} {reply["traceback"]}" : Encoding.UTF8.GetString(reply.Body))}"
        );

    /// <param name="accept">
    /// Makes the result from any reply but a server's passing fault. It may throw <see cref="TransientException"/> or
    /// <see cref="InvalidDataException"/> to have the request made again.
    /// </param>
    public async Task<T> SendAsync<T>(
        Uri address,
        Func<Reply, T> accept,
        CancellationToken cancellation,
        string? json = null,
        bool withKey = true
    )
    {
        if (connection.Offline)
        {
            throw new ReadException(
                $"Some of the data is not in the cache, and --offline forbids asking {service} for it. "
                    + "Run once without --offline."
            );
        }
        ResiliencePipeline retrying = new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    MaxRetryAttempts = policy.Retries,
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                    Delay = policy.FirstWait,
                    ShouldHandle = attempt =>
                        new(
                            attempt.Outcome.Exception is TransientException fault
                                && !(fault.Wait > policy.LongestWait)
                                && !(attempt.AttemptNumber >= fault.Retries)
                        ),
                    DelayGenerator = attempt => new((attempt.Outcome.Exception as TransientException)?.Wait),
                    OnRetry = attempt =>
                    {
                        connection.Report(
                            $"{service}: {attempt.Outcome.Exception!.Message}; "
                                + $"trying again in {attempt.RetryDelay.TotalSeconds:0.#} s"
                        );
                        return default;
                    },
                }
            )
            .Build();

        try
        {
            return await retrying
                .ExecuteAsync(
                    async stop => await TryAsync(address, json, withKey, accept, stop).ConfigureAwait(false),
                    cancellation
                )
                .ConfigureAwait(false);
        }
        catch (TransientException fault)
        {
            throw new ReadException(
                $"{service} could not be reached or kept failing ({fault.Message}). "
                    + $"Run again {(fault.Wait > policy.LongestWait ? $"in {fault.Wait.Value.TotalMinutes:0} minutes, as it asks" : "later")}: "
                    + "what has been fetched is kept."
            );
        }
    }

    private async Task<T> TryAsync<T>(
        Uri address,
        string? json,
        bool withKey,
        Func<Reply, T> accept,
        CancellationToken cancellation
    )
    {
        try
        {
            Reply reply = await ExchangeAsync(address, json, withKey, cancellation).ConfigureAwait(false);

            // A limit with a reason of its own and no time is the service's to explain.
            return
                reply.Status is 408 or >= 500
                || (reply.Status == 429 && (reply.RetryAfter is not null || reply["reason"].Length == 0))
                ? throw new TransientException($"it answered {reply.Status}", reply.RetryAfter)
                : accept(reply);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TransientException("the reply stalled");
        }
        catch (HttpRequestException error)
            when (error.HttpRequestError
                    is HttpRequestError.NameResolutionError
                        or HttpRequestError.ConnectionError
                        or HttpRequestError.SecureConnectionError
            )
        {
            throw new TransientException(Quote(error.GetBaseException().Message.TrimEnd('.')), retries: 3);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or InvalidDataException)
        {
            throw new TransientException($"the reply was cut or damaged: {Quote(error.Message.TrimEnd('.'))}");
        }
    }

    private async Task<Reply> ExchangeAsync(Uri address, string? json, bool withKey, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token);
        deadline.CancelAfter(policy.Reply);
        for (int hop = 0; hop <= MostRedirects; hop++)
        {
            using HttpRequestMessage request = Request(address, json, withKey);
            silence.CancelAfter(policy.Silence);
            using HttpResponseMessage response = await http
                .Value.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token)
                .ConfigureAwait(false);
            if ((int)response.StatusCode is 301 or 302 or 303 or 307 or 308 && response.Headers.Location is { } next)
            {
                address = new Uri(address, next);
                json = (int)response.StatusCode >= 307 ? json : null;
                continue;
            }

            using Stream stream = await response.Content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);
            var body = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (
                int read;
                (read = await stream.ReadAsync(buffer, silence.Token).ConfigureAwait(false)) > 0;
                silence.CancelAfter(policy.Silence)
            )
            {
                if (body.Length + read > Limits.ChunkBytes)
                {
                    throw new ReadException(
                        $"{service} sent more than the limit of {Limits.ChunkBytes >> 20:N0} MB in one reply."
                    );
                }
                body.Write(buffer, 0, read);
            }
            TimeSpan? wait = response.Headers.RetryAfter?.Delta
                ?? response.Headers.RetryAfter?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow);
            return new Reply((int)response.StatusCode, body.ToArray(), wait < TimeSpan.Zero ? TimeSpan.Zero : wait);
        }
        throw new ReadException($"{service} redirected more than {MostRedirects} times. Check its address.");
    }

    private HttpRequestMessage Request(Uri address, string? json, bool withKey)
    {
        string? secret = keyHeader is null ? null : key.Secret;
        if (address.Scheme is not ("http" or "https"))
            throw new ReadException($"{service} pointed to an address that is not on the web.");
        var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, address)
        {
            Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"),
        };
        request.Headers.UserAgent.ParseAdd($"Exceed/{typeof(ServiceClient).Assembly.GetName().Version!.ToString(3)}");
        if (keyHeader is var (name, prefix) && withKey && IsOwn(address))
        {
            if (address.Scheme == "http" && !address.IsLoopback)
            {
                throw new ReadException(
                    $"The address of {service} is plain http, which would show the key to the network, "
                        + "so nothing was sent. Use https."
                );
            }
            request.Headers.TryAddWithoutValidation(name, prefix + secret);
        }
        return request;
    }

    private static RetryPolicy WithEnvironment(Connection connection) =>
        connection.Variable("EXCEED_TIMEOUT") is not string text ? connection.RetryPolicy
        : double.TryParse(text, out double seconds) && seconds is > 0 and <= 86_400
            ? connection.RetryPolicy with
            {
                Silence = TimeSpan.FromSeconds(seconds),
            }
        : throw new ReadException($"EXCEED_TIMEOUT must be a number of seconds up to 86400, not \"{text}\".");
}
