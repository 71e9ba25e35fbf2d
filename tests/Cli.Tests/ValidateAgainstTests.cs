using System.Text.Json.Nodes;

namespace Exceed.Cli.Tests;

[Slow]
public sealed class ValidateAgainstTests : ProjectTest
{
    private const string Header = "path,start,end,warming,group\n";
    private const string Row = "configs/town.csv,1983-08-01T00:00,1983-08-04T15:00,4,dry\n";

    [Fact]
    public async Task Each_row_gets_what_a_run_would_say_and_the_scores_are_of_those()
    {
        Project.Edit("pipeline.yaml", "paths: 3000", "paths: 2000");
        Finished run = await ValidateAsync(
            Header + Row + "\n\"configs/town.csv\", 1984-07-11T00:00 ,1984-07-14T15:00,-1,=other\n"
        );
        Assert.True(run.Code == 0, run.Err);
        string[] names = [.. Promises.Promised.NamesIn(Project.Folder["results/validation"])];
        Promises.Promised.AssertNames("results-against", names);
        string[][] table =
        [
            .. File.ReadLines(Project.Folder["results/validation/against.csv"]).Select(line => line.Split(',')),
        ];
        double Cell(int row, string column) => double.Parse(table[row][Array.IndexOf(table[0], column)]);

        string[] first = ["--set", "event={peak_by: null, end: 1983-08-04T15:00}"];
        await Project.RanAsync([.. first, "--set", "fit.model=paper"]);
        Near.Equal((double)Project.Summary()["terminal"]["warming_low"], Cell(1, "paper_headline_low"), 1e-9);
        await Project.RanAsync(first);
        Near.Equal(
            (double)Project.Summary()["terminal"]["warming_replayed_low"],
            Cell(1, "extended_headline_low"),
            1e-9
        );
        Assert.Equal((string)Project.Summary()["verdict"], table[1][Array.IndexOf(table[0], "extended_verdict")]);
        Assert.Equal("\"'=other\"", table[2][3]);

        JsonNode scores = JsonNode.Parse(File.ReadAllText(Project.Folder["results/validation/against.json"]))["scores"];
        JsonNode all = scores
            .AsArray()
            .Single(line => line["group"] is null && line["verdict"] is null && (string)line["model"] == "extended");
        double[] errors = [Cell(1, "extended_replayed") - 4, Cell(2, "extended_replayed") + 1];
        Near.Equal(errors.Average() / 2.5, (double)all["bias"], 1e-9);
        Near.Equal(errors.Average(Math.Abs) / 2.5, (double)all["error"], 1e-9);
    }

    [Fact]
    public async Task It_needs_no_project_and_another_truth_reuses_the_estimates()
    {
        File.Delete(Project.Folder["pipeline.yaml"]);
        Assert.Equal(0, (await ValidateAsync(Header + Row)).Code);

        Finished again = await ValidateAsync(
            "\ufeffMade up\r\n\r\nWarming;End;Start;Path;note\r\n"
                + "7,25;04.08.1983 15:00;01.08.1983 00:00;configs/town.csv;x\r\n",
            "--json"
        );

        Assert.Equal((0, ""), (again.Code, TestProject.StagesOf(again, "ran")));
        Assert.Contains("7.25", again.Err);
    }

    [Theory]
    [InlineData("", "has no interventions")]
    [InlineData(Header, "has no interventions")]
    [InlineData("path,start,end\n", "events.csv:1: the table has no column warming")]
    [InlineData("path,start,end,warming,warming\n", "2 columns named warming")]
    [InlineData(Header + Row + "a.csv,1983-08-01,1983-08-04,4,5,dry\n", "events.csv: line 3 has 6 cells")]
    [InlineData(Header + "a.csv,1983-08-01,1983-08-04,NaN,\n", "events.csv:2: warming must be a number")]
    [InlineData(Header + "a.csv,1983-08-01,1983-08-04,-9999,\n", "events.csv:2: warming must be a number")]
    [InlineData(Header + "a.csv,1983-08-01,1983-08-04,1e308,\n", "events.csv:2: a warming of 1E+308 is impossible")]
    [InlineData(Header + "configs/town.csv,1983-08-01,1983-08-04,99.9,\n", "events.csv:2: a warming of 99.9 is")]
    [InlineData(Header + "a.csv,01/08/1983,04/08/1983,4,\n", "may have the day or the month first")]
    [InlineData(Header + ",1983-08-01,1983-08-04,4,\n", "events.csv:2: this row's path is empty")]
    [InlineData(Header + "a.csv,soon,1983-08-04T00:00,4,\n", "events.csv:2: event.start")]
    public async Task A_faulty_table_is_refused_at_its_line(string table, string message)
    {
        Finished run = await ValidateAsync(table);
        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Err);
    }

    [Fact]
    public async Task A_records_warnings_are_passed_on_and_refusing_every_event_fails_with_the_reason()
    {
        string[] lines = File.ReadAllLines(Project.Folder["configs/town.csv"]);
        int control = Array.FindIndex(lines[0].Split(','), name => name.StartsWith("t@850"));
        string Flat(string line, int row) =>
            string.Join(
                ',',
                line.Split(',')
                    .Select(
                        (cell, i) =>
                            i != control ? cell
                            : row == 0 ? "-9999"
                            : "10"
                    )
            );
        string header = string.Join(',', lines[0].Split(',').Select((name, i) => i == control ? "t@850" : name));
        Project.Folder.Write("configs/town.csv", string.Join('\n', [header, .. lines.Skip(1).Select(Flat)]));

        Finished run = await ValidateAsync(Header + Row);

        Assert.Equal(1, run.Code);
        Assert.Contains("taken as missing", run.Err);
        Assert.Contains("Both models refused the event.", run.Err);
        Assert.False(Directory.Exists(Project.Folder["results/validation"]));
    }

    [Fact]
    public async Task A_row_that_cannot_be_read_leaves_no_scores()
    {
        Finished run = await ValidateAsync(Header + Row + Row.Replace("town.csv", "gone.csv"));
        Assert.Equal(1, run.Code);
        Assert.Contains("events.csv:3", run.Err);
        Assert.False(Directory.Exists(Project.Folder["results/validation"]));
    }

    [Theory]
    [InlineData("go together", "--against", "events.csv")]
    [InlineData("go together", "--site", "town")]
    [InlineData("does nothing with --against", "--against", "events.csv", "--site", "town", "--records", "2")]
    [InlineData("there is no table", "--against", "events.csv", "--site", "town")]
    public async Task Options_that_do_not_fit_are_refused(string message, params string[] options)
    {
        Finished run = await Project.CallAsync(["validate", .. options]);
        Assert.Equal(2, run.Code);
        Assert.Contains(message, run.Err);
    }

    private Task<Finished> ValidateAsync(string table, params string[] options) =>
        Project.CallAsync([
            "validate",
            "--against",
            Project.Folder.Write("events.csv", table),
            "--site",
            "town",
            .. options,
        ]);
}
