using System.IO.Compression;

namespace Exceed.Reanalysis.Tests;

/// <summary>Made-up tables in the layouts of loggers and publishers.</summary>
public class TableLayoutTests : ReaderTest
{
    [Theory]
    [InlineData(
        "12345 20200101 2300 20200101 1600  11.5 C -99.0\n12345 20200102 0000 20200101 1700   9.5 C -99.0\n",
        "ID UTC_DATE UTC_TIME LST_DATE LST_TIME v"
    )]
    [InlineData("2020-01-01T23:00;11,5\n2020-01-02T00:00;9,5\n", "time v")]
    public void A_table_without_a_header_is_read_by_the_names_that_are_given(string text, string names)
    {
        Assert.Contains("data.columns", Refusal(Ask("v"), Save(text)));
        ReadRequest request = Ask("v") with { Columns = names.Split(' ') };

        Retrieval found = Retrieve(request, Save(text));

        Assert.Equal([11.5, 9.5], found.Series[0].Values);
        Assert.Equal(Utc("2020-01-02T00:00"), found.Series[0].Times[1]);
        Assert.Empty(found.Notes);
        Assert.Contains("line 2", Refusal(request, Save(text.Replace("9.5", "x").Replace("9,5", "x"))));
        Assert.Contains(
            "data.columns did nothing",
            Assert.Single(Retrieve(request, Save("time,v\n2020-01-01,1\n")).Notes)
        );
    }

    [Fact]
    public void Of_a_record_that_an_archive_holds_at_several_steps_the_finest_is_read()
    {
        static string Table(int rows, string format, Func<int, DateTime> time, int value) =>
            "TIMESTAMP,v\n"
            + string.Concat(Enumerable.Range(0, rows).Select(row => $"{time(row).ToString(format)},{value}\n"));
        var first = new DateTime(2003, 1, 1);
        Folder.Write("tower/days.csv", Table(3, "yyyyMMdd", day => first.AddDays(day), 5));
        Folder.Write("tower/hours.csv", Table(72, "yyyyMMddHHmm", hour => first.AddHours(hour), 7));
        Folder.Write("tower/later days.csv", Table(2, "yyyyMMdd", day => first.AddDays(9 + day), 9));
        Folder.Write("tower/months.csv", Table(2, "yyyyMM", first.AddMonths, 3));
        Folder.Write("tower/years.csv", Table(2, "yyyy", first.AddYears, 1));
        System.IO.Compression.ZipFile.CreateFromDirectory(Folder["tower"], Folder["tower.zip"]);

        Retrieval found = Retrieve(Ask("v"), Folder["tower.zip"]);

        Assert.Equal([.. Enumerable.Repeat(7.0, 72), 9, 9], found.Series[0].Values);
        Assert.Contains("only the finest", Assert.Single(found.Notes));
    }

    private const string IsmnName = "NET_NET_Plot_sm_0.100000_0.100000_Probe_20030801_20030802.stm";

    [Theory]
    [InlineData("YEAR,MO,DY,HR,v\n2003,8,1,23,7\n2003,8,2,0,8")]
    [InlineData("Year;DoY;Hour;v\n-;-;-;mm\n2003;213;23;7\n2003;213;24;8")]
    [InlineData("#YY  MM DD hh mm  v\n#yr  mo dy hr mn  m/s\n2003 08 01 23 00  7\n2003 08 02 00 00  8")]
    [InlineData("year,month,day,hour,minute,min,v\n2003,8,1,23,0,55,7\n2003,8,2,0,0,56,8")]
    [InlineData("# STN,YYYYMMDD,HH,v\n\n9,20030801,23,7\n9,20030801,24,8")]
    [InlineData("date,time,v\n2003-08-01,23:00,7\n2003-08-01,24:00,8")]
    [InlineData("LST_DATE,LST_TIME,UTC_DATE,UTC_TIME,v\n20030801,1700,20030801,2300,7\n20030801,1800,20030802,0000,8")]
    [InlineData("year,doy,hhmm,v\n2003,213,2300,7\n2003,214,0,8")]
    [InlineData("station,when,v\n19120101,2003080123,7\n19120101,2003080200,8")]
    [InlineData("system:index,v,.geo\n20030801T23,7,\"{\"\"a\"\":1,\"\"b\"\":2}\"\n20030802T00,8,x")]
    [InlineData("system:time_start,v\n\"Aug 1, 2003 23:00\",7\n\"Aug 2, 2003 00:00\",8")]
    [InlineData(
        "TOA5,Plot,CR1000\nTIMESTAMP,RECORD,v\nTS,RN,mm\n,,Avg\n2003-08-01 23:00:00,0,7\n2003-08-02 00:00:00,1,8"
    )]
    [InlineData(
        "Title:,x\nStart:,2003-08-01T00:00:00Z\nEnd:,2003-08-02T00:00:00Z\n\ntime, v\n2003-08-01 23:00,7\n2003-08-02 00:00,8"
    )]
    [InlineData("time     v (mm)\n2003-08-01T23:00   7\n2003-08-02T00:00   8")]
    public void The_times_are_found(string table)
    {
        Series series = Read(Ask("v"), Save(table));
        Assert.Equal([Utc("2003-08-01T23:00"), Utc("2003-08-02T00:00")], series.Times);
        Assert.Equal([7, 8], series.Values);
    }

    [Theory]
    [InlineData("year,doy,time,v\n2003,213,30,7\n2003,213,100,8")]
    [InlineData("year,doy,hour,v\n2003,213,0.5,7\n2003,213,1,8")]
    public void Half_hours_are_told_from_the_whole_column(string table) =>
        Assert.Equal([Utc("2003-08-01T00:30"), Utc("2003-08-01T01:00")], Read(Ask("v"), Save(table)).Times);

    [
        Theory,
        InlineData("unix", "1059778800"),
        InlineData("unix", "1059778800000"),
        InlineData("unix-ms", "1059778800000")
    ]
    public void Unix_times_are_seconds_or_milliseconds(string format, string time) =>
        Assert.Equal(
            [Utc("2003-08-01T23:00")],
            Read(Ask("v") with { DateFormat = format }, Save($"id,time,v\n5,{time},7")).Times
        );

    [Theory]
    [InlineData("year,month,day,v\n2003,2,28,1\n2003,2,30,1", "line 3")]
    [InlineData("year,doy,v\n2003,365,1\n2003,366,1", "line 3")]
    [InlineData("date,hour,v\n2003-08-01,1,1\n2003-08-01,25,1", "line 3")]
    [InlineData("date,hhmm,v\n2003-08-01,0100,1\n2003-08-01,0175,1", "line 3")]
    [InlineData("LST_DATE,LST_TIME,v\n20030801,1700,7", "data.time_zone")]
    [InlineData("Dates: 08/01/2003 through 08/02/2003 in LST\nYEAR,MO,DY,HR,v\n2003,8,1,23,7", "data.time_zone")]
    public void What_is_no_time_or_may_be_local_is_refused(string table, string message) =>
        Assert.Contains(message, Refusal(Ask("v"), Save(table)));

    [
        Theory,
        InlineData("0.1 degC", 28.6),
        InlineData("1/10 °C", 28.6),
        InlineData("tenths of degrees C", 28.6),
        InlineData("0.01 degC", 2.86),
        InlineData("10 m", 286),
        InlineData("0.1 m", 286)
    ]
    public void A_scaled_temperature_is_converted_and_a_height_in_a_heading_is_not(string units, double value) =>
        Assert.Equal(value, Read(Ask("v"), Save($"time,v ({units})\n2003-08-01,286")).Values[0], 1e-9);

    [Theory]
    [InlineData(
        "NET NET Plot 48.80000 2.00000 160.00 0.10 0.10 Probe A\n2003/08/01 23:00 0.25 D01,D02 M\n2003/08/02 00:00 1.70 C02 M"
    )]
    [InlineData("2003/08/01 23:00 2003/08/01 23:05 NET NET Plot 48.80000 2.00000 160.00 0.10 0.10 0.2500 G M")]
    public void An_ISMN_file_gives_its_place_and_depth_and_leaves_out_what_is_impossible(string text)
    {
        Series series = Read(Ask("soil_moisture@0.1"), Folder.Write(IsmnName, text));
        Assert.Equal(
            (Utc("2003-08-01T23:00"), 0.25, new Place(48.8, 2)),
            (series.Times.Single(), series.Values[0], series.Cell)
        );
        Assert.Contains("Give it back its name", Refusal(Ask("soil_moisture"), Save(text)));
    }

    [Fact]
    public void A_workbooks_tables_are_read_and_its_notes_passed_over()
    {
        string book = Save(Workbook());
        Assert.Equal([Utc("2003-08-01T00:00"), Utc("2003-08-01T01:00")], Read(Ask("a"), book).Times);
        Assert.Equal([Utc("2003-08-01T00:00"), Utc("2003-08-01T01:10")], Read(Ask("b"), book).Times);
        Assert.Equal([1.234, 2], Read(Ask("b"), book).Values);
    }

    [Fact]
    public void A_zip_may_hold_notes_but_no_fault_in_what_is_wanted()
    {
        string Zip(string data)
        {
            var bytes = new MemoryStream();
            using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
            {
                foreach (
                    (string name, string text) in new[]
                    {
                        ("site.txt", "Made up."),
                        ("other.csv", "time,x\n200308,1"),
                        ("good.csv", "time,v\n2003-08-01,7"),
                        ("more.csv", data),
                    }
                )
                {
                    using var member = new StreamWriter(zip.CreateEntry(name).Open());
                    member.Write(text);
                }
            }
            return Save(bytes.ToArray());
        }
        Assert.Equal([7, 8], Read(Ask("v"), Zip("time,v\n2003-08-02,8")).Values);
        Assert.Contains("(more.csv): line 3", Refusal(Ask("v"), Zip("time,v\n2003-08-02,8\n2003-13-45,9")));
    }

    internal static byte[] Workbook()
    {
        const string Script = """
            from datetime import date, datetime, time
            book = openpyxl.Workbook()
            book.active.append(["Made-up data"])
            sheets = [
                [["time", "a"], [datetime(2003, 8, 1, 0), 1], [datetime(2003, 8, 1, 1), 2]],
                [["Date", "Time", "b"], [date(2003, 8, 1), time(0, 0), 1.234], [date(2003, 8, 1), time(1, 10), 2]],
            ]
            for rows in sheets:
                sheet = book.create_sheet()
                for row in rows:
                    sheet.append(row)
            saved = io.BytesIO()
            book.save(saved)
            print(saved.getvalue().hex())
            """;
        return Convert.FromHexString(Machine.Script("io, openpyxl", Script).Trim());
    }
}
