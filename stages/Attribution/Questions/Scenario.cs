using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Questions;

/// <summary>The question put to a model: this event in this window, against this intervention.</summary>
/// <param name="Normals">The window's rows, with each variable at its climatology.</param>
/// <param name="Thresholds">In the target's units.</param>
internal sealed record Scenario(Window Window, Record Normals, Bounds Bounds, double[] Thresholds)
{
    public EventDefinition Event { get; init; } = EventDefinition.Paper;

    public Intervention Intervention { get; init; } = Intervention.Paper;

    /// <summary>The seasons that lend an outlook their controls, each to as many paths. Empty for an observed event.</summary>
    public Donor[] Donors { get; init; } = [];

    public bool IsOutlook => Donors.Length > 0;

    /// <summary>How many courses of the controls the paths are shared among.</summary>
    public int Circulations => Math.Max(1, Donors.Length);

    /// <summary>X̄ at each row of the window.</summary>
    public double[] Reference => Normals.Source;

    /// <summary>Whether the paper's formulas answer it.</summary>
    public bool HasFormula(Model model) => !IsOutlook && HasFormula(model.Parts, Event, Intervention);

    public static bool HasFormula(ModelParts parts, EventDefinition definition, Intervention intervention) =>
        parts.IsAdditive && definition == EventDefinition.Paper && intervention == Intervention.Paper;

    /// <summary>At least so many. An outlook rounds up, so that each donor gets the same whole blocks.</summary>
    public int PathsFor(int wanted)
    {
        int round = Circulations * NoiseBlock.Paths;
        return IsOutlook ? (wanted + round - 1) / round * round : wanted;
    }

    /// <summary>With one of the <see cref="Circulations"/> in its window.</summary>
    public Scenario WithCirculation(int circulation, Model model) =>
        IsOutlook
            ? this with
            {
                Window = BorrowedWeather.Of(model, Window.Rows, Reference, Donors[circulation], Donors),
            }
            : this;

    /// <summary>With as many donors, among which each season stands in proportion to its weight.</summary>
    /// <param name="offset">From 0 to 1. It decides how the shares are rounded.</param>
    public Scenario Reweighted(Func<int, double> weightOfYear, double offset)
    {
        double[] weights = Array.ConvertAll(Donors, donor => weightOfYear(donor.Year));
        double perPlace = weights.Sum() / Donors.Length;
        if (!(perPlace > 0))
            return this;
        List<Donor> drawn = [];
        double reached = 0;
        foreach ((Donor donor, double weight) in Donors.Zip(weights))
        {
            reached += weight;
            while (drawn.Count < Donors.Length && (drawn.Count + offset) * perPlace < reached)
                drawn.Add(donor);
        }
        return this with { Donors = [.. drawn] };
    }

    public Dynamics Under(Model model) => new(model, Window, Bounds);

    /// <param name="colouring">The model's, from a caller that has made it already.</param>
    public NoiseLaw NoiseOf(Model model, RandomStream stream, Colouring? colouring = null) =>
        new(stream, colouring ?? new Colouring(model.Correlation), model.SourceNoise, Window.Slots)
        {
            IsStratified = IsStratified(model.Parts, Event),
        };

    /// <summary>A count gains little from that, and its standard error needs independent paths.</summary>
    public static bool IsStratified(ModelParts parts, EventDefinition definition) =>
        parts.Resampled && !definition.IsCounted;
}
