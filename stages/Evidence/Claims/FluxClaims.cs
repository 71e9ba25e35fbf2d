using Exceed.Evidence.Information;
using Exceed.Evidence.Testbed;

namespace Exceed.Evidence.Claims;

/// <summary>
/// What the paper says of the currents and the information measures (Secs. I to III, VI B, VI C and App. C).
/// </summary>
internal static class FluxClaims
{
    /// <summary>The paper's ensembles have 100,000 to 400,000 paths.</summary>
    public const double UnstatedSize = EquilibriumExperiment.Paths / 100_000.0;

    private const string RectangleRule =
        "The author's script for this comparison sums the forcing by rectangles a quarter of a day wide, "
        + "which makes its effect 3% too large. "
        + "Summed that way, the three ratios are 3.5e-4, 4.2e-4 and 7.8. "
        + "The paper's other values of the flows and currents give our ratios.";

    private const string OrderByChance =
        "The transitional regime always comes first, with z of 70 or more. "
        + "The wet and very dry regimes are within 3 of zero at every index but 1, "
        + "so their order is a matter of chance.";

    private static readonly double[] FisherLags = [1, 2, 4, 6, 9, 12];

    public static IEnumerable<Claim> All =>
        [
            .. Equilibria().Select(claim => claim with { SizeRatio = UnstatedSize }),
            .. Repairs(),
            .. LinearPairs(),
            .. Traversal(),
            .. TransferEntropy(),
        ];

    /// <summary>The largest source current in a regime.</summary>
    public static double Level(Readings r, string regime) => r.Values($"{regime}/source").Max(Math.Abs);

    /// <summary>The very dry regime over the transitional one, by each of the five measures of Fig. 3(c).</summary>
    public static double[] Rankings(Readings r)
    {
        double fisherLag = FisherLags.MaxBy(lag => r["transitional/fisher", lag]);
        return
        [
            r["very dry/liang"] / r["transitional/liang"],
            r.Values("very dry/renyi").Zip(r.Values("transitional/renyi"), (dry, middle) => dry / middle).Max(),
            r.Values("very dry/finite time").Max() / r.Values("transitional/finite time").Max(),
            r["very dry/fisher", fisherLag] / r["transitional/fisher", fisherLag],
            Level(r, "very dry") / Level(r, "transitional"),
        ];
    }

    private static IEnumerable<Claim> Equilibria()
    {
        yield return new("Liang flow, transitional", "0.23", r => r["transitional/liang"]);
        yield return new("Liang flow, very dry", "7.7e-5", r => r["very dry/liang"]);
        yield return new("Liang flow, transitional over very dry", "3e3", r => 1 / Rankings(r)[0]);
        yield return new("Chance of over 33 °C, very dry over transitional", "9e2", r =>
            r["very dry/above 33"] / r["transitional/above 33"]
        );
        yield return new("Mean forcing, transitional", "1.48", r => r["transitional/mean forcing"]);
        (string Regime, string Source, string Total, string Bridge)[] regimes =
        [
            ("wet", "0.0036", "9.5e-6", "3e-11"),
            ("transitional", "0.2233", "1.7e-4", "1e-14"),
            ("very dry", "1.7029", "1.1e-6", "4e-7"),
        ];
        foreach ((string regime, string source, string total, string bridge) in regimes)
        {
            yield return new($"Largest source current, {regime}", source, r => Level(r, regime));
            yield return Claim.Limit($"Largest total current at stationarity, {regime}", total, r =>
                r.Values($"{regime}/total").Max(Math.Abs)
            );
            yield return Claim.Limit($"Relative error of the bridge identity, {regime}", bridge, r =>
                r[$"{regime}/bridge error"]
            );
        }
        yield return Claim.That(
            "An independent source's excess current is under 1e-12 of its mean-forcing current",
            r => r["independent/excess"] < 1e-12
        );
    }

    private static IEnumerable<Claim> Repairs()
    {
        yield return new("Largest slope of the specific current, very dry", "1e-4", r => r["very dry/largest slope"]);
        yield return new("Specific source current, very dry", "2.99", r => r["very dry/mean forcing"]);
        string[] measures =
        [
            "Liang flow",
            "Rényi flow at its best index",
            "peak finite-time response",
            "Fisher-normalised response",
            "largest source current",
        ];
        string[] ratios = ["3.6e-4", "4.2e-4", "2.0e-4", "1.2e-4", "7.8"];
        foreach ((int i, string measure) in measures.Index())
        {
            yield return new($"Very dry over transitional: {measure}", ratios[i], r => Rankings(r)[i])
            {
                Cause = measure.Contains("response", StringComparison.Ordinal) ? null : RectangleRule,
            };
        }
        yield return new("Rényi flow in the wet regime, index 0.2 over index 5", "27", r =>
            r["wet/renyi", 0.2] / r["wet/renyi", 5]
        );
    }

    private static IEnumerable<Claim> LinearPairs()
    {
        LinearPair oneWay = new(0);
        LinearPair opposed = new(-1);
        static double Peak(LinearPair pair) => Trial.Evenly(0, 4, 401).Max(pair.FiniteTimeResponse);
        static double Slope(LinearPair pair) => (pair.FiniteTimeResponse(1e-5) - pair.FiniteTimeResponse(-1e-5)) / 2e-5;
        yield return new("Linear pair: peak response where the Liang flow is zero, over its one-way value", "0.5", _ =>
            Peak(opposed) / Peak(oneWay)
        );
        yield return Claim.Limit(
            "Linear pair: error of the response's first derivative against the Liang flow",
            "1e-9",
            _ => new[] { oneWay, opposed }.Max(pair => Math.Abs(Slope(pair) - pair.LiangFlow))
        );
        yield return new("Linear pair: second-order response over the squared coupling, to five figures", "1.0000", _ =>
            (opposed.FiniteTimeResponse(1e-3) + opposed.FiniteTimeResponse(-1e-3)) / 1e-6
        );
    }

    private static IEnumerable<Claim> Traversal()
    {
        yield return Claim.Limit("dP/dt = J: median relative error", "1.9e-4", r => r["traversal/median error"]);
        yield return Claim.Limit("dP/dt = J: largest relative error", "2.6e-3", r => r["traversal/largest error"]);
        yield return Claim.Limit("Closure of the cumulative budget, best", "4e-6", r =>
            r.Values("traversal/closure").Min()
        );
        yield return Claim.Limit("Closure of the cumulative budget, worst", "1.2e-5", r =>
            r.Values("traversal/closure").Max()
        );
        (int Threshold, string Change, string Source, string Self)[] budgets =
        [
            (29, "1.000", "10.57", "-9.41"),
            (32, "0.472", "104.0", "-105.2"),
        ];
        foreach ((int u, string change, string source, string self) in budgets)
        {
            yield return new($"Change in probability at {u} °C", change, r => r.Values($"traversal/change {u}")[^1]);
            yield return new($"Integrated source current at {u} °C", source, r =>
                r.Values($"traversal/source {u}")[^1]
            );
            yield return new($"Integrated self current at {u} °C", self, r => r.Values($"traversal/self {u}")[^1]);
        }
        foreach ((int u, string excess, string effect) in new[] { (30, "1.10", "0.30"), (32, "0.45", "0.085") })
        {
            yield return new($"Integrated excess current up to the peak effect at {u} °C", excess, r =>
                r["traversal/excess at peak", u]
            );
            yield return new($"True peak effect at {u} °C", effect, r => r["traversal/peak effect", u]);
        }
    }

    private static IEnumerable<Claim> TransferEntropy()
    {
        double Raw(Readings r, string regime) => r[$"{regime}/transfer entropy", 0.1];
        yield return Claim.That("Raw transfer entropy at index 0.1 orders wet > very dry > transitional", r =>
            Raw(r, "wet") > Raw(r, "very dry") && Raw(r, "very dry") > Raw(r, "transitional")
        );
        foreach ((int bins, string value) in new[] { (5, "0.082"), (8, "0.223"), (12, "0.195") })
        {
            yield return new($"Raw transfer entropy at index 0.1, very dry, {bins} bins", value, r =>
                r["very dry/by bins", bins]
            );
        }
        Claim order = Claim.That("Against surrogates the order is transitional > wet > very dry at every index", r =>
            r.Values("transitional/z")
                .Zip(r.Values("wet/z"), r.Values("very dry/z"))
                .All(z => z.First > z.Second && z.Second > z.Third)
        );
        yield return order with
        {
            Cause = OrderByChance,
        };
        yield return new("Largest |z| against surrogates, very dry", "0.67", r => r.Values("very dry/z").Max(Math.Abs));
        yield return Claim.That("The statistic or its surrogates go negative at indices from 1.8", r =>
            Regime.All.Any(regime =>
                TransferEntropyExperiment.Indices.Any(index => index >= 1.8 && r[$"{regime.Name}/negative", index] > 0)
            )
        );
    }
}
