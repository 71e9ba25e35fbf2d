using Exceed.Attribution.Extremes;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Weighing;

/// <summary>Reads a user's lines of evidence, and refuses any that cannot be weighed.</summary>
internal static class EvidenceTable
{
    /// <param name="label">Names the file in messages.</param>
    public static EvidenceLine[] Read(string file, string label, bool areRatios)
    {
        var table = UserTable.Read(file, label, "name", "kind", "estimate", "low", "high");
        string[] names = Array.ConvertAll(table.Texts("name"), name => name.ReplaceLineEndings(" ").Trim());
        if (names.Length == 0)
        {
            throw new SettingsException(
                table.Header,
                "there are no rows below. Add one for each dataset and each model."
            );
        }

        EvidenceKind?[] kinds = Array.ConvertAll(table.Texts("kind"), KindOf);
        table.Require(names, name => name.Length > 0, "the name is missing. Give each row one.");
        table.Require(kinds, kind => kind is not null, "kind must be observations or model.");

        double[] Column(string name)
        {
            double[] values = table.Numbers(name, mayBeInfinite: true);
            table.Require(
                values,
                value => !double.IsNaN(value),
                $"{name} is missing. Give a number; a ratio that has no bound is inf."
            );
            if (areRatios)
            {
                table.Require(
                    values,
                    value => value > 0,
                    $"{name} must be above 0, as it is a ratio. Correct it, or leave out --ratio."
                );
            }
            else
            {
                table.Require(
                    values,
                    double.IsFinite,
                    $"{name} is infinite, as only a ratio may be. Correct it, or add --ratio."
                );
            }
            return values;
        }

        (double[] estimates, double[] lows, double[] highs) = (Column("estimate"), Column("low"), Column("high"));
        EvidenceLine[] lines =
        [
            .. names.Select(
                (name, row) =>
                    new EvidenceLine(name, kinds[row]!.Value, new Estimate95(estimates[row], lows[row], highs[row]))
            ),
        ];

        HashSet<EvidenceLine> seen = [];
        table.Require(lines, seen.Add, "this row repeats an earlier one, and would count twice. Remove it.");
        if (Synthesis.Obstacle(lines, areRatios) is (int at, string reason))
        {
            throw new SettingsException(
                table.OriginOf(at),
                $"{names[at]} cannot be weighed, because {reason}. Check its estimate, low and high."
            );
        }
        return lines;
    }

    private static EvidenceKind? KindOf(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "observations" or "observation" => EvidenceKind.Observations,
            "model" or "models" => EvidenceKind.Model,
            _ => null,
        };
}
