using Exceed.Attribution.Fitting;
using Exceed.Attribution.Noise;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Simulation;

namespace Exceed.Attribution.Analysis;

/// <summary>What the paper's model says of the same event, to stand beside another model's answer.</summary>
internal static class PaperAnswer
{
    /// <summary>On the random numbers of a <see cref="DirectCounterfactual"/>, so it is what that would give.</summary>
    /// <returns>Null if the model is the paper's already. It has no numbers if that cannot be fitted or is unstable.</returns>
    public static Outcome? Beside(
        Model model,
        Increments increments,
        Scenario scenario,
        int paths,
        long seed,
        ParallelOptions threads
    )
    {
        if (model.Parts.IsPaper)
            return null;

        try
        {
            Model paper = ModelBeside(model, increments, scenario.Window.Steps);
            var stream = new RandomStream(seed, Purpose.Counterfactual);
            return Simulator.Outcome(paper, ScenarioBeside(scenario, increments), paths, stream, threads)
                ?? Outcome.None;
        }
        catch (AttributionException)
        {
            return Outcome.None;
        }
    }

    /// <summary>The same question, against the paper's day-by-day climatology.</summary>
    public static Scenario ScenarioBeside(Scenario scenario, Increments increments)
    {
        var climatology = new Climatology(increments.Baseline, increments.Season, isSmooth: false);
        return scenario with { Normals = climatology.Normals(scenario.Window.Rows) };
    }

    /// <summary>The paper's model, with another model's knots and controls.</summary>
    /// <exception cref="AttributionException">It cannot be fitted, or is unstable.</exception>
    public static Model ModelBeside(Model model, Increments increments, int steps)
    {
        ModelForm form = ModelForm.Of(model) with { Parts = ModelParts.Paper };
        Model paper = new Fitter(increments, new KnotPlacement(increments), form, steps).FitWhole();
        FitChecks.RequireStable(paper, increments, steps);
        return paper;
    }
}
