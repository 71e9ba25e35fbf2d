using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Runner.Graph;
using Exceed.Stages.Framework;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>
/// What each stage reads that simulates the event, so that all of them put the same question to the same model.
/// </summary>
internal static class ScenarioInputs
{
    public static readonly InputFile[] Files =
    [
        RecordTables.Baseline.File,
        RecordTables.Window.File,
        RecordTables.Normals.File,
        ModelTables.Model.File,
        ModelTables.SourceNoise.File,
    ];

    public static Scenario ReadScenario(this StageContext context, QuestionSpec asked)
    {
        Baseline baseline = context.Read(RecordTables.Baseline);
        Record window = context.Read(RecordTables.Window).Rows;
        Record normals = context.Read(RecordTables.Normals).Rows;
        return asked.Question.ScenarioOf(baseline.Record.Rows, baseline.Season, window, normals, asked.Thresholds);
    }

    /// <summary>The model with its source's noise, which has a table of its own.</summary>
    public static Model ReadModel(this StageContext context)
    {
        Model model = context.Read(ModelTables.Model).Model;
        float[] residuals = context.Read(ModelTables.SourceNoise);
        if (residuals.Length == 0)
            return model;
        int stepsPerDay = context.Read(RecordTables.Baseline).Record.Rows.StepsPerDay;
        return model with { SourceNoise = new ResidualPool(residuals, stepsPerDay) };
    }
}
