namespace Exceed.Stages.Settings;

public static class Spelling
{
    /// <summary>Says that a word is unknown, with the known one that is near it, or else all of them.</summary>
    public static string Unknown(string kind, string word, IReadOnlyCollection<string> known)
    {
        string unknown = $"unknown {kind} \"{word}\"";
        if (Nearest(word, known) is string near)
            return $"{unknown}; did you mean \"{near}\"?";
        if (known.Count == 0)
            return $"{unknown}; nothing can be set here.";
        return $"{unknown}; the choices are {string.Join(", ", known)}.";
    }

    public static string? Nearest(string word, IEnumerable<string> known) =>
        known
            .Where(other => word.Length < 100 && Distance(word, other) <= Math.Max(1, (other.Length + 1) / 3))
            .MinBy(other => Distance(word, other));

    // Insertions, deletions, substitutions and swaps of neighbours, ignoring case.
    private static int Distance(string a, string b)
    {
        a = a.ToLowerInvariant();
        b = b.ToLowerInvariant();
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }
                int byInsertionOrDeletion = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                int bySubstitution = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byInsertionOrDeletion, bySubstitution);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
