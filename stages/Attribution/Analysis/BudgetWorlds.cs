using Exceed.Attribution.Euler;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Analysis;

/// <summary>What is as it happened in one of the budget's sixteen worlds.</summary>
[Flags]
internal enum Causes
{
    None = 0,
    ClimateDirect = 1,
    ClimateThroughSoil = 2,
    Circulation = 4,
    Soil = 8,
    All = 15,
}

/// <summary>The event replayed by one model, with its own residuals, under each combination of <see cref="Causes"/>.</summary>
/// <param name="normals">The window's rows, with each variable at its normal in the event's climate.</param>
/// <param name="changes">The same rows, with what each normal has gained since the reference climate.</param>
/// <param name="warming">The event's global temperature, less the reference's.</param>
internal sealed class BudgetWorlds(Model model, Window observed, Record normals, Record changes, double warming)
{
    private readonly PathSteps factual = new(model.Target, observed);
    private readonly GlobalTemperature reference = observed.Rows.Climate!.CooledBy(warming);

    public double[] ReferenceNormal => Less(normals.Target, changes.Target);

    /// <summary>The target at each row.</summary>
    public double[] Replay(Causes causes) => factual.Replay(new PathSteps(model.Target, WorldOf(causes)));

    /// <summary>How far a weighted sum of that replay scatters, from the noise that it need not share with the event.</summary>
    public double UnsharedSpread(Causes causes, double[] weights) =>
        factual.UnsharedSpread(new PathSteps(model.Target, WorldOf(causes)), weights, model.Correlation);

    private Window WorldOf(Causes causes)
    {
        bool isWarmed = causes.HasFlag(Causes.ClimateDirect);
        double[] source = causes.HasFlag(Causes.Soil) ? observed.Rows.Source : normals.Source;
        if (!causes.HasFlag(Causes.ClimateThroughSoil))
            source = Less(source, changes.Source);

        double[] ControlAt(int control)
        {
            double[] values = causes.HasFlag(Causes.Circulation)
                ? observed.Rows.Variables[control]
                : normals.Variables[control];
            double[] direct = changes.Variables[control];
            if (Array.Find(model.Mediators, mediator => mediator.Control == control) is { } own)
            {
                // It holds a response to the observed source, or to the normal one. That to this world's takes its place.
                double[] held = causes.HasFlag(Causes.Circulation) ? observed.Rows.Source : normals.Source;
                values = Less(values, Less(Caused(own, source), Caused(own, held)));
                direct = Less(
                    direct,
                    Less(Settled(own, normals.Source), Settled(own, Less(normals.Source, changes.Source)))
                );
            }
            return isWarmed ? values : Less(values, direct);
        }

        IEnumerable<int> controls = Enumerable.Range(0, normals.Variables.Length).Skip(Record.FirstControlIndex);
        double[] target = isWarmed ? observed.Rows.Target : Less(observed.Rows.Target, changes.Target);
        return observed.With(
            observed.Rows with
            {
                Variables = [target, source, .. controls.Select(ControlAt)],
                Climate = isWarmed ? observed.Rows.Climate : reference,
            }
        );
    }

    // By the observed source's departure from another.
    private double[] Caused(Mediator mediator, double[] other) =>
        Mediation.Caused(model, mediator, observed, SourceNode.Along(other));

    private double[] Settled(Mediator mediator, double[] source) =>
        model.Target.Components[0].Basis.Evaluate(mediator.Response, source);

    private static double[] Less(double[] values, double[] others)
    {
        double[] difference = [.. values];
        VectorMath.AddScaled(-1, others, difference);
        return difference;
    }
}
