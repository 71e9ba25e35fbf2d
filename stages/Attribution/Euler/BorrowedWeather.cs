using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Euler;

/// <summary>An outlook's window under the controls of a <see cref="Donor"/>.</summary>
internal static class BorrowedWeather
{
    /// <param name="outlook">Its first row is the state that the paths start from.</param>
    /// <param name="normalSource">X̄ at each row.</param>
    /// <param name="all">The donors that give the controls' trends.</param>
    public static Window Of(Model model, Record outlook, double[] normalSource, Donor donor, Donor[] all)
    {
        double[] likely = LikelySource(model, outlook, normalSource);
        double[][] variables = [outlook.Target, outlook.Source, .. donor.Rows.Variables[Record.FirstControlIndex..]];

        // The weather of an earlier year is brought to the outlook's own climate.
        double later = outlook.ClimateAt(0) - donor.Rows.ClimateAt(0);
        for (int control = Record.FirstControlIndex; model.Parts.Trend && control < variables.Length; control++)
        {
            double change = later * Donor.TrendOf(all, control);
            variables[control] = Array.ConvertAll(variables[control], value => value + change);
        }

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
        return new Window(outlook with { Variables = variables }) { SourceFeltAloft = likely, IsBorrowed = true };
    }

    // Its anomaly fades at its own fitted rate.
    private static double[] LikelySource(Model model, Record outlook, double[] normalSource)
    {
        double anomaly = outlook.Source[0] - normalSource[0];
        double perStep = Math.Max(
            0,
            1 - new Drift(model.Source, new Window(outlook.Slice(0, 2)) { IsBorrowed = true }).Persistence[0]
        );
        return [.. normalSource.Select((normal, row) => normal + anomaly * Math.Exp(-perStep * row))];
    }
}
