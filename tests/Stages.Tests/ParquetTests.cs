using System.Text.Json;
using DuckDB.NET.Data;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Tests;

[Slow]
public class ParquetTests(SmallRun run) : IClassFixture<SmallRun>
{
    [Fact]
    public void DuckDB_reads_every_table_with_its_units_and_provenance() => Assert.All(run.Tables, path =>
        {
            Table table = ParquetFile.Read(path);
            Assert.Equal(table.RowCount, (long)Query($"select count(*) from '{path}'"));
            foreach (
                Column column in table.Columns.Where(column =>
                    column.Values is double[] values && values.Any(double.IsFinite)
                )
            )
            {
                Assert.Equal(
                    ((double[])column.Values).Where(double.IsFinite).Max(),
                    (double)Query($"select max(\"{column.Name}\") from '{path}' where isfinite(\"{column.Name}\")")
                );
            }

            JsonElement Metadata(string key) =>
                JsonElement.Parse(
                    (string)Query(
                        $"select decode(value) from parquet_kv_metadata('{path}') where decode(key) = '{key}'"
                    )
                );
            Assert.Equal(
                table.Columns.Select(column => column.Name),
                Metadata("units").EnumerateObject().Select(units => units.Name)
            );
            Assert.Equal(
                Path.GetFileName(Path.GetDirectoryName(path)),
                Metadata("provenance").GetProperty("key").GetString()
            );
            Assert.True(Metadata("synthetic").GetBoolean());
        });

    [Fact]
    public void DuckDB_filters_by_time_correctly()
    {
        string path = run.Artifacts["extract"].PathOf("baseline.parquet");
        Assert.Equal(3 * 2208L, Query($"select count(*) from '{path}' where time >= '1985-01-01 00:00:00+00'"));
        Assert.Equal(
            24L,
            Query(
                $"select count(*) from '{path}' where time >= '1981-07-04 00:00:00+00' and time < '1981-07-05 "
                    + "00:00:00+00'"
            )
        );
    }

    [Fact]
    public void Later_stages_inherit_the_sites_units() =>
        Assert.Equal(
            ["°C", "1"],
            ParquetFile
                .Read(run.Artifacts["adjoint"].PathOf("responses.parquet"))
                .Columns.Skip(1)
                .Take(2)
                .Select(column => column.Units)
        );

    [Fact]
    public void A_table_that_is_read_back_has_the_content_hash_that_was_recorded() =>
        Assert.All(run.Tables, path =>
            Assert.Equal(
                run.Artifacts.Values.Concat(run.Region.Values)
                    .Single(artifact => artifact.Folder == Path.GetDirectoryName(path))
                    .Files[Path.GetFileName(path)]
                    .Content,
                ParquetFile.Read(path).ContentHash()
            )
        );

    [Fact]
    public void The_content_hash_sees_values_names_units_and_facts()
    {
        Table table = new([new Column("a", new[] { 1.0, 2 }, "K")]);
        Table[] others =
        [
            new([new Column("a", new[] { 1.0, Math.BitIncrement(2) }, "K")]),
            new([table.Columns[0] with { Name = "b" }]),
            new([table.Columns[0] with { Units = "°C" }]),
            table with
            {
                Facts = new Dictionary<string, string> { ["tail"] = "flat" },
            },
        ];
        Assert.Equal(5, others.Append(table).Select(one => one.ContentHash()).Distinct().Count());
    }

    private static object Query(string sql)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:;autoinstall_known_extensions=false");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }
}
