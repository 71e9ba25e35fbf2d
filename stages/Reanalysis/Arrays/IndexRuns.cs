namespace Exceed.Reanalysis.Arrays;

internal static class IndexRuns
{
    /// <summary>The unbroken runs among some indices. Across the seam of a global grid the columns make two.</summary>
    public static IEnumerable<(int First, int Length)> Of(int[] ascending)
    {
        int first = 0;
        for (int next = 1; next <= ascending.Length; next++)
        {
            if (next == ascending.Length || ascending[next] != ascending[next - 1] + 1)
            {
                yield return (ascending[first], next - first);
                first = next;
            }
        }
    }
}
