using System.Text;
using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

/// <summary>What "exceed new" makes of made-up daily tables under the names of real products.</summary>
public sealed class DraftTests : ProjectTest
{
    private static readonly Day[] Days = MakeUp();

    private sealed record Day(DateTime Date, double Air, double Soil, double Ridge, double Wind);

    // The heat comes in October. A ridge warms the air on its own day, and dry soil does by 40 °C for each m³/m³.
    private static Day[] MakeUp()
    {
        var random = new Random(1);
        double Noise() => Math.Sqrt(12) * (random.NextDouble() - 0.5);
        List<Day> days = [new(new DateTime(1990, 1, 1), 0, 0.3, 0, 0)];
        while (days[^1] is { Date.Year: < 2004 } last)
        {
            double ridge = 0.5 * last.Ridge + Noise();
            double soil = last.Soil + 0.02 * (0.3 - last.Soil) + 0.005 * Noise();
            double air = 0.5 * last.Air + 2 * ridge + 20 * (0.3 - last.Soil) + 0.3 * Noise();
            days.Add(new Day(last.Date.AddDays(1), air, soil, ridge, Noise()));
        }
        return
        [
            .. days.Select(day => day with { Air = day.Air + 25 + 8 * Math.Cos((day.Date.DayOfYear - 288) / 58.1) }),
        ];
    }

    // Each column is its name, and a letter for what it holds.
    private void Write(string file, string columns, int firstYear = 1990)
    {
        string[][] named = [.. columns.Split(' ').Select(column => column.Split(':'))];
        static double ValueOf(Day day, string letter) =>
            letter switch
            {
                "T" => day.Air,
                "S" => day.Soil,
                "Z" => 5700 + 50 * day.Ridge,
                "P" => 950 + 5 * day.Ridge,
                "H" => 283 + day.Ridge + day.Wind,
                "0" => 300,
                _ => Math.Sin(day.Wind * letter[0]),
            };
        var table = new StringBuilder($"date,{string.Join(',', named.Select(column => column[0]))}\n");
        foreach (Day day in Days.Where(day => day.Date.Year >= firstYear))
        {
            table.Append(
                $"{day.Date:yyyy-MM-dd},{string.Join(',', named.Select(column => $"{ValueOf(day, column[1]):F4}"))}\n"
            );
        }
        Project.Folder.Write(file, table.ToString());
    }

    private async Task<string> NewAsync(params string[] arguments)
    {
        Finished made = await Project.CallAsync(["new", "own", .. arguments]);
        Assert.True(made.Code == 0, made.Err);
        return made.Err + File.ReadAllText(Project.Folder["configs/own.yaml"]).Replace("\"", "");
    }

    [Theory]
    [InlineData(
        "temperature_2m_mean:T temperature_2m_max:T volumetric_soil_water_layer_1_max:S swvl1_mean:S swvl2_mean:S",
        "temperature_2m_max",
        "{swvl1_mean:0.25,swvl2_mean:0.75}"
    )]
    [InlineData("T2M:T T2M_MAX:T GWETTOP:S GWETROOT:S", "T2M_MAX", "GWETROOT")]
    [InlineData("T2M:T T2MMAX:T SFMC:S RZMC:S", "T2MMAX", "RZMC")]
    [InlineData(
        "Tair_f_inst:T SoilMoi0_10cm_inst:S SoilMoi10_40cm_inst:S",
        "Tair_f_inst",
        "{SoilMoi0_10cm_inst:1,SoilMoi10_40cm_inst:1}"
    )]
    [InlineData("T_2M:T TMAX_2M:T W_SO:S", "TMAX_2M", "W_SO")]
    [InlineData("air:T soilw:S", "air", "soilw")]
    [InlineData("2t:T vsw:S", "2t", "vsw")]
    public async Task The_daily_maximum_and_the_root_zone_are_preferred(string columns, string target, string source)
    {
        Write("record.csv", columns);
        string site = await NewAsync("record.csv");
        Assert.Contains($"target: {{from: {target}}}\n  source: {{from: {source}}}", site);
        Assert.Contains("months: [9, 10, 11]", site);
        Assert.Contains("no upper air, pressure or wind", site);
    }

    [Fact]
    public async Task Pressure_and_wind_hold_the_weather_of_a_days_own_maximum()
    {
        Write("record.csv", "tmax:T sm:S z:0 surface_pressure_mean:P u10:U v10:V cloud:C");

        string site = await NewAsync("record.csv", "--control", "C=cloud");
        await Project.RanAsync("own", "--set", "fit.knots=3", "--set", "hindcast.paths=0");

        Assert.Contains(
            "C: {from: cloud}\n    P: {from: surface_pressure_mean, drives_source: true}\n    U: {from: u10}\n    V: {from: v10}",
            site
        );
        JsonNode summary = Project.Summary("own");
        Assert.Equal(0, (double)summary["terminal"]["warming_mediated"]);

        // With the ridge of the day before, its 2 °C would be noise.
        Assert.InRange((double)summary["terminal"]["spread"], 0.25, 0.6);
    }

    [Fact]
    public async Task Files_of_the_upper_air_that_name_no_level_are_used_for_the_years_that_they_have()
    {
        Write("ground.csv", "tmax:T sm:S sp:P");
        Write("height.csv", "z:Z", firstYear: 1993);
        Write("aloft.csv", "t:H", firstYear: 1993);
        Write("other.csv", "leaves:L");

        string site = await NewAsync("*.csv");

        Assert.Contains("Z: {from: z, drives_source: true}\n    H: {from: t}\n\n", site);
        Assert.Contains("baseline: {from: 1993, to: 2003}", site);
        Assert.Contains("\nbootstrap: {weights: dirichlet}", site);
        Assert.Matches(@"Nothing is used of \S*other.csv: leaves", site);
    }

    [Fact]
    public async Task A_height_of_a_few_years_gives_way_to_the_pressure()
    {
        Write("ground.csv", "tmax:T sm:S sp:P");
        Write("height.csv", "H500:Z", firstYear: 2000);

        string site = await NewAsync("*.csv");

        Assert.Contains("The control Z is left out.", site);
        Assert.Contains("P: {from: sp, drives_source: true}", site);
        Assert.Contains("baseline: {from: 1990, to: 2003}", site);
    }
}
