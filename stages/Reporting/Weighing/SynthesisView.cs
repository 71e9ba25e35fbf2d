using Exceed.Attribution.Extremes;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Figures;

namespace Exceed.Reporting.Weighing;

/// <summary>Lines of evidence on one quantity and what they come to, as a table's cells and as a forest plot.</summary>
/// <param name="synthesis">Null if they cannot be combined.</param>
internal sealed class SynthesisView(EvidenceLine[] lines, Synthesis? synthesis, bool areRatios)
{
    public const string Key =
        "Bars are 95% ranges, and any shading is the synthesis. An arrow marks what runs off the axis.";

    /// <summary>What <see cref="Pooled"/> has, in its order.</summary>
    public static readonly string[] PooledNames = ["observations", "models", "synthesis"];

    /// <summary>Those that are shown, and were not weighed.</summary>
    public EvidenceLine[] LeftOut { get; init; } = [];

    public Synthesis? Synthesis => synthesis;

    public Estimate95?[] Pooled => [synthesis?.Observations, synthesis?.Models, synthesis?.Combined];

    public static string NameOf(EvidenceKind kind) => $"{kind}".ToLowerInvariant();

    public string Number(double value) => areRatios ? RarityWording.Size(value) : Wording.Round(value);

    /// <summary>"12 (0.74 to 1,100)".</summary>
    public string Cell(Estimate95? estimate) =>
        estimate is null ? "-" : $"{Number(estimate.Value)} ({Number(estimate.Low)} to {Number(estimate.High)})";

    /// <summary>The synthesis in words: "12 (95% range 0.74 to 1,100), which is inconclusive".</summary>
    public string Quoted(Estimate95 estimate, string units = "")
    {
        string range = $"95% range {Number(estimate.Low)} to {Number(estimate.High)}";
        string doubt = estimate.Range.Holds(areRatios ? 1 : 0) ? ", which is inconclusive" : "";
        return $"{Wording.WithUnits(Number(estimate.Value), units)} ({range}){doubt}";
    }

    public string Table() =>
        TextTable.Align([
            ["kind", "name", "estimate (95% range)"],
            .. Rows().Select(row => new[] { row.Group, row.Label, row.Remark }),
        ]);

    public ForestPlot Plot(string axisName)
    {
        ForestLine[] rows = Rows();
        return new ForestPlot(rows, axisName, isLogarithmic: areRatios) { Guide = synthesis is null ? null : rows[^1] };
    }

    private ForestLine[] Rows()
    {
        ForestLine Row(string group, string label, Estimate95 estimate) =>
            new(group, label, estimate.Value, estimate.Range, Cell(estimate));

        ForestLine OfLine(EvidenceLine line) =>
            LeftOut.Contains(line)
                ? Row(NameOf(line.Kind), $"{line.Name} (left out)", line.Estimate) with
                {
                    IsInDoubt = true,
                }
                : Row(NameOf(line.Kind), line.Name, line.Estimate);

        return
        [
            .. lines.Concat(LeftOut).OrderBy(line => line.Kind).Select(OfLine),
            .. from pooled in PooledNames.Zip(Pooled)
            where pooled.Second is not null
            select Row("combined", pooled.First, pooled.Second),
        ];
    }
}
