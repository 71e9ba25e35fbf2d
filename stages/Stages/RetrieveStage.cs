using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Files;
using Exceed.Reanalysis.Synthetic;
using Exceed.Stages.Framework;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>Gets the variables that a site names, at its place, in their own steps.</summary>
internal static class RetrieveStage
{
    public static readonly Stage Definition = new Stage<RetrieveSpec>("retrieve", revision: 4, RetrieveSpec.Of, Run)
    {
        NeedsNetwork = site => DataSpec.Of(site).Downloads,
    };

    private static void Run(RetrieveSpec spec, StageContext context)
    {
        Retrieval retrieval = spec.Data.Kind switch
        {
            DataKind.Files => FromFiles(spec, context),
            DataKind.Synthetic => MakeUp(spec),
            _ => Download.Ground(spec, context),
        };
        if (spec.Data.Wanted.AsksAloft)
            retrieval = WithAloft(retrieval, spec, context);
        context.Write(SeriesTables.Series, SeriesSet.Of(retrieval.Series));
        context.Write(SeriesTables.Notes, [.. retrieval.Notes]);
    }

    private static Retrieval WithAloft(Retrieval ground, RetrieveSpec spec, StageContext context)
    {
        ReadRequest request = spec.Data.AloftRequestAt(spec.Location);
        if (request.Variables.Count == 0)
        {
            string why =
                spec.Data.Kind == DataKind.Synthetic
                    ? "made-up data has its own upper air"
                    : "no variable is z or t at a level, such as z@500";
            return ground with { Notes = [.. ground.Notes, $"data.aloft does nothing here, since {why}. Remove it."] };
        }
        Retrieval aloft = Download.Aloft(request, ground, spec, context);
        return new Retrieval([.. ground.Series, .. aloft.Series], [.. ground.Notes.Union(aloft.Notes)]);
    }

    private static Retrieval FromFiles(RetrieveSpec spec, StageContext context)
    {
        ReadRequest request = spec.Data.RequestAt(spec.Location);
        Retrieval retrieval = FileReader.Read(
            SourceFile.Named(spec.Files),
            request,
            context.Threads.CancellationToken,
            context.Threads.MaxDegreeOfParallelism
        );
        SourceFile.RequireUnchanged(spec.Files);
        return retrieval;
    }

    private static Retrieval MakeUp(RetrieveSpec spec)
    {
        (Season season, int[] years) = spec.Seasons!;
        ReadRequest request = spec.Data.RequestAt(spec.Location);
        Place place = spec.Location ?? SyntheticRecord.DefaultPlace;
        SyntheticSeason Make(int year) =>
            new(spec.Data.Seed, place, season.Opening(year), season.Closing(year), spec.Data.WarmingIn(year));
        return SyntheticRecord.Read(Array.ConvertAll(years, Make), request.Variables);
    }
}
