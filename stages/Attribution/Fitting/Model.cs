using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>The fitted generator (paper, Sec. VII A 1).</summary>
internal sealed record Model(Equation Target, Equation Source, NoiseCorrelation Correlation)
{
    public ModelParts Parts { get; init; } = ModelParts.Paper;

    /// <summary>Null where the source's noise is white.</summary>
    public ResidualPool? SourceNoise { get; init; }

    /// <summary>The controls that an intervention on the source moves too. A hindcast's model needs none.</summary>
    public Mediator[] Mediators { get; init; } = [];

    /// <summary>Each variable's knots, in the record's order.</summary>
    public TentBasis[] Bases
    {
        get
        {
            Component[] components = [.. Source.Components, .. Target.Components];
            return [.. components.DistinctBy(one => one.Driver).OrderBy(one => one.Driver).Select(one => one.Basis)];
        }
    }
}

/// <summary>
/// dS/dt = −θ(h) S + Σ components + daily(h) + seasonal(d) + σ(h) × noise, for the target or the source, in days.
/// </summary>
/// <param name="State">Which of the record's variables S is.</param>
/// <param name="Relaxation">θ's coefficients on e(h), per day.</param>
/// <param name="Components">The other state's first, then the controls'.</param>
/// <param name="Daily">Coefficients on e(h); the first is the intercept.</param>
/// <param name="Seasonal">Coefficients on sin d, cos d, sin 2d, cos 2d.</param>
/// <param name="Sigma">σ for each step of the day, or one for all.</param>
internal sealed record Equation(
    int State,
    double[] Relaxation,
    Component[] Components,
    double[] Daily,
    double[] Seasonal,
    double[] Sigma
)
{
    /// <summary>Null where the drift is the same in every year.</summary>
    public Trend? Trend { get; init; }

    /// <summary>The source's <see cref="Fitting.Recovery"/>. It enters only the paths of an outlook.</summary>
    public Component? Recovery { get; init; }

    /// <summary>Further terms of the target's drift.</summary>
    public Interaction[] Interactions { get; init; } = [];

    /// <summary>
    /// φ at the source's knots: the form of its effect that the interactions scale, with mean 0 and variance 1 over the
    /// baseline.
    /// </summary>
    public double[] Shape { get; init; } = [];

    /// <summary>
    /// The noise is σ(h) times each of these: the source's first, then the controls'. Empty for σ(h) alone.
    /// </summary>
    public Amplitude[] Amplitudes { get; init; } = [];

    /// <summary>τ = 1/θ, averaged over the day.</summary>
    public double Timescale => 1 / Relaxation[0];

    public double SigmaAt(int slot) => Sigma[slot % Sigma.Length];
}

/// <summary>φ(X) × (modifier − centre) × β · e(h).</summary>
/// <param name="Modifier">One of the record's variables, or a wave of the season.</param>
/// <param name="Coefficients">β.</param>
internal sealed record Interaction(int Modifier, double Centre, double[] Coefficients)
{
    public const int SeasonSine = -1;
    public const int SeasonCosine = -2;

    /// <summary>A modifier's value at a row.</summary>
    public static double ValueOf(int modifier, Window window, int row) =>
        modifier >= 0 ? window.Rows.Variables[modifier][row] : window.Seasonal[row][SeasonalWave(modifier)];

    /// <summary>Which of the seasonal harmonics a negative modifier is.</summary>
    public static int SeasonalWave(int modifier) => -1 - modifier;
}

/// <summary>c(x, h): piecewise linear in one driver, each knot's value a combination of the daily harmonics.</summary>
/// <param name="Driver">Which of the record's variables x is.</param>
/// <param name="Width">How much of e(h) it uses: 1 where it does not vary over the day.</param>
/// <param name="Coefficients">Knot by knot, <paramref name="Width"/> for each.</param>
internal sealed record Component(int Driver, TentBasis Basis, int Width, double[] Coefficients)
{
    public double KnotValue(int knot, ReadOnlySpan<double> waves) =>
        Harmonics.Combine(Coefficients.AsSpan(knot * Width, Width), waves);

    public double Evaluate(double x, ReadOnlySpan<double> waves)
    {
        int segment = Basis.Locate(x, out double share);
        return (1 - share) * KnotValue(segment, waves) + share * KnotValue(segment + 1, waves);
    }
}
