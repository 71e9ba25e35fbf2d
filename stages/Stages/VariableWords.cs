using Exceed.Reanalysis;
using Exceed.Stages.Settings;

namespace Exceed.Stages;

/// <summary>What a target, a source or a control is, as a sentence or an axis has it.</summary>
internal static class VariableWords
{
    /// <param name="daily">The statistic that was taken of each day's values; empty for none.</param>
    public static string Of(WeightedSum sum, string daily)
    {
        VariableName[] terms = [.. sum.Variables];
        string words = terms is [var only] ? only.Known?.Words ?? $"{only}" : OfSeveral(terms);
        return daily.Length > 0 ? $"daily {daily} {words}" : words;
    }

    private static string OfSeveral(VariableName[] terms)
    {
        KnownVariable?[] known = Array.ConvertAll(terms, term => term.Known);
        if (!Array.TrueForAll(known, row => row is { IsSoilWater: true }))
            return $"a weighted sum of {string.Join(", ", terms.AsEnumerable())}";
        if (!Array.TrueForAll(known, row => row is { Measure: Measure.LayerWater }))
            return $"{KnownVariables.SoilWords} of {terms.Length} layers";
        double top = known.Min(layer => layer!.Centimetres.Top);
        double bottom = known.Max(layer => layer!.Centimetres.Bottom);
        return (top, bottom) == (0, 100)
            ? $"{KnownVariables.SoilWords} in the top metre"
            : $"{KnownVariables.SoilWords} from {top} to {bottom} cm";
    }
}
