using System.Text.Json.Serialization;
using Exceed.Attribution.Statements;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Regions;
using Exceed.Stages.Framework;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Regions;

internal sealed record AreaMeanSpec([property: JsonPropertyName("location.area.is_covered")] bool IsCovered);

/// <summary>
/// The area-weighted mean of each variable over the land of a region or an area. It is summed in blocks, apart from the tiles, so that
/// no setting of the fit touches it.
/// </summary>
internal static class AreaStage
{
    public const string Name = "area";

    private const string PartlyCovered =
        "The data's grid covers only part of location.area, and the mean is of that part. Add data, or narrow the area.";

    public static readonly TableFile<AreaSum> Sum = new(Name, "sum", sum => sum.ToTable(), AreaSum.FromTable);

    /// <summary>Stands in for a site's retrieve stage.</summary>
    public static readonly Stage Mean = new Stage<NoSettings>(
        RetrieveStage.Definition.Name,
        revision: 3,
        _ => new(),
        (_, context) => TakeMean(context, "region", notes: [])
    );

    /// <summary>The same for location.area, which has no map to say that the data covers only a part of it.</summary>
    public static readonly Stage MeanOfArea = new Stage<AreaMeanSpec>(
        Mean.Name,
        Mean.Revision,
        site => new(RegionTiling.Of(site).CoversRegion),
        (spec, context) => TakeMean(context, "area", spec.IsCovered ? [] : [PartlyCovered])
    );

    /// <summary>One block.</summary>
    public static Stage Of(PatchReader reader, Patch[] cells, AreaCells area) =>
        new Stage<PatchSpec>(
            Name,
            revision: 4,
            _ => reader.SpecOf(cells) with { Outside = area.Outside(cells) },
            (spec, context) => SumBlock(spec, reader, context)
        );

    private static void SumBlock(PatchSpec spec, PatchReader reader, StageContext context)
    {
        var sum = new AreaSum();
        foreach (Patch patch in spec.Cells)
            sum.Add(reader.SumOf(patch, spec.Outside ?? [], context));
        context.Write(Sum, sum);
    }

    private static void TakeMean(StageContext context, string noun, List<string> notes)
    {
        var whole = new AreaSum();
        foreach (AreaSum block in context.ReadParts(Sum))
            whole.Add(block);
        Share land = whole.Kept + whole.LeftOut;
        if (land.Cells == 0)
            throw new ReadException(MapStage.NoLand(noun));

        string leftOut =
            $"{whole.LeftOut.Cells:N0} of the {land.Cells:N0} land cells "
            + $"({Wording.Percent(whole.LeftOut.Weight / land.Weight)} of the area) could not be read, "
            + "or had gaps that the fullest record has not";
        if (whole.Sums is null || whole.LeftOut.Weight > whole.Kept.Weight)
        {
            string refusal = $"The {noun} has no mean: {leftOut}. Mend the data, or narrow the {noun}.";
            throw new ReadException($"{refusal} {whole.FirstFault}".TrimEnd());
        }

        if (whole.LeftOut.Cells > 0)
            notes.Add($"The area mean is of the rest of the land only: {leftOut}.");
        if (whole.Remarked > 0)
        {
            notes.Add(
                $"The data of {whole.Remarked:N0} of the {land.Cells:N0} land cells drew a remark. {whole.FirstRemark}"
            );
        }
        context.Write(SeriesTables.Series, whole.Mean());
        context.Write(SeriesTables.Notes, [.. notes]);
    }
}
