using System.Text;
using System.Text.Json;
using Exceed.Attribution.Extremes;
using Exceed.Reporting;
using Exceed.Reporting.Figures;
using Exceed.Reporting.Weighing;
using Exceed.Runner.Cache;

namespace Exceed.Stages.Weighing;

/// <summary>What exceed synthesis makes of a table of results.</summary>
public sealed class TableSynthesis
{
    private readonly Synthesis synthesis;
    private readonly SynthesisView view;
    private readonly string axisName;

    /// <param name="label">Names the file in messages.</param>
    public TableSynthesis(string file, string label, bool areRatios)
    {
        EvidenceLine[] lines = EvidenceTable.Read(file, label, areRatios);
        synthesis = Synthesis.Of(lines, areRatios);
        view = new SynthesisView(lines, synthesis, areRatios);
        axisName = areRatios ? "Ratio" : "Estimate";
    }

    public IEnumerable<string> Warnings =>
        synthesis switch
        {
            { Models: null } => ["The table has no model, so the synthesis is of the observations alone."],
            { Observations: null } => ["The table has no observations, so the synthesis is of the models alone."],
            _ => [],
        };

    private string Finding => $"The synthesis is {view.Quoted(synthesis.Combined)}.";

    public string Describe() => $"{Finding}\n\n{view.Table()}";

    public string ToJson() => Encoding.UTF8.GetString(Json.Write(Write, indented: true));

    /// <param name="format">png, svg or pdf.</param>
    public byte[] Figure(string format, ParallelOptions threads)
    {
        var text = new FigureText("Lines of evidence", [Finding], Synthetic: false) { Notes = [SynthesisView.Key] };
        return view.Plot(axisName).Render(text, threads)[format];
    }

    private void Write(Utf8JsonWriter json)
    {
        void WriteNumber(double value)
        {
            if (double.IsPositiveInfinity(value))
                json.WriteStringValue(RarityJson.Infinite);
            else
                json.Number(null, value);
        }

        json.WriteStartObject();
        foreach ((string name, Estimate95? pooled) in SynthesisView.PooledNames.Zip(view.Pooled))
        {
            if (pooled is null)
                json.WriteNull(name);
            else
                json.Array(name, [pooled.Value, pooled.Low, pooled.High], WriteNumber);
        }
        json.WriteEndObject();
    }
}
