using Exceed.Runner.Cache;
using Exceed.Runner.Graph;

namespace Exceed.Stages.Tables;

/// <summary>One Parquet file of a stage's artifact, and how its table stands for a value.</summary>
internal sealed class TableFile<T>(string stage, string name, Func<T, Table> toTable, Func<Table, T> fromTable)
    where T : class
{
    public InputFile File { get; } = new(stage, name + ".parquet");

    public Table ToTable(T value) => toTable(value);

    public T FromTable(Table table) => fromTable(table);

    /// <param name="artifacts">Of a plan that has run, by stage.</param>
    public T ReadFrom(IReadOnlyDictionary<string, Artifact> artifacts) =>
        FromTable(ParquetFile.Read(artifacts[File.Stage].PathOf(File.File)));
}

internal static class TableFiles
{
    public static IEnumerable<InputFile> Files<T>(this TableFile<T>[] tables)
        where T : class => tables.Select(table => table.File);
}
