using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Euler;

/// <summary>An outlook's window under the controls of a <see cref="Donor"/>.</summary>
internal static class BorrowedWeather
{
    /// <param name="outlook">Its first row is the state that the paths start from.</param>
    /// <param name="normalSource">X̄ at each row.</param>
    public static Window Of(Model model, Record outlook, double[] normalSource, Donor donor)
    {
        double[] likely = LikelySource(model, outlook, normalSource);
        double[][] variables = [outlook.Target, outlook.Source, .. donor.Rows.Variables[Record.FirstControlIndex..]];

        // A mediator holds the effect of the donor's own source. The outlook's takes its place.
        TentBasis basis = model.Target.Components[0].Basis;
        foreach (Mediator mediator in model.Mediators)
        {
            double Exchanged(double value, int row)
            {
                double donors = double.IsNaN(donor.Rows.Source[row]) ? normalSource[row] : donor.Rows.Source[row];
                return value
                    + basis.Evaluate(mediator.Response, likely[row])
                    - basis.Evaluate(mediator.Response, donors);
            }
            variables[mediator.Control] = [.. variables[mediator.Control].Select(Exchanged)];
        }
        return new Window(outlook with { Variables = variables }) { SourceFeltAloft = likely };
    }

    // Its anomaly fades at its own fitted rate.
    private static double[] LikelySource(Model model, Record outlook, double[] normalSource)
    {
        double anomaly = outlook.Source[0] - normalSource[0];
        double perStep = Math.Max(0, model.Source.Relaxation[0]) / outlook.StepsPerDay;
        return [.. normalSource.Select((normal, row) => normal + anomaly * Math.Exp(-perStep * row))];
    }
}
