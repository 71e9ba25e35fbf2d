using Exceed.Attribution.Numerics;
using Exceed.Evidence.Testbed;

namespace Exceed.Evidence.Claims;

/// <summary>What the paper says of the adjoint under the true generator (Secs. VI D and VI F, and Table II).</summary>
internal static class AdjointClaims
{
    // Each quantity at the base rates 0.3 and 0.003; or, with "..", its least and its greatest over all five. An empty
    // cell is one that has only a limit.
    private static readonly (string Row, string[] Cells)[] TableTwo =
    [
        ("very dry/ensemble mean", ["-1e-4 -2e-3", "", "-11 -11", "-68 -64"]),
        ("very dry/climatological", ["-7.1 -18.8", "-2.7 -5.8", "35 19", "70 49"]),
        ("very dry/removal", ["-14.1 -37.2", "-7.4 -13.7", "52 32", "83 66"]),
        ("transitional/ensemble mean", ["-0.51 -9.5", "-0.16 -3.06", "22 .. 28", "74 56"]),
        ("transitional/removal", ["-2.1 -20.5", "-0.87 -8.2", "38 .. 48", "92 74"]),
    ];

    public static readonly Column[] Columns =
    [
        new("response", "first-order response", 1),
        new("change 0.25", "change in log P at ε = 0.25", 1),
        new("shortfall 0.25", "shortfall at ε = 0.25 (%)", 100),
        new("shortfall 1", "shortfall at ε = 1 (%)", 100),
    ];

    public static IEnumerable<string> Rows => TableTwo.Select(row => row.Row);

    public static IEnumerable<Claim> All =>
        Accuracy()
            .Concat(TableTwoClaims())
            .Concat(Saturation())
            .Select(claim => claim with { SizeRatio = FluxClaims.UnstatedSize });

    /// <summary>The largest relative error, over the base rates, of one reading of the first order.</summary>
    public static double WorstError(Readings r, string reading, double strength) =>
        r.Values($"adjoint/{reading} {strength}").Max(share => Math.Abs(share - 1));

    private static IEnumerable<Claim> Accuracy()
    {
        yield return new("Error of the absolute reading at ε = 0.01, median (%)", "1.2", r =>
            100 * r.Values("adjoint/absolute 0.01").Select(share => Math.Abs(share - 1)).Order().ElementAt(2)
        );
        yield return new("Error of the absolute reading at ε = 0.01, worst (%)", "3.7", r =>
            100 * WorstError(r, "absolute", 0.01)
        );
        (string Reading, double Strength, string Error)[] worstErrors =
        [
            ("absolute", 0.25, "1.5"),
            ("relative", 0.25, "0.28"),
            ("absolute", 1, "8.4"),
            ("relative", 1.0, "0.74"),
        ];
        foreach ((string reading, double strength, string error) in worstErrors)
        {
            yield return new($"Worst error of the {reading} reading at ε = {strength}", error, r =>
                WorstError(r, reading, strength)
            );
        }
        string[] shares = ["0.771", "0.718", "0.730", "0.753", "0.776"];
        string[] ratios = ["1.07", "1.00", "0.92", "1.01", "0.79"];
        foreach ((double rate, string share, string ratio) in GridExperiment.BaseRates.Zip(shares, ratios))
        {
            yield return new($"Relative reading over the true change at ε = 0.25, base rate {rate}", share, r =>
                r["adjoint/relative 0.25", rate]
            );

            // A standard deviation from six values has a relative error of 1/√10, for the paper as for us.
            yield return new($"Scatter of six ensembles over the standard error, base rate {rate}", ratio, r =>
                ScatterOverStandardError(r, rate)
            )
            {
                KnownError = Math.Sqrt(2 / 10.0),
            };
        }
    }

    private static double ScatterOverStandardError(Readings r, double rate)
    {
        double[] values = [.. r.Replicates.Select(one => one["adjoint/value", rate])];
        double scatter = Math.Sqrt(Statistics.Variance(values) * 6 / 5);
        return scatter / r.Replicates.Average(one => one["adjoint/standard error", rate]);
    }

    private static List<Claim> TableTwoClaims()
    {
        List<Claim> claims = [];
        foreach ((string row, string[] cells) in TableTwo)
        {
            foreach ((Column column, string cell) in Columns.Zip(cells))
                claims.AddRange(CellClaims(row, column, cell));
        }
        return claims;
    }

    private static Claim[] CellClaims(string row, Column column, string cell)
    {
        string rowTitle = row.Replace("/", ", ", StringComparison.Ordinal);
        string label = $"Table II, {rowTitle}: {column.Title}";
        double[] Values(Readings r) => [.. r.Values($"{row}/{column.Name}").Select(value => column.Factor * value)];
        return cell.Split(' ') switch
        {
            [string least, "..", string most] =>
            [
                new($"{label}, least", least, r => Values(r).Min()),
                new($"{label}, greatest", most, r => Values(r).Max()),
            ],
            [string common, string rare] =>
            [
                new($"{label}, base rate 0.3", common, r => Values(r)[0]),
                new($"{label}, base rate 0.003", rare, r => Values(r)[^1]),
            ],
            _ => [Claim.Limit($"{label}, least", "-5e-4", r => Values(r).Min())],
        };
    }

    private static IEnumerable<Claim> Saturation()
    {
        const string Dry = "very dry/climatological";
        yield return new("Very dry, climatological: fall in probability at ε = 0.25, base rate 0.3", "15", r =>
            Math.Exp(-r[$"{Dry}/change 0.25", 0.3])
        );
        yield return new("Very dry, climatological: fall in probability at ε = 0.25, base rate 0.003", "3.4e2", r =>
            Math.Exp(-r[$"{Dry}/change 0.25", 0.003])
        );
        yield return Claim.That(
            "Very dry, climatological: the shortfall is the mean-shift formula's to half a point",
            r => FollowsMeanShift(r, Dry, "0.25") && FollowsMeanShift(r, Dry, "1")
        );
        yield return new("Very dry: probability of over 29 °C", "0.99999", r => r[$"{Dry}/probability at 29"]);
        yield return new("Very dry, climatological: first-order response at 29 °C", "-3e-4", r =>
            r[$"{Dry}/response at 29"]
        );
        yield return new("Very dry, climatological: change in log P at 29 °C and ε = 1", "-3.7", r =>
            r[$"{Dry}/change 1 at 29"]
        );
    }

    private static bool FollowsMeanShift(Readings r, string row, string strength)
    {
        double[] shortfalls = r.Values($"{row}/shortfall {strength}");
        double[] predicted = r.Values($"{row}/mean shift {strength}");
        return shortfalls.Zip(predicted).All(pair => Math.Abs(pair.First - pair.Second) < 0.005);
    }

    /// <summary>A column of Table II.</summary>
    /// <param name="Name">The name of its measurement.</param>
    /// <param name="Factor">Turns the measurement into the table's units.</param>
    public sealed record Column(string Name, string Title, double Factor);
}
