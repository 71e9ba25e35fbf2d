using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using ScottPlot;

namespace Exceed.Reporting.Figures;

/// <summary>The return levels in two climates, and the seasons' extremes against the global temperature.</summary>
internal sealed class RarityFigure(Findings findings, Rarity rarity)
{
    private readonly Outcome numbers = rarity.Numbers;
    private readonly RarityQuestion asked = rarity.Question;
    private readonly string axisName = new AxisNames(findings.Question).OfTarget(
        rarity.Question.Sign > 0 ? "Season's highest" : "Season's lowest"
    );

    public string Caption =>
        $"Return levels in the climate of {asked.Year} and in {RarityWording.ReferenceName(asked.Reference)}, with their 90% ranges; the points are the seasons, moved to the first of those. "
        + "Then each season's extreme against the global temperature, with the levels that are reached once in 2 and in 20 years.";

    public Dictionary<string, byte[]> Render(ParallelOptions threads) =>
        Chart.Figure(new FigureText(findings.Title, [Caption], findings.Synthetic), threads, Charts());

    public Chart[] Charts() => [ReturnLevels(), AgainstClimate()];

    private Chart ReturnLevels()
    {
        Curve Of(Quantity curve) => new(numbers.Along(Quantity.Period), numbers.Along(curve));

        // The n-th most extreme of N has the period (N + 1) / n.
        double[] moved =
        [
            .. rarity
                .Extremes.Select(season => season.Value + Move(season.Climate, asked.Climates[0]))
                .OrderByDescending(value => asked.Sign * value),
        ];
        double[] periods = [.. moved.Select((_, rank) => (moved.Length + 1.0) / (rank + 1))];
        return new Chart("", "Return period (years)", axisName)
        {
            LogX = true,
            LegendCorner = asked.Sign > 0 ? Alignment.LowerRight : Alignment.UpperRight,
            LegendRoom = 0.1,
        }
            .Band(Of(Quantity.ReferenceLevel.Low), Of(Quantity.ReferenceLevel.High), Palette.Sky)
            .Band(Of(Quantity.ReturnLevel.Low), Of(Quantity.ReturnLevel.High), Palette.Blush)
            .Line(Of(Quantity.ReturnLevel), Palette.Vermilion, $"{asked.Year}")
            .Line(
                Of(Quantity.ReferenceLevel),
                Palette.Blue,
                asked.Reference == 0 ? "1850–1900" : "Reference",
                LinePattern.DenselyDashed
            )
            .Points(new Curve(periods, moved), Palette.Grey)
            .Level(asked.Level, "The event");
    }

    private Chart AgainstClimate()
    {
        double[] climates = Array.ConvertAll(rarity.Extremes, season => season.Climate);
        double[] ends = [climates.Min(), climates.Max()];
        Curve OncePer(double period)
        {
            double level = numbers[Quantity.ReturnLevel, Array.IndexOf(numbers.Along(Quantity.Period), period)];
            return new Curve(ends, Array.ConvertAll(ends, climate => level + Move(asked.Climates[0], climate)));
        }

        return new Chart("", "Global temperature (°C above 1850–1900)", axisName)
            .Points(new Curve(climates, Array.ConvertAll(rarity.Extremes, season => season.Value)), Palette.Grey)
            .Line(OncePer(20), Palette.Vermilion, "1 in 20", LinePattern.DenselyDashed)
            .Line(OncePer(2), Palette.Vermilion, "1 in 2")
            .Points(
                new Curve([asked.Climates[0]], [asked.Level]),
                Palette.Ink,
                "The event",
                MarkerShape.FilledTriangleDown
            );
    }

    private double Move(double from, double to) => numbers[Quantity.Alpha] * (to - from);
}
