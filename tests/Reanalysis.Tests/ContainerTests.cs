using System.IO.Compression;
using System.Text;
using DuckDB.NET.Data;
using Exceed.Reporting.Maps;

namespace Exceed.Reanalysis.Tests;

/// <summary>Zips, Parquet, and the limits on size.</summary>
[Slow]
public class ContainerTests : ReaderTest
{
    [Fact]
    public void A_zip_under_any_name_gives_all_its_members()
    {
        byte[] zip = Zip(
            ("data_0.nc", NetCdfTests.Cube()),
            ("deep/b.csv", "time,v\n2003-01-01,4\n"u8.ToArray()),
            ("__MACOSX/._b.csv", [0, 5, 22]),
            ("README.txt", "Made up."u8.ToArray())
        );
        Retrieval found = Retrieve(
            new ReadRequest([new("t", 500), new("v")], new Place(48, 90)),
            Folder.Write("download.nc", zip)
        );
        Assert.Equal([2, 1], found.Series.Select(series => series.Values.Length));
    }

    [Fact]
    public void A_member_that_fails_its_checksum_is_refused()
    {
        byte[] zip = Zip(("a.csv", "time,v\n2003-01-01,4\n"u8.ToArray()));
        zip[zip.AsSpan().IndexOf(",4"u8) + 1] = (byte)'5';
        Assert.Contains("file0.dat (a.csv): it is damaged", Refusal(Ask("v"), Save(zip)));
    }

    [Fact]
    public void What_unpacks_beyond_the_limit_or_nests_too_deep_is_refused()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            var lines = Encoding.ASCII.GetBytes(new string('\n', 1 << 20));
            for (int megabyte = 0; megabyte < 140; megabyte++)
                gzip.Write(lines);
        }
        Assert.Contains("more than the limit", Refusal(Ask("v"), Save(packed.ToArray())));
        Assert.Contains(
            "nested more than 3 deep",
            Refusal(
                Ask("v"),
                Save(Enumerable.Range(0, 4).Aggregate("time,v"u8.ToArray(), (inner, _) => Zip(("a", inner))))
            )
        );
    }

    [Fact]
    public void A_header_beyond_the_limit_is_refused()
    {
        byte[] file = new NetCdf3Writer().Axis("time", new[] { 0 }, new string('x', 17 << 20)).ToBytes();
        Assert.Contains("header is over the limit of 16 MB", Refusal(Ask("v"), Save(file)));
        Assert.Contains("no table", Refusal(Ask("v"), Save(new string('x', 3 << 20))));
    }

    [Fact]
    public void One_point_is_read_from_a_file_far_larger_than_memory()
    {
        // A sparse file of 60,000 global fields, 125 GB: the header of one field, with the count of records raised.
        const int Records = 60_000;
        byte[] one = new NetCdf3Writer()
            .Axis("time", new[] { 0 }, "hours since 2000-01-01", unlimited: true)
            .Axis("latitude", Enumerable.Range(0, 721).Select(i => 90 - i / 4f).ToArray())
            .Axis("longitude", Enumerable.Range(0, 1440).Select(i => i / 4f).ToArray())
            .Variable("v", ["time", "latitude", "longitude"], new short[721 * 1440], ("add_offset", 3.0))
            .ToBytes();
        const long RecordBytes = 4 + 2 * 721 * 1440;
        Machine.Require(!OperatingSystem.IsWindows(), "a file system with sparse files");
        System.Buffers.Binary.BinaryPrimitives.WriteInt32BigEndian(one.AsSpan(4), Records);
        string path = Save(one);
        using (FileStream file = File.OpenWrite(path))
        {
            file.SetLength(one.Length + (Records - 1) * RecordBytes);
            file.Position = file.Length - RecordBytes;
            file.Write([0, 0, 0, 24]);
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        Series series = Read(Ask("v", new Place(48.8, 2)), path);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
        Assert.Equal([Utc("2000-01-01T00:00"), Utc("2000-01-02T00:00")], series.Times);
    }

    [Theory]
    [InlineData("time::timestamp", "double", null)]
    [InlineData("time::timestamp_ns", "float", null)]
    [InlineData("time::timestamp_ms + interval 2 hours", "decimal(6, 2)", "+02:00")]
    [InlineData("(time || '+00')::timestamptz", "double", "+02:00")]
    [InlineData("time", "varchar", null)]
    public void Parquet_from_another_writer_is_read(string time, string type, string zone)
    {
        using (var connection = new DuckDBConnection("DataSource=:memory:;autoinstall_known_extensions=false"))
        {
            connection.Open();
            using DuckDBCommand command = connection.CreateCommand();
            command.CommandText = $"""
                copy (select {time} as valid_time, latitude::double as latitude, 2::integer as longitude, (value + latitude - 48)::{type} as "t2m (K)"
                from (values ('2003-08-01 06:00:00', 290.25), ('2003-08-01 07:00:00', null), ('2003-08-01 08:00:00', 291.5)) a(time, value), (values (49), (48)) b(latitude))
                to '{Folder["table"]}' (format parquet)
                """;
            command.ExecuteNonQuery();
        }
        Series series = Read(Ask("t2m", new Place(48.2, 2)) with { TimeZone = zone }, Folder["table"]);
        Assert.Equal([Utc("2003-08-01T06:00"), Utc("2003-08-01T08:00")], series.Times);
        Near.Equal([17.1, 18.35], series.Values, 1e-12);
        Assert.Contains(
            "cannot be read as Parquet",
            Refusal(Ask("t2m"), Save(File.ReadAllBytes(Folder["table"])[..^20]))
        );
    }

    private static byte[] Zip(params (string Name, byte[] Bytes)[] members)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in members)
            {
                using Stream member = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                member.Write(content);
            }
        }
        return bytes.ToArray();
    }
}
