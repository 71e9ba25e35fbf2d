namespace Exceed.Attribution.Tests;

/// <summary>One path, straight from the equations and in double precision.</summary>
internal static class PlainPath
{
    public static (double Y, double X, double Mean) Run(
        Model model,
        Scenario scenario,
        bool held,
        NoiseBlock noise,
        int path,
        int steps
    )
    {
        Record rows = scenario.Window.Rows;
        double y = rows.Target[0];
        double x = rows.Source[0];
        double mean = rows.Target[0];
        double step = 1.0 / rows.StepsPerDay;
        for (int k = 0; k < steps; k++)
        {
            double[] waves = Harmonics.Daily(rows.Times[k].TimeOfDay);
            double Rate(Equation equation, double own, double other) =>
                -Harmonics.Combine(equation.Relaxation, waves) * own
                + equation.Components[0].Evaluate(other, waves)
                + equation.Components.Skip(1).Sum(control => control.Evaluate(rows.Variables[control.Driver][k], waves))
                + Harmonics.Combine(equation.Daily, waves)
                + Harmonics.Combine(equation.Seasonal, Harmonics.Seasonal(rows.Times[k]));
            double felt = held ? scenario.Reference[k] : x;
            double xi = noise.Coloured[k * NoiseBlock.Paths + path];
            double eta = noise.Source[k * NoiseBlock.Paths + path];
            mean += step * Rate(model.Target, mean, felt);
            (y, x) = (
                y + step * Rate(model.Target, y, felt) + model.Target.SigmaAt(rows.Slot(k)) * Math.Sqrt(step) * xi,
                Math.Clamp(
                    x + step * Rate(model.Source, x, y) + model.Source.Sigma[0] * Math.Sqrt(step) * eta,
                    scenario.Bounds.Low,
                    scenario.Bounds.High
                )
            );
        }
        return (y, x, mean);
    }
}
