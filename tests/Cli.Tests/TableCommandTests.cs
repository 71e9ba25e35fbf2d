using System.Text.Json;
using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

/// <summary>exceed rarity and exceed synthesis, which need no project.</summary>
public sealed class TableCommandTests : IDisposable
{
    private const string Heading = "name,kind,estimate,low,high\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Both_give_what_an_independent_implementation_gives()
    {
        JsonArray cases = JsonNode.Parse(File.ReadAllText(Machine.Reference("rarity/expected.json"))).AsArray();
        Assert.NotEmpty(cases);
        foreach (JsonNode one in cases)
        {
            string[] command = [.. one["command"].AsArray().Select(word => (string)word)];
            command[1] = Machine.Reference($"rarity/{command[1]}");
            JsonNode found = await JsonAsync(command);
            foreach ((string path, JsonNode expected) in one["values"].AsObject())
            {
                JsonNode value = path.Split('.')
                    .Aggregate(found, (node, key) => int.TryParse(key, out int i) ? node[i] : node[key]);
                Near.Equal((double)expected, (double)value, (double)one["within"]);
            }
        }
    }

    [Fact]
    public async Task A_known_law_is_found_with_its_return_period_and_the_warmer_climates()
    {
        // In a climate of 1, the location is 32, and the 10-year level lies 2.25 scales above it.
        JsonNode found = await JsonAsync(
            "rarity",
            Gumbel(),
            "--year",
            "2099",
            "--level",
            "34.25",
            "--cooler",
            "0.5",
            "--estimator",
            "standard"
        );

        Near.Equal(2, (double)found["parameters"]["alpha"], 1e-4);
        Near.Equal(1, (double)found["intensity_change"], 1e-4);
        Near.Equal(10, (double)found["return_period"], 0.15);
        Assert.Equal([1.5, 2, 3], found["levels"].AsArray().Select(level => (double)level["global_temperature"]));
        Assert.False((bool)found["projected"]);
    }

    [Fact]
    public async Task A_cold_event_is_the_mirror_image_of_a_hot_one()
    {
        JsonNode hot = await JsonAsync("rarity", Gumbel(), "--year", "2099", "--level", "34");
        JsonNode cold = await JsonAsync("rarity", Gumbel(sign: -1), "--year", "2099", "--level", "-34", "--below");

        Assert.Equal((double)hot["return_period"], (double)cold["return_period"]);
        Assert.Equal((double)hot["probability_ratio"], (double)cold["probability_ratio"]);
        Assert.Equal(-(double)hot["intensity_change"], (double)cold["intensity_change"]);
    }

    [Fact]
    public async Task An_absent_year_takes_a_level_and_gaps_and_a_projected_climate_are_told()
    {
        Finished call = await TestProject.ExceedAsync("rarity", Years(30, "2015,"), "--year", "2030", "--level", "33");

        Assert.Equal(0, call.Code);
        Assert.Contains("in the climate of 2030", call.Out);
        Assert.DoesNotContain("without 2030", call.Out);
        Assert.Contains("no value for 2015", call.Err);
        Assert.Contains("is projected", call.Err);
    }

    [Theory]
    [InlineData(30, "", "--year 2020", "no value for 2020; its years run from 1980 to 2009")]
    [InlineData(30, "2020,", "--year 2020", "no value for 2020")]
    [InlineData(30, "", "--year 2090 --level 33", "global temperature of 2090 is not known")]
    [InlineData(30, "1700,31", "--year 2000", ":32: the shipped global temperature does not cover")]
    [InlineData(30, "1990,31", "--year 2000", ":32: this year has a row already")]
    [InlineData(30, "2010,hot", "--year 2000", "line 32: \"hot\" under value")]
    [InlineData(19, "", "--year 1990", "19 whole seasons, and 20 are needed")]
    [InlineData(0, "", "--year 1990", "0 whole seasons")]
    [InlineData(30, "", "--year 2000 --cooler -1", "--cooler must be above 0")]
    [InlineData(30, "", "--year 2000 --level NaN", "--level must be a number")]
    public Task Rarity_says_what_is_wrong(int years, string lastRow, string options, string words) =>
        AssertRefusedAsync(words, ["rarity", Years(years, lastRow), .. options.Split(' ')]);

    [Theory]
    [InlineData("year,value,G\n2000,30,0.5\n2001,31,\n", ":3: this year has a value and no G")]
    [InlineData("year,value,G\n2000,30,14.5\n", ":2: G must be in °C above")]
    [InlineData("year,txx\n2000,30\n", "one column named value")]
    public Task Rarity_refuses_a_table_with_wrong_columns(string table, string words) =>
        AssertRefusedAsync(words, "rarity", Write(table), "--year", "2000");

    [Fact]
    public async Task One_group_alone_is_the_synthesis_and_inf_is_read()
    {
        JsonNode found = await JsonAsync("synthesis", Write($"{Heading}A,Model,10,5,Inf\n"), "--ratio");

        Assert.Null(found["observations"]);
        Near.Equal([10, 5, 80], [.. found["synthesis"].AsArray().Select(end => (double)end)], 1e-9);
    }

    [Theory]
    [InlineData("B,model,2,3,4", false, ":3: B cannot be weighed, because its estimate lies outside")]
    [InlineData("B,model,2,2,2", false, ":3: B cannot be weighed, because its range has no width")]
    [InlineData("B,model,2,0,4", true, ":3: low must be above 0")]
    [InlineData("B,model,2,1,inf", false, ":3: high is infinite")]
    [InlineData("B,model,2,,4", false, ":3: low is missing")]
    [InlineData("B,guess,2,1,4", false, ":3: kind must be")]
    [InlineData("A,observations,2,1,3", false, ":3: this row repeats")]
    public Task Synthesis_names_the_bad_row(string row, bool areRatios, string words) =>
        AssertRefusedAsync(
            words,
            "synthesis",
            Write($"{Heading}A,observations,2,1,3\n{row}\n"),
            $"--ratio={areRatios}"
        );

    [Fact]
    public async Task The_figure_keeps_names_as_text_and_replaces_no_file()
    {
        string[] command =
        [
            "synthesis",
            Write($"{Heading}<b>&,model,10,5,inf\n"),
            "--ratio",
            "--figure",
            folder["plot.svg"],
        ];

        Assert.Equal(0, (await TestProject.ExceedAsync(command)).Code);
        Assert.Contains("<b>&", System.Xml.Linq.XDocument.Load(folder["plot.svg"]).Root.Value);

        folder.Write("plot.svg", "mine");
        await AssertRefusedAsync("is there already", command);
        Assert.Equal("mine", File.ReadAllText(folder["plot.svg"]));
    }

    [Fact]
    public async Task Every_key_that_they_print_stays()
    {
        string[][] commands =
        [
            ["rarity", Years(30, ""), "--year", "2000"],
            ["synthesis", Write($"{Heading}A,model,2,1,3\n")],
        ];
        List<string> names = [];
        foreach (string[] command in commands)
        {
            var printed = JsonElement.Parse((await JsonAsync(command)).ToJsonString());
            names.AddRange(Promises.Promised.KeysOf(printed).Select(key => $"{command[0]} {key}"));
        }
        Promises.Promised.AssertNames("printed-tables", names);
    }

    private static async Task<JsonNode> JsonAsync(params string[] arguments)
    {
        Finished call = await TestProject.ExceedAsync([.. arguments, "--json"]);
        Assert.True(call.Code == 0, call.Err);
        return JsonNode.Parse(call.Out);
    }

    private static async Task AssertRefusedAsync(string words, params string[] arguments)
    {
        Finished call = await TestProject.ExceedAsync(arguments);
        Assert.Contains(words, call.Err);
        Assert.Equal((2, ""), (call.Code, call.Out));
    }

    // The same twenty quantiles of a Gumbel law in each of five climates from 0 to 1, about a location of 30 + 2 G.
    private string Gumbel(int sign = 1)
    {
        string Row(int i)
        {
            double climate = i / 20 * 0.25;
            double value = 30 + 2 * climate - Math.Log(-Math.Log((i % 20 + 0.5) / 20));
            return $"{2000 + i},{sign * value},{climate}\n";
        }
        return Write($"year,value,G\n{string.Concat(Enumerable.Range(0, 100).Select(Row))}");
    }

    private string Years(int count, string lastRow) =>
        Write(
            $"year,value\n{string.Concat(Enumerable.Range(0, count).Select(i => $"{1980 + i},{30 + i * 7 % 11 * 0.25}\n"))}{lastRow}"
        );

    private string Write(string table)
    {
        string name = $"table-{Directory.GetFiles(folder.Root).Length}.csv";
        folder.Write(name, table);
        return folder[name];
    }
}
