namespace Exceed.Reanalysis.Arrays;

/// <summary>A coordinate of a variable, and the variable's dimension that it runs along: −1 for a single value.</summary>
internal sealed record Coordinate(ArrayVariable Variable, int Axis)
{
    public double[] Values => field ??= Variable.ReadAllUnpacked();

    /// <summary>One that runs along a dimension of the variable, or else a single value.</summary>
    /// <param name="isClaimed">Whether a single value belongs to this variable; by default any does.</param>
    public static Coordinate? Find(
        ArrayVariable variable,
        IReadOnlyList<ArrayVariable> all,
        Func<ArrayVariable, bool> isWanted,
        Func<ArrayVariable, bool>? isClaimed = null
    )
    {
        Coordinate? single = null;
        foreach (ArrayVariable other in all)
        {
            if (other == variable || !other.IsNumeric || other.Shape.Length > 1 || !isWanted(other))
                continue;
            int axis = other.Shape.Length == 0 ? -1 : Array.IndexOf(variable.Dimensions, other.Dimensions[0]);
            if (axis >= 0 && other.Shape[0] == variable.Shape[axis])
                return new Coordinate(other, axis);
            if (ArrayVariable.CountOf(other.Shape) == 1 && isClaimed?.Invoke(other) != false)
                single ??= new Coordinate(other, -1);
        }
        return single;
    }
}
