using Exceed.Attribution.Statements;
using SkiaSharp;

namespace Exceed.Reporting.Figures;

/// <summary>The five panels of the paper's Fig. 7, for one site.</summary>
internal static class AttributionFigure
{
    private const int Height = 740;
    private const int UpperHeight = 284;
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
        string[] notes = Notes(findings);
        int upperTop = Page.HeadingHeight(notes);
        int lowerTop = upperTop + UpperHeight;
        int lowerHeight = Height - lowerTop;
        void Place(Panel panel, float left, float top, float width, float height)
        {
            using (panel)
                panel.Draw(canvas, SKRect.Create(left, top, width, height));
        }

        Page.Heading(canvas, findings.Title, notes, findings.Synthetic ? StampWidth : 0);
        if (findings.Synthetic)
            DrawStamp(canvas);

        var upper = new EventPanels(findings, lettered: true);
        Place(upper.Target(), 0, upperTop, Half, UpperHeight);
        Place(upper.Source(), Half, upperTop, Half, UpperHeight);

        var lower = new ThresholdPanels(findings, lettered: true);
        Place(lower.Probabilities(), 0, lowerTop, Third, lowerHeight);
        Place(lower.RiskRatios(), Third, lowerTop, Third, lowerHeight);
        Place(lower.Shortfalls(), 2 * Third, lowerTop, Third, lowerHeight);
    }

    private static void DrawStamp(SKCanvas canvas)
    {
        const string Stamp = "Synthetic: the data is made up";
        const float Left = Page.Width - StampWidth;
        Page.Text(canvas, Stamp, Left, baseline: 24, size: 16, Palette.Vermilion, room: StampWidth - 8);
    }

    private static string[] Notes(Findings findings)
    {
        QuestionDescription question = findings.Question;
        string shift = $"{findings.ShiftAndSpread} {question.When}, from the state on {findings.Event.Start:d MMMM}.";
        return [.. question.Sentences, shift];
    }
}
