using ScottPlot;
using ScottPlot.DataSources;
using ScottPlot.Plottables;

namespace Exceed.Reporting.Figures;

/// <summary>
/// Markers with no line. ScottPlot would fill them with the dashes of whichever line it drew last, which SVG cannot do.
/// </summary>
internal sealed class Markers(double[] x, double[] y) : Scatter(new ScatterSourceDoubleArray(x, y))
{
    public override void Render(RenderPack rp)
    {
        rp.Paint.SKPathEffect = null!;
        base.Render(rp);
    }
}
