using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Runner.Cache;
using Exceed.Runner.Graph;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Framework;

/// <summary>All that a running stage can see besides its spec: the inputs that it declared.</summary>
/// <param name="decoded">
/// The site's tables by content hash, so that a run reads none twice and none that it has just written.
/// </param>
internal sealed class StageContext(
    Job job,
    bool synthetic,
    ConcurrentDictionary<string, Lazy<StageContext.Decoded>> decoded,
    DownloadCache downloads
)
{
    private const string TargetUnits = "target_units";
    private const string SourceUnits = "source_units";
    private readonly Dictionary<string, string> units = [];

    public Job Job => job;

    /// <summary>It decides whether data can be had, but never what the data is.</summary>
    public DownloadCache Downloads => downloads;

    public ParallelOptions Threads => job.Threads;

    /// <summary>Whether the data is made up. Every table says so, and so it is in every key.</summary>
    public bool IsSynthetic => synthetic;

    /// <summary>
    /// Names the units that tables refer to. Later stages inherit them from the tables that they read.
    /// </summary>
    public void SetUnits(string target, string source)
    {
        units[TargetUnits] = target;
        units[SourceUnits] = source;
    }

    public T Read<T>(TableFile<T> file)
        where T : class
    {
        Artifact artifact = job.ArtifactOf(file.File);
        string content = artifact.Files[file.File.File].Content;
        Decoded Load() => Decode(file, ParquetFile.Read(artifact.PathOf(file.File.File)));
        Decoded found = decoded.GetOrAdd(KeyOf(file.File, content), _ => new Lazy<Decoded>(Load)).Value;
        if (found.Facts.TryGetValue(TargetUnits, out string? target))
            SetUnits(target, found.Facts[SourceUnits]);
        return (T)found.Value;
    }

    /// <summary>An outcome that has a table for each axis. It has no numbers if their stage is not declared.</summary>
    public Outcome Read(TableFile<Outcome>[] files) =>
        files.Aggregate(Outcome.None, (all, file) => all.With(ReadIfDeclared(file) ?? Outcome.None));

    public void Write(TableFile<Outcome>[] files, Outcome outcome) =>
        Array.ForEach(files, file => Write(file, outcome));

    /// <summary>That file of each part of a stage, one at a time, and without keeping any.</summary>
    public IEnumerable<T> ReadParts<T>(TableFile<T> file)
        where T : class =>
        job
            .Stage.Inputs.Where(input =>
                StagePlan.NameIn(input.Stage) == file.File.Stage && input.File == file.File.File
            )
            .Select(input => file.FromTable(ParquetFile.Read(job.ArtifactOf(input).PathOf(input.File))));

    /// <returns>Null if the file's stage is not declared before this one.</returns>
    public T? ReadIfDeclared<T>(TableFile<T> file)
        where T : class => job.Reads(file.File) ? Read(file) : null;

    public void Write<T>(TableFile<T> file, T value)
        where T : class
    {
        ReturnDeadMemory();
        Table table = file.ToTable(value);
        table = new Table([.. table.Columns.Select(WithSiteUnits)])
        {
            Facts = new Dictionary<string, string>(table.Facts.Concat(units)),
        };
        string content = table.ContentHash();
        job.Write(file.File.File, stream => ParquetFile.Write(stream, table, Provenance()), content);
        decoded.TryAdd(KeyOf(file.File, content), new Lazy<Decoded>(() => Decode(file, table)));
    }

    /// <param name="formats">The figure's bytes, by extension.</param>
    public void WriteFigure(string name, Dictionary<string, byte[]> formats)
    {
        foreach ((string extension, byte[] bytes) in formats)
            job.Write($"{name}.{extension}", bytes);
    }

    // A stage writes when its paths have just died. Near a heap's limit the collector may keep their memory, and then
    // refuse an array of another size.
    private static void ReturnDeadMemory()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    // Two stages' empty tables have the same content, and stand for different things.
    private static string KeyOf(InputFile file, string content) => $"{file.Stage} {file.File} {content}";

    private static Decoded Decode<T>(TableFile<T> file, Table table)
        where T : class => new(file.FromTable(table), table.Facts);

    private Column WithSiteUnits(Column column) =>
        column with
        {
            Units = column
                .Units.Replace(Table.OfTarget, units.GetValueOrDefault(TargetUnits), StringComparison.Ordinal)
                .Replace(Table.OfSource, units.GetValueOrDefault(SourceUnits), StringComparison.Ordinal),
        };

    private Dictionary<string, string> Provenance()
    {
        JsonObject origin = new()
        {
            ["exceed"] = Release.Version,
            ["key"] = job.Recipe.Key,
            ["recipe"] = JsonNode.Parse(job.Recipe.Canonical),
        };
        Dictionary<string, string> provenance = new()
        {
            ["provenance"] = CompactJson.Of(origin),
            ["synthetic"] = CompactJson.Of(synthetic),
        };
        if (synthetic)
            provenance["note"] = Wording.MadeUp;
        return provenance;
    }

    internal sealed record Decoded(object Value, IReadOnlyDictionary<string, string> Facts);
}
