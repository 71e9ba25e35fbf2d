using Exceed.Reanalysis;
using Exceed.Reanalysis.Cleaning;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>The soil that a new site takes for its source: the root zone, or as much of the top metre as there is.</summary>
internal static class RootZone
{
    // The paper's soil is the top metre.
    private const double DeepestCentimetres = 100;

    /// <summary>The best first.</summary>
    public static IEnumerable<WeightedSum> In(HeldVariables held)
    {
        HeldVariable[] named = [.. held.Of(Measure.LayerWater)];
        HeldVariable[] levelled = [.. held.Of(Measure.SoilWater)];
        HeldVariable[] tops = Array.FindAll(named, layer => layer.Known.Centimetres.Top == 0);
        return
        [
            .. held.AtGround(Measure.RootZoneWater),
            .. tops.SelectMany(top => Sums([.. Beneath(top, named)], top.Units)),
            .. levelled.SelectMany(soil => Sums([.. LayersOf(soil)], soil.Units)),
            .. tops.Concat(levelled).Concat(named.Except(tops)).Select(soil => soil.Topmost),
        ];
    }

    // Over bedrock the deeper layers are empty, so fewer are offered next.
    private static IEnumerable<WeightedSum> Sums(Layer[] layers, string units)
    {
        for (int count = layers.Length; count > 1; count--)
        {
            double depth = layers[..count].Sum(layer => layer.Thickness);

            // A layer's mass of water adds up, where its share of the volume is averaged.
            double WeightOf(Layer layer) => Units.IsMassOfWater(units) ? 1 : Math.Round(layer.Thickness / depth, 4);
            yield return new WeightedSum([
                .. layers[..count].Select(layer => new Named<double>(layer.Name, WeightOf(layer))),
            ]);
        }
    }

    private static IEnumerable<Layer> Beneath(HeldVariable top, HeldVariable[] all)
    {
        HeldVariable? layer = top;
        while (layer is { Known.Centimetres: (< DeepestCentimetres and var upper, var lower) })
        {
            yield return new Layer(layer.Name, lower - upper);
            layer = Array.Find(all, next => next.Known.Centimetres.Top == lower && next.Units == top.Units);
        }
    }

    private static IEnumerable<Layer> LayersOf(HeldVariable soil)
    {
        double top = 0;
        foreach ((double level, double bottom) in soil.Levels.Zip(BottomsOf(soil)))
        {
            yield return new Layer(soil.At(level), Math.Min(bottom, DeepestCentimetres) - top);
            if ((top = bottom) >= DeepestCentimetres)
                break;
        }
    }

    // In centimetres. There are none where the levels' depths cannot be told.
    private static IEnumerable<double> BottomsOf(HeldVariable soil)
    {
        bool isNumbered = soil.LevelUnits is "" or "1" && Array.TrueForAll(soil.Levels, double.IsInteger);
        if (isNumbered)
        {
            bool countsFromOne = soil.Levels.SequenceEqual(
                Enumerable.Range(1, soil.Levels.Length).Select(n => (double)n)
            );
            return countsFromOne && soil.Levels.Length <= soil.Known.NumberedLayers.Length
                ? soil.Known.NumberedLayers
                : [];
        }
        double perUnit = soil.LevelUnits switch
        {
            "cm" => 1,
            "mm" => 0.1,
            "m" or "meter" or "meters" or "metres" or "" => 100,
            _ => 0,
        };
        if (perUnit == 0 || soil.Levels is not [>= 0, _, ..])
            return [];

        // GRIB names a layer by its top. Any other depth stands for the soil that is nearer to it than to the next.
        double[] depths = Array.ConvertAll(soil.Levels, level => level * perUnit);
        double[] next = [.. depths[1..], 2 * depths[^1] - depths[^2]];
        return depths[0] == 0
            ? next
            : depths
                .Zip(next, (own, below) => (own + below) / 2)
                .Take(depths.Count(depth => depth <= DeepestCentimetres));
    }

    private sealed record Layer(string Name, double Thickness);
}
