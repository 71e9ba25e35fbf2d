using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using ScottPlot;
using EventKind = Exceed.Attribution.Records.EventKind;

namespace Exceed.Reporting.Figures;

/// <summary>event.png: the event as it was and as it would have been, over the normal, with the source below.</summary>
internal sealed class EventFigure(Findings findings)
{
    private readonly QuestionDescription question = findings.Question;
    private readonly AxisNames names = new(findings.Question);
    private readonly Surroundings around = findings.Surroundings;
    private readonly CalendarTime origin = findings.Event.Start.Date;

    public string Caption => $"(a) {(findings.IsOutlook ? FanCaption() : ReplayCaption())} (b) {SourceCaption()}";

    // Half the window on each side, and enough for a few cycles of a day or a few daily values.
    private double DaysAround =>
        Math.Max(
            question.Period.IsDaily ? 5 : 2,
            Math.Ceiling((findings.Event.End - findings.Event.Start).TotalDays / 2)
        );

    private string FrozenAt => question.FrozenAt.Replace("climatology", "normal", StringComparison.Ordinal);

    private string Counterfactual => $"{names.Variable(question.DriverRole)} {FrozenAt}";

    private MarkerShape Marker => question.Period.IsDaily ? MarkerShape.FilledCircle : MarkerShape.None;

    public Dictionary<string, byte[]> Render(ParallelOptions threads) =>
        Chart.Figure(FigureText.Of(findings, Caption), threads, Tiers());

    public Tier[] Tiers()
    {
        double start = DayOf(findings.Event.Start);
        double end = DayOf(findings.Event.End);
        Extent x = Extent.Of(Shown(around.Target).X, [end]).Padded(0.01, 0.01);

        // Shading would muddy a fan, which shows the window by itself.
        Chart target = findings.IsOutlook
            ? FanChart.Of(findings, heading: "", DaysAround, legendRoom: 0.15)
            : Replay().Shade(start, end);
        return [target.Across(x, height: 390), Source().Shade(start, end).Across(x, height: 270)];
    }

    private Chart Replay()
    {
        var replayed = ReplayedEvent.Of(findings);

        // A longer key would run off the page, and the caption has it whole.
        string key = Counterfactual.Length <= 60 ? $"With {Counterfactual}" : "Counterfactual";
        return Empty(names.Target, legendRoom: 0.15, ticks: 8)
            .Band(Shown(replayed.Low), Shown(replayed.High), Palette.Sky, "90% range")
            .Line(Shown(around.Target), Palette.Vermilion, "Observed", marker: Marker)
            .Line(Shown(replayed.Target), Palette.Blue, key, marker: Marker)
            .Line(Shown(around.TargetNormal), Palette.Grey, "Normal", LinePattern.DenselyDashed, width: 1.3f);
    }

    private Chart Source()
    {
        // A day more on each side takes the line to the panel's edges.
        var normal = Curve.OfSourceNormal(around, origin, time =>
            IsShown(time.AddDays(1)) || IsShown(time.AddDays(-1))
        );
        return Empty(names.Source, legendRoom: 0.35, ticks: 6)
            .Line(Shown(around.Source), Palette.Vermilion, "Observed", marker: Marker)
            .Line(normal, Palette.Grey, "Normal", LinePattern.DenselyDashed, width: 1.3f);
    }

    private Chart Empty(string name, double legendRoom, int ticks) =>
        new("", AxisNames.Dates(origin), name)
        {
            Origin = origin,
            LegendRoom = legendRoom,
            MostYTicks = ticks,
        };

    private string ReplayCaption()
    {
        var replayed = ReplayedEvent.Of(findings);
        string observed = $"The {names.Variable("target")} as observed (orange), over its normal (dashed).";
        if (findings.IsWithheld)
            return $"{observed} The replay is withheld.";
        string range = replayed.Low.Any(double.IsFinite) ? ", and its band is the 90% range at each step" : "";
        string without = $"Blue is the same event replayed with {Counterfactual}{range}.";
        return $"{observed} {without} {GapBetweenThem()}";
    }

    // How what is drawn relates to the number that the finding quotes.
    private string GapBetweenThem()
    {
        double warming = findings[Quantity.Replayed];
        if (double.IsNaN(warming))
            return "The replay stops at a gap in the record.";
        string where =
            findings.Definition.Kind == EventKind.Terminal
                ? $"{Wording.Capitalised(question.When)}, observed less replayed is"
                : $"With each taken {question.When}, observed less replayed is";
        string range = Wording.RangeText(findings.Numbers.RangeOf(Quantity.Replayed), end => Wording.Round(end));
        string gap = $"{where} {Wording.Rounded(warming, findings.TargetUnits)}{range}.";
        return findings.HeadlineWarming.IsReplayed
            ? gap
            : $"{gap} The finding quotes the mean {question.ShiftName} instead, as the paper does.";
    }

    private string FanCaption() =>
        findings.IsWithheld
            ? $"Orange shows where the {names.Variable("target")} may go from here, over its normal (grey). {FanChart.Bands}"
            : $"Orange shows where the {names.Variable("target")} may go from here, and blue where it may go with "
                + $"{Counterfactual}, over its normal (grey). {FanChart.Bands}";

    private string SourceCaption() =>
        $"The {names.Variable("source")} as observed, and its normal. "
        + "A normal is the climatology, the baseline's mean for that time of year. The window is shaded.";

    private bool IsShown(CalendarTime time) =>
        time >= findings.Event.Start.AddDays(-DaysAround) && time <= findings.Event.End.AddDays(DaysAround);

    private Curve Shown(double[] values) => Curve.InTime(around.Times, values, origin, IsShown);

    private double DayOf(CalendarTime time) => (time - origin).TotalDays;
}
