using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Paths;
using Exceed.Attribution.Records;

namespace Exceed.Reporting;

/// <summary>One series of the data, and what it serves as.</summary>
/// <param name="Role">target, source, or a control's name.</param>
/// <param name="Latitude">Of its cell; NaN if the data does not say.</param>
internal sealed record DataUse(string Role, string Variable, string Units, double Latitude, double Longitude);

/// <summary>The weeks around the event, for the figure.</summary>
internal sealed record Surroundings(DateTime[] Times, double[] Target, double[] Source, double[] Climatology);

/// <summary>Everything that is reported of one site. The parts of stages that were not declared are null.</summary>
internal sealed record Findings
{
    /// <summary>Null for one made from the event's date.</summary>
    public required string? GivenTitle { get; init; }

    public required bool Synthetic { get; init; }

    public required DataUse[] Data { get; init; }

    /// <summary>What the readers remarked on.</summary>
    public required string[] DataNotes { get; init; }

    public required EventFacts Event { get; init; }

    public required Surroundings Surroundings { get; init; }

    public required int Knots { get; init; }

    public required TailRule Tail { get; init; }

    public required Bounds Bounds { get; init; }

    public required FitDiagnostics Fit { get; init; }

    /// <summary>Of the target's residuals, at 1, 2, … days.</summary>
    public required double[] DailyAutocorrelation { get; init; }

    public required TerminalSummary Terminal { get; init; }

    public required Exceedance[] Exceedances { get; init; }

    public required Support[] Support { get; init; }

    public AdjointResponse[]? Adjoint { get; init; }

    public BootstrapRanges? Bootstrap { get; init; }

    public HindcastScores? Hindcast { get; init; }

    public HindcastScores? PlainHindcast { get; init; }

    public string Title => GivenTitle ?? $"The event of {Event.End:d MMMM yyyy}";

    public string TargetUnits => UnitsOf("target");

    public string SourceUnits => UnitsOf("source");

    public bool SourceIsSoil => Array.TrueForAll(Array.FindAll(Data, use => use.Role == "source"), use =>
        use.Units == "m³/m³" || use.Variable.Contains("soil", StringComparison.OrdinalIgnoreCase) || use.Variable.Equals("sm", StringComparison.OrdinalIgnoreCase));

    public string SourceName => SourceIsSoil ? "the soil moisture" : "the source";

    public TailRule OtherTail => Tail == TailRule.Linear ? TailRule.Flat : TailRule.Linear;

    /// <summary>The threshold to quote: the highest that the event reached, or else the lowest.</summary>
    public int Headline
    {
        get
        {
            int[] ascending = Ascending;
            return ascending[Math.Max(0, Array.FindLastIndex(ascending, i => Exceedances[i].Threshold <= Event.Highest))];
        }
    }

    /// <summary>The thresholds' indices in rising order.</summary>
    public int[] Ascending
    {
        get
        {
            int[] indices = [.. Enumerable.Range(0, Exceedances.Length)];
            Array.Sort(indices, (a, b) => Exceedances[a].Threshold.CompareTo(Exceedances[b].Threshold));
            return indices;
        }
    }

    public Interval WarmingRange => Bootstrap?.Warming ?? Interval.Unknown;

    public Interval RiskRatioRange(int threshold) => Bootstrap?.RiskRatios[threshold] ?? Interval.Unknown;

    public string UnitsOf(string role) => Array.Find(Data, use => use.Role == role)!.Units;
}
