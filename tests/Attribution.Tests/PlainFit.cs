using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Exceed.Attribution.Tests;

/// <summary>The plain twin of the fit: a dense design matrix, a row at a time, solved by the library.</summary>
internal sealed class PlainFit
{
    private readonly Record rows;

    public PlainFit(
        Record rows,
        Season season,
        ModelForm model,
        EquationForm form,
        Func<int, double> weightOfYear,
        Func<int, bool> placesKnots
    )
    {
        this.rows = rows;
        int YearOf(int row) => season.YearOf(rows.Times[row]).Value;
        int[] all = [.. Enumerable.Range(0, rows.Count - 1).Where(row => StartsIncrement(rows, season, row))];
        int[] placing = [.. all.Where(row => placesKnots(YearOf(row)))];
        Knots = [.. rows.Variables.Select(values => KnotsOf([.. placing.Select(row => values[row])], model.Knots))];

        Used = [.. all.Where(row => weightOfYear(YearOf(row)) > 0)];
        double[] weights = [.. Used.Select(row => weightOfYear(YearOf(row)))];
        var design = Matrix<double>.Build.DenseOfRows(Used.Select(row => Columns(row, model, form)));
        var rates = Vector<double>.Build.DenseOfEnumerable(
            Used.Select(row =>
                (rows.Variables[form.State][row + 1] - rows.Variables[form.State][row]) * rows.StepsPerDay
            )
        );
        Matrix<double> weighted = design.MapIndexed((i, _, value) => value * weights[i]);
        Vector<double> beta = (weighted.TransposeThisAndMultiply(design) + Penalty(model, form, design.ColumnCount))
            .LU()
            .Solve(weighted.TransposeThisAndMultiply(rates));
        Relaxation = [.. beta.Take(form.RelaxationWidth)];
        Residuals = [.. rates - design * beta];

        double SigmaOver(IEnumerable<int> group)
        {
            double total = group.Sum(i => weights[i]);
            double mean = group.Sum(i => weights[i] * Residuals[i]) / total;
            double variance = group.Sum(i => weights[i] * Math.Pow(Residuals[i] - mean, 2)) / total;
            return Math.Sqrt(variance / rows.StepsPerDay);
        }
        var groups = Enumerable.Range(0, Used.Length).GroupBy(i => form.SigmaBySlot ? rows.Slot(Used[i]) : 0);
        Sigma = [.. groups.OrderBy(group => group.Key).Select(SigmaOver)];
    }

    public double[][] Knots { get; }

    /// <summary>The increments' first rows, in the order of time.</summary>
    public int[] Used { get; }

    public double[] Relaxation { get; }

    public double[] Residuals { get; }

    public double[] Sigma { get; }

    public double Autocorrelation(int lag)
    {
        Dictionary<CalendarTime, double> z = Used.Select(
                (row, i) => (rows.Times[row], Residuals[i] / Sigma[rows.Slot(row) % Sigma.Length])
            )
            .ToDictionary();
        CalendarTime[] early = [.. z.Keys.Where(time => z.ContainsKey(time + lag * rows.Step))];
        return Correlation.Pearson(early.Select(time => z[time]), early.Select(time => z[time + lag * rows.Step]));
    }

    private static bool StartsIncrement(Record rows, Season season, int row) =>
        rows.Times[row + 1] == rows.Times[row] + rows.Step
        && season.YearOf(rows.Times[row]).Value == season.YearOf(rows.Times[row + 1]).Value
        && rows.Variables.All(values => !double.IsNaN(values[row]))
        && !double.IsNaN(rows.Target[row + 1])
        && !double.IsNaN(rows.Source[row + 1]);

    private static double[] KnotsOf(double[] values, int count)
    {
        double low = values.QuantileCustom(0.005, QuantileDefinition.R7);
        double high = values.QuantileCustom(0.995, QuantileDefinition.R7);
        return MathNet.Numerics.Generate.LinearSpaced(count, low, high);
    }

    private IEnumerable<double> Columns(int row, ModelForm model, EquationForm form)
    {
        static double[] Waves(double phase) =>
            [1, Math.Sin(phase), Math.Cos(phase), Math.Sin(2 * phase), Math.Cos(2 * phase)];
        double[] daily = Waves(2 * Math.PI * rows.Times[row].TimeOfDay.TotalDays);
        return
        [
            .. daily.Take(form.RelaxationWidth).Select(wave => -wave * rows.Variables[form.State][row]),
            .. form.Terms.SelectMany(term =>
                Tents(Knots[term.Driver], rows.Variables[term.Driver][row], model.Tail)
                    .Skip(1)
                    .SelectMany(tent => daily.Take(term.Width).Select(wave => tent * wave))
            ),
            .. daily.Take(1 + 2 * Math.Min(2, (rows.StepsPerDay - 1) / 2)),
            .. Waves(2 * Math.PI * rows.Times[row].DayOfYear / 365.25).Skip(1),
        ];
    }

    private static double[] Tents(double[] knots, double x, TailRule tail)
    {
        x = tail == TailRule.Flat ? Math.Clamp(x, knots[0], knots[^1]) : x;
        int segment = Math.Clamp(Array.FindLastIndex(knots, knot => knot <= x), 0, knots.Length - 2);
        var tents = new double[knots.Length];
        tents[segment + 1] = (x - knots[segment]) / (knots[segment + 1] - knots[segment]);
        tents[segment] = 1 - tents[segment + 1];
        return tents;
    }

    // Each component's first knot is held at 0 here.
    private static Matrix<double> Penalty(ModelForm model, EquationForm form, int size)
    {
        var penalty = Matrix<double>.Build.Dense(size, size);
        int first = form.RelaxationWidth;
        foreach (Term term in form.Terms)
        {
            for (int knot = 0; knot < model.Knots - 2; knot++)
            {
                for (int wave = 0; wave < term.Width; wave++)
                {
                    var stencil = Vector<double>.Build.Dense(size);
                    for (int i = knot == 0 ? 1 : 0; i < 3; i++)
                        stencil[first + (knot + i - 1) * term.Width + wave] = i == 1 ? -2 : 1;
                    penalty += 1e-8 * stencil.OuterProduct(stencil);
                }
            }
            first += (model.Knots - 1) * term.Width;
        }
        return penalty;
    }
}
