using Exceed.Attribution.Numerics;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// The second moments M_ab(h) = Σ f_a f_b of all <see cref="Features"/> f, over the increments that start at each time
/// of day h. Both equations, the plain model and σ(h) follow from them with no further pass over the rows, and a
/// reweighted fit from their weighted sum.
/// </summary>
internal sealed class Moments
{
    private readonly int knots;

    // Made on first use, since moments that are only combined from others never need it.
    private TentSums? tentSums;

    public Moments(Increments increments, int knots, int extraFeatures = 0)
    {
        Increments = increments;
        this.knots = knots;
        int features = Features.Count(increments.Drivers.Length, knots) + extraFeatures;
        BySlot = new Aligned<double>[increments.StepsPerDay];
        for (int slot = 0; slot < BySlot.Length; slot++)
            BySlot[slot] = new Aligned<double>(Features.ProductCount(features));
    }

    public Increments Increments { get; }

    /// <summary>The bases that the sums were taken with, one for each driver.</summary>
    public TentBasis[] Bases { get; private set; } = [];

    /// <summary>Null until <see cref="AddExtraFeatures"/> is called.</summary>
    public ExtraFeatures? Extra { get; private set; }

    /// <summary>A packed triangle for each time of day, indexed by <see cref="Features.Product"/>.</summary>
    public Aligned<double>[] BySlot { get; }

    /// <summary>Each result becomes the sum of the parts under its own row of weights.</summary>
    public static void Combine(Moments[] parts, double[][] weights, Moments[] results)
    {
        foreach (Moments result in results)
        {
            result.Bases = parts[0].Bases;
            result.Extra = parts[0].Extra;
        }
        for (int slot = 0; slot < parts[0].BySlot.Length; slot++)
        {
            Aligned<double>[] sources = Array.ConvertAll(parts, part => part.BySlot[slot]);
            Aligned<double>[] destinations = Array.ConvertAll(results, result => result.BySlot[slot]);
            VectorMath.WeightedSums(sources, weights, destinations);
        }
    }

    /// <summary>Replaces the sums by those over the chosen seasons.</summary>
    public Moments Sum(TentBasis[] bases, Func<int, bool> includesSeason)
    {
        Bases = bases;
        Extra = null;
        tentSums ??= new TentSums(Increments, knots);
        for (int slot = 0; slot < BySlot.Length; slot++)
        {
            Span<double> products = BySlot[slot].Span;
            products.Clear();
            tentSums.Clear();
            for (int season = 0; season < Increments.SeasonCount; season++)
            {
                if (!includesSeason(season))
                    continue;
                VectorMath.AddScaled(1, Increments.Stored.Products(slot, season), products);
                tentSums.AddRows(bases, Increments.Start(slot, season), Increments.Start(slot, season + 1));
            }
            tentSums.AddTo(products);
        }
        return this;
    }

    /// <summary>Adds the products of the extra features. The seasons must be those of the last sum.</summary>
    public void AddExtraFeatures(ExtraFeatures extra, Func<int, bool> includesSeason)
    {
        Extra = extra;
        for (int slot = 0; slot < BySlot.Length; slot++)
        {
            for (int season = 0; season < Increments.SeasonCount; season++)
            {
                if (!includesSeason(season))
                    continue;
                int first = Increments.Start(slot, season);
                int end = Increments.Start(slot, season + 1);
                extra.AddProducts(Bases, first, end, BySlot[slot].Span);
            }
        }
    }
}
