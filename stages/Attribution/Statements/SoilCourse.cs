using Exceed.Attribution.Questions;

namespace Exceed.Attribution.Statements;

/// <summary>Whether the soil can be called dry, or wet, through an event, or at the start of an outlook.</summary>
internal static class SoilCourse
{
    /// <returns>"Dry soil" or "Wet soil", or null where the variable or its course bears out neither.</returns>
    public static string? NameOf(Findings findings)
    {
        if (!findings.Question.SourceIsSoil)
            return null;
        Surroundings around = findings.Surroundings;
        CalendarTime last = findings.IsOutlook ? findings.Event.Start : findings.Event.End;
        bool IsInWindow(int row) => around.Times[row] >= findings.Event.Start && around.Times[row] <= last;
        int[] rows = [.. Enumerable.Range(0, around.Times.Length).Where(IsInWindow)];
        double[] anomalies =
        [
            .. rows.Select(row => around.Source[row] - around.Climatology[row]).Where(double.IsFinite),
        ];

        bool isMostlyMissing = 2 * anomalies.Length <= rows.Length;

        // Water is never negative, so a weight has turned such a series upside down.
        bool isNegated = Array.Exists(rows, row => around.Climatology[row] < 0);

        // The result is of the simulated soil. If the observed one has the opposite effect, they went different ways.
        bool simulationDiffers = findings[Quantity.Warming] * findings[Quantity.WarmingObservedSource] < 0;
        if (isMostlyMissing || isNegated || simulationDiffers)
            return null;

        if (Array.TrueForAll(anomalies, anomaly => anomaly < 0))
            return "Dry soil";
        return Array.TrueForAll(anomalies, anomaly => anomaly > 0) ? "Wet soil" : null;
    }
}
