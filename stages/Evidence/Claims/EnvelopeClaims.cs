using Exceed.Evidence.Testbed;

namespace Exceed.Evidence.Claims;

/// <summary>What the paper says of the adjoint under a fitted generator (Sec. VI E and Table I).</summary>
internal static class EnvelopeClaims
{
    private const string Artefact =
        "The paper's basis falls to zero beyond its outer knots while it is fitted, "
        + "which lowers the relaxation rate. Ours keeps its tail rule there, and has no such bias.";

    private static readonly int[] LargeSizes = [50_000, 100_000, 200_000];

    /// <summary>The rows of Table I.</summary>
    private static Claim[] TableOne =>
        [
            new("Table I: under-attribution with the correct model (%)", "35", r =>
                100 * (1 - r.Values("control/share of truth").Average())
            )
            {
                Cause = Artefact,
            },
            new("Table I: spread over fits of 5,000 increments (%)", "2e1", r =>
                100 * r.Values("size 5000/spread").Average()
            ),
            new("Table I: spurious share of a decoy at 0.9, with the true driver omitted", "0.44", r =>
                r["decoy/omitted", 0.9]
            ),
            Claim.Limit("Table I: spurious share of a decoy, with both drivers fitted", "0.02", r =>
                r.Values("decoy/both").Max()
            ),
            .. OverAttributionRange(Worlds.SlowMemory, "6", "48"),
            .. OverAttributionRange(Worlds.StateDependent, "-19", "-15"),
            .. OverAttributionRange(Worlds.Multiplicative, "3e1", "10e1"),
        ];

    public static IEnumerable<Claim> All => [.. TableOne, .. Diagnostics(), .. Estimation()];

    /// <summary>Relative to the correctly specified control, in per cent, at each base rate.</summary>
    public static double[] OverAttribution(Readings r, int world)
    {
        double[] shares = r.Values($"{Worlds.Names[world]}/share of truth");
        double[] controls = r.Values("control/share of truth");
        return [.. shares.Zip(controls, (share, control) => 100 * (share / control - 1))];
    }

    private static Claim[] OverAttributionRange(int world, string least, string greatest)
    {
        string label = $"Table I: over-attribution under {Worlds.Names[world]}";
        return
        [
            new($"{label}, least (%)", least, r => OverAttribution(r, world).Min()),
            new($"{label}, greatest (%)", greatest, r => OverAttribution(r, world).Max()),
        ];
    }

    private static IEnumerable<Claim> Diagnostics()
    {
        IEnumerable<double> Others(Readings r, int world, string name) =>
            Worlds.Names.Where((_, i) => i != world).Select(other => r[$"{other}/{name}"]);
        yield return new("Slow memory: least residual autocorrelation at 1 to 5 days", "0.01", r =>
            r.Values("slow memory/autocorrelation").Min()
        );
        yield return new("Slow memory: greatest residual autocorrelation at 1 to 5 days", "0.03", r =>
            r.Values("slow memory/autocorrelation").Max()
        );
        yield return new("Slow memory: portmanteau", "1373", r => r["slow memory/portmanteau"]);
        yield return new("Portmanteau in the other worlds, least", "37", r =>
            Others(r, Worlds.SlowMemory, "portmanteau").Min()
        );
        yield return new("Portmanteau in the other worlds, greatest", "51", r =>
            Others(r, Worlds.SlowMemory, "portmanteau").Max()
        );
        yield return new("Portmanteau's critical value at 1%", "65", _ =>
            MathNet.Numerics.Distributions.ChiSquared.InvCDF(41, 0.99)
        );
        yield return new("Slow memory: fitted relaxation rate", "0.111", r => r["slow memory/relaxation"]);
        yield return new("Multiplicative noise: heteroscedasticity", "-0.363", r =>
            r["multiplicative noise/heteroscedasticity"]
        );
        yield return Claim.Limit("Heteroscedasticity in the other worlds, greatest in size", "0.01", r =>
            Others(r, Worlds.Multiplicative, "heteroscedasticity").Max(Math.Abs)
        );
    }

    private static IEnumerable<Claim> Estimation()
    {
        IEnumerable<double> Large(Readings r, string name) =>
            LargeSizes.SelectMany(size => r.Values($"size {size}/{name}")).Select(value => 100 * value);
        const string Lowers = "Estimating the generator from 50,000 increments or more lowers the attribution by";
        yield return new($"{Lowers}, least (%)", "4", r => -Large(r, "bias").Max()) { Cause = Artefact };
        yield return new($"{Lowers}, greatest (%)", "20", r => -Large(r, "bias").Min()) { Cause = Artefact };
        yield return Claim.Limit("Spread over fits of over 50,000 increments, greatest (%)", "5", r =>
            Large(r, "spread").Skip(EnvelopeExperiment.BaseRates.Length).Max()
        );
        yield return new("Fitted relaxation rate, correct model", "0.236", r => r["control/relaxation"])
        {
            Cause = Artefact,
        };
        yield return new("Relaxation rate that a step of 0.1 days leaves", "0.247", _ =>
            (1 - Math.Exp(-Soil.HeatRate * Worlds.SampleDays)) / Worlds.SampleDays
        );
        yield return new("Fitted relaxation rate with the true source function", "0.243", r =>
            r["basis/true function"]
        );
        foreach ((int knots, string rate) in new[] { (14, "0.229"), (28, "0.220"), (56, "0.203") })
        {
            yield return new($"Fitted relaxation rate with {knots} knots", rate, r => r["basis/relaxation", knots])
            {
                Cause = Artefact,
            };
        }
    }
}
