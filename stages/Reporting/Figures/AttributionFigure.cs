using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using SkiaSharp;

namespace Exceed.Reporting.Figures;

/// <summary>The five panels of the paper's Fig. 7, for one site.</summary>
internal static class AttributionFigure
{
    private const int Height = 740;
    private const int TitleHeight = 58;
    private const int UpperHeight = 300;
    private const int LowerHeight = Height - TitleHeight - UpperHeight;
    private const float StampWidth = 250;

    public static Dictionary<string, byte[]> Render(Findings findings, ParallelOptions threads)
    {
        string title = Wording.MarkedTitle(findings.Title, findings.Synthetic);
        return Page.Render(title, Height, canvas => Draw(canvas, findings), threads);
    }

    private static void Draw(SKCanvas canvas, Findings findings)
    {
        const float Half = Page.Width / 2f;
        const float Third = Page.Width / 3f;
        const float LowerTop = TitleHeight + UpperHeight;
        void Place(Panel panel, float left, float top, float width, float height)
        {
            using (panel)
                panel.Draw(canvas, SKRect.Create(left, top, width, height));
        }

        Page.Heading(canvas, findings.Title, Subtitle(findings), findings.Synthetic ? StampWidth : 0);
        if (findings.Synthetic)
            DrawStamp(canvas);

        var upper = new EventPanels(findings, lettered: true);
        Place(upper.Target(), 0, TitleHeight, Half, UpperHeight);
        Place(upper.Source(), Half, TitleHeight, Half, UpperHeight);

        var lower = new ThresholdPanels(findings, lettered: true);
        Place(lower.Probabilities(), 0, LowerTop, Third, LowerHeight);
        Place(lower.RiskRatios(), Third, LowerTop, Third, LowerHeight);
        Place(lower.Shortfalls(), 2 * Third, LowerTop, Third, LowerHeight);
    }

    private static void DrawStamp(SKCanvas canvas)
    {
        const string Stamp = "Synthetic: the data is made up";
        const float Left = Page.Width - StampWidth;
        Page.Text(canvas, Stamp, Left, baseline: 24, size: 16, Palette.Vermilion, room: StampWidth - 8);
    }

    private static string Subtitle(Findings findings)
    {
        TerminalSummary terminal = findings.Terminal;
        string shift = Wording.Shift(terminal.Warming, findings.WarmingRange, terminal.Spread, findings.TargetUnits);
        string subtitle = $"{shift} {QuestionWording.When(findings)}";
        if (findings.Definition.Kind == EventKind.Terminal)
            subtitle += $", from the state on {findings.Event.Start:d MMMM}";
        if (findings.Intervention != Intervention.Paper)
            subtitle += $"; {QuestionWording.Driver(findings)} against {QuestionWording.Reference(findings)}";
        if (findings.Intervention.Strength != 1)
            subtitle += $", ε = {findings.Intervention.Strength}";
        return subtitle;
    }
}
