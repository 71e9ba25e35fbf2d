using System.Text.RegularExpressions;

namespace Exceed.Reanalysis.Tables;

/// <summary>Tables whose cells are parted by runs of spaces.</summary>
internal static partial class SpacedText
{
    /// <summary>The line with tabs between its cells. A unit in brackets stays with the name before it.</summary>
    public static string WithTabs(string line) => Gap().Replace(line.TrimStart('#').Trim(), "\t");

    [GeneratedRegex(@"(?>\s+)(?![(\[])")]
    private static partial Regex Gap();
}
