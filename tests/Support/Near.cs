namespace Exceed.Testing;

internal static class Near
{
    /// <summary>Within a share of the expected value, plus an absolute margin.</summary>
    public static void Equal(double expected, double actual, double relative, double absolute = 0) =>
        Assert.True(
            expected.Equals(actual) || Math.Abs(actual - expected) <= relative * Math.Abs(expected) + absolute,
            $"Expected {expected:R}, but got {actual:R}."
        );

    public static void Equal(
        IReadOnlyList<double> expected,
        IReadOnlyList<double> actual,
        double relative,
        double absolute = 0
    )
    {
        Assert.Equal(expected.Count, actual.Count);
        for (int i = 0; i < expected.Count; i++)
            Equal(expected[i], actual[i], relative, absolute);
    }
}
