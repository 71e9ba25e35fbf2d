using System.Text.Json;
using System.Text.RegularExpressions;
using Parquet;

namespace Exceed.Cli.Tests.Promises;

/// <summary>
/// A script that was written against a release keeps working. The names are read as a user meets them.
/// </summary>
public partial class SurfaceTests : ProjectTest
{
    [Fact]
    public async Task Every_command_and_flag_stays()
    {
        string help = (await TestProject.ExceedAsync("--help")).Out;
        List<string> names = [.. FlagsIn(help)];
        foreach (Match command in Command().Matches(help[help.IndexOf("Commands:", StringComparison.Ordinal)..]))
        {
            string ownHelp = (await TestProject.ExceedAsync(command.Value, "--help")).Out;
            names.Add(command.Value);
            names.AddRange(FlagsIn(ownHelp).Select(flag => $"{command.Value} {flag}"));
        }
        Promised.AssertNames("commands", names);
    }

    [Theory]
    [InlineData("site")]
    [InlineData("pipeline")]
    public async Task Every_setting_and_each_of_its_choices_stays(string kind)
    {
        await Project.CallAsync("init");
        var schema = JsonElement.Parse(File.ReadAllBytes(Project.Folder[$"schemas/exceed-{kind}.json"]));
        Promised.AssertNames($"settings-{kind}", SettingsIn(schema, ""));
    }

    [Fact]
    [Slow]
    public async Task Every_result_file_key_and_column_of_a_site_stays()
    {
        await Project.RanAsync("--set", "fit.model=paper");
        List<string> names = [.. Promised.NamesIn(Project.Folder["results/town"])];
        await Project.RanAsync("--set", "event.kind=maximum");
        Assert.Equal(0, (await Project.CallAsync("sweep", "town", "--over", "fit.knots=4,5")).Code);
        names.AddRange(Promised.NamesIn(Project.Folder["results/town"]));
        Promised.AssertNames("results-site", names);
    }

    [Fact]
    [Slow]
    public async Task Every_result_file_key_and_column_of_a_region_stays()
    {
        Project.Folder.Write("configs/area.yaml", TestRegion.Synthetic);
        await Project.RanAsync("town", "area");

        await using ParquetReader map = await ParquetReader.CreateAsync(
            Project.Folder["results/area/map.parquet"],
            cancellationToken: Machine.Cancellation
        );
        IEnumerable<string> columns = map.Schema.DataFields.Select(field => $"map.parquet {field.Name}");
        Promised.AssertNames("results-region", [.. Promised.NamesIn(Project.Folder["results/area"]), .. columns]);
        Promised.AssertNames("results-index", Promised.NamesIn(Project.Folder["results"]));
    }

    [Fact]
    [Slow]
    public async Task Every_key_that_json_prints_stays()
    {
        Project.Folder.Write("configs/area.yaml", TestRegion.Synthetic);
        Project.Edit("configs/town.yaml", "town.csv", "absent.csv");
        List<string> names = [];
        foreach (string command in new[] { "status", "run" })
        {
            Finished call = await Project.CallAsync(command, "--json");
            names.AddRange(Promised.KeysOf(JsonElement.Parse(call.Out)).Select(key => $"{command} {key}"));
        }
        Promised.AssertNames("printed-json", names);
    }

    private static IEnumerable<string> FlagsIn(string help) => Flag().Matches(help).Select(flag => flag.Value);

    private static IEnumerable<string> SettingsIn(JsonElement schema, string path)
    {
        if (schema.ValueKind != JsonValueKind.Object)
            return [];
        return schema
            .EnumerateObject()
            .SelectMany(keyword =>
                keyword.Name switch
                {
                    "properties" => keyword.Value.EnumerateObject().SelectMany(Within),
                    "additionalProperties" => SettingsIn(keyword.Value, $"{path}.NAME"),
                    "anyOf" => keyword.Value.EnumerateArray().SelectMany(choice => SettingsIn(choice, path)),
                    "enum" => keyword.Value.EnumerateArray().Select(choice => $"{path}={choice}"),
                    _ => [],
                }
            );

        IEnumerable<string> Within(JsonProperty setting)
        {
            string name = $"{path}.{setting.Name}".TrimStart('.');
            return SettingsIn(setting.Value, name).Prepend(name);
        }
    }

    [GeneratedRegex(@"(?<=^  )(?!exceed)[a-z-]+", RegexOptions.Multiline)]
    private static partial Regex Command();

    // At the start of a line of the help, or after another spelling of the same flag.
    [GeneratedRegex(@"(?<=^  (-\S+, )*)-[-?\w]+", RegexOptions.Multiline)]
    private static partial Regex Flag();
}
