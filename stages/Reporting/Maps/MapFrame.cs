using Exceed.Reporting.Figures;
using Exceed.Reporting.Maps.Coasts;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Exceed.Reporting.Maps;

/// <summary>
/// The part of the world that a map shows, and its size. A kilometre east is as long as a kilometre north at its middle
/// latitude.
/// </summary>
internal sealed class MapFrame
{
    // A region that is narrower than this gets more of its surroundings, and is never stretched.
    private const double NarrowestAspect = 0.4;

    // Of a drawing unit. Closer points would only make the files larger.
    private const float FinestDetail = 0.6f;

    public MapFrame(RegionMap map, int mostWidth, int mostHeight)
    {
        static Extent Edges(MapAxis axis) => new(axis.Centres[0] - axis.Half, axis.Centres[^1] + axis.Half);
        static Extent Widened(Extent extent, double times) =>
            times > 1 ? extent.Padded((times - 1) / 2, (times - 1) / 2) : extent;
        Extent north = Edges(map.Latitudes);
        Extent east = Edges(map.Longitudes);
        double perDegreeEast = Math.Max(0.01, double.CosPi((north.Low + north.High) / 360));
        double AspectOf(Extent across, Extent up) => across.Span * perDegreeEast / up.Span;
        East = Widened(east, Math.Min(360 / east.Span, NarrowestAspect / AspectOf(east, north)));
        North = Widened(north, NarrowestAspect * AspectOf(east, north));

        double aspect = AspectOf(East, North);
        Width = Math.Max(1, (int)Math.Min(mostWidth, mostHeight * aspect));
        Height = (int)Math.Min(mostHeight, mostWidth / aspect);
    }

    public Extent North { get; }

    public Extent East { get; }

    public int Width { get; }

    public int Height { get; }

    public NumericManual Longitudes => Ticks.Labelled(East, most: Math.Max(2, Width / 52), Degrees.East);

    public NumericManual Latitudes =>
        Ticks.Labelled(North, most: Math.Max(2, Height / 45), latitude =>
            Math.Abs(latitude) <= 90 ? Degrees.North(latitude) : ""
        );

    /// <summary>Coasts, and thinner borders. A pale edge keeps both visible on dark cells.</summary>
    public void DrawOutlines(SKCanvas canvas, SKRect place)
    {
        canvas.Save();
        canvas.ClipRect(place);
        foreach ((bool isBorder, float width) in (ReadOnlySpan<(bool, float)>)[(true, 0.5f), (false, 1)])
        {
            using var path = new SKPath();
            foreach (Outline outline in Outlines.All.Where(outline => outline.IsBorder == isBorder))
                Trace(outline, place, path);
            using var ink = new SKPaint
            {
                IsStroke = true,
                IsAntialias = true,
                StrokeJoin = SKStrokeJoin.Round,
            };
            ink.Color = SKColors.White.WithAlpha(150);
            ink.StrokeWidth = width + 1;
            canvas.DrawPath(path, ink);
            ink.Color = SKColors.Black;
            ink.StrokeWidth = width;
            canvas.DrawPath(path, ink);
        }
        canvas.Restore();
    }

    private void Trace(Outline outline, SKRect place, SKPath path)
    {
        double middle = (East.Low + East.High) / 2;
        SKPoint PointAt(int i) =>
            new(
                (float)(place.MidX + place.Width * Outlines.EastOf(middle, outline.Longitudes[i]) / East.Span),
                (float)(place.Bottom - place.Height * (outline.Latitudes[i] - North.Low) / North.Span)
            );
        float halfWorld = (float)(place.Width * 180 / East.Span);
        SKPoint from = PointAt(0);
        bool isDrawing = false;
        for (int i = 1; i < outline.Longitudes.Length; i++)
        {
            SKPoint to = PointAt(i);
            if (i < outline.Longitudes.Length - 1 && SKPoint.Distance(from, to) < FinestDetail)
                continue;
            bool isSeen =
                new SKRect(from.X, from.Y, to.X, to.Y).Standardized.IntersectsWithInclusive(place)
                && Math.Abs(to.X - from.X) < halfWorld;
            if (isSeen && !isDrawing)
                path.MoveTo(from);
            if (isSeen)
                path.LineTo(to);
            isDrawing = isSeen;
            from = to;
        }
    }
}
