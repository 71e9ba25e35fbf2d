using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Exceed.Runner.Cache;
using Exceed.Stages.Tables;

namespace Exceed.Stages.Tests;

/// <summary>
/// A stage whose output changes under the same revision would leave stale artifacts in users' caches. revisions.json
/// holds a fingerprint of each stage's output for a fixed site: its text exactly, and its numbers up to the
/// tolerance that is promised between processors.
/// </summary>
[Slow]
public partial class RevisionTests(SmallRun run) : IClassFixture<SmallRun>
{
    // The floor is for differences between two single-precision paths, which are small but no more exact than the
    // paths.
    private const double Tolerance = 1e-5;
    private const double Floor = 1e-7;
    private static readonly string RecordFile = Path.Combine(
        Machine.Repository,
        "tests",
        "Stages.Tests",
        "revisions.json"
    );
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    // The testbed's report prints rounding errors, which differ between processors, so only its experiments are held.
    // Those and the further runs take minutes where vectors are emulated.
    private Dictionary<string, Artifact> Artifacts =>
        field ??= new(
            run.Artifacts.Concat(OwnOf(run.Extended, "extended"))
                .Concat(OwnOf(run.Outlook, "outlook"))
                .Concat(run.Catalogue.Where(entry => !run.Artifacts.ContainsKey(entry.Key)))
                .Concat(
                    run.Region.ToDictionary(
                        entry => entry.Key == "retrieve" ? "retrieve, of a region" : entry.Key,
                        entry => entry.Value
                    )
                )
                .Concat(
                    System.Numerics.Vector.IsHardwareAccelerated
                        ? run
                            .Testbed.Value.Where(entry => entry.Key != "testbed-report")
                            .Concat(run.Further.Value.SelectMany(further => OwnOf(further.Value, further.Key)))
                        : []
                )
        );

    [Fact]
    public void No_stages_output_changes_without_its_revision()
    {
        var recorded = JsonSerializer.Deserialize<Dictionary<string, Fingerprint>>(File.ReadAllText(RecordFile));
        Dictionary<string, Fingerprint> current = Artifacts.ToDictionary(
            entry => entry.Key,
            entry => FingerprintOf(entry.Value)
        );
        foreach ((string stage, Fingerprint now) in current)
        {
            if (recorded.GetValueOrDefault(stage) is { } before && before.Revisions == now.Revisions)
            {
                Assert.True(
                    Difference(before, now) is null,
                    $"The output of {stage} has changed ({Difference(before, now)}). Raise its revision."
                );
            }
        }

        if (Environment.GetEnvironmentVariable("EXCEED_RECORD") == "1")
            File.WriteAllText(RecordFile, JsonSerializer.Serialize(recorded = current, Indented) + "\n");
        Assert.True(
            current.All(entry => recorded.GetValueOrDefault(entry.Key)?.Revisions == entry.Value.Revisions),
            "A revision has changed. Run this test with EXCEED_RECORD=1, and commit revisions.json."
        );
    }

    [Fact]
    public void The_fingerprint_notices_a_change_in_the_fourth_digit_or_in_the_order()
    {
        double[] values = [.. Enumerable.Range(1, 50).Select(i => Math.Sqrt(i))];
        Fingerprint Of(IEnumerable<double> numbers) => new("", "", new() { ["v"] = Sums([.. numbers]) });
        Assert.Null(Difference(Of(values), Of(values.Select(value => value * (1 + 1e-7)))));
        Assert.NotNull(Difference(Of(values), Of(values.Select(value => value * 1.0001))));
        Assert.NotNull(Difference(Of(values), Of(Enumerable.Reverse(values))));
    }

    private Dictionary<string, Artifact> OwnOf(Dictionary<string, Artifact> variant, string name) =>
        variant
            .Where(entry => entry.Value.Key != run.Artifacts.GetValueOrDefault(entry.Key)?.Key)
            .ToDictionary(entry => $"{entry.Key}, {name}", entry => entry.Value);

    private static string Difference(Fingerprint before, Fingerprint now) =>
        before.Text != now.Text
            ? "its names, shapes or text"
            : before
                .Numbers.Keys.Where(IsHeld)
                .FirstOrDefault(name =>
                    before
                        .Numbers[name]
                        .Zip(now.Numbers[name])
                        .Any(sums => Math.Abs(sums.First - sums.Second) > Tolerance * before.Numbers[name][0] + Floor)
                );

    // These are differences of single-precision paths in a sixth digit, so they are the same only under the same
    // rounding. The adjoint's ratio is the exponential of its response, which is held, and magnifies that rounding.
    private static bool IsHeld(string column) =>
        System.Numerics.Vector.IsHardwareAccelerated
        || !(
            column.EndsWith("bend", StringComparison.Ordinal)
            || column
                is "responses.parquet adjoint_response_diffusion"
                    or "responses.parquet adjoint_standard_error"
                    or "responses.parquet risk_ratio_adjoint"
        );

    private Fingerprint FingerprintOf(Artifact artifact)
    {
        StringBuilder text = new();
        Dictionary<string, double[]> numbers = [];
        foreach (string file in artifact.Files.Keys.Order(StringComparer.Ordinal))
        {
            text.Append(file);
            if (file.EndsWith(".parquet", StringComparison.Ordinal))
            {
                Table table = ParquetFile.Read(artifact.PathOf(file));
                text.AppendJoin(',', table.Facts.OrderBy(fact => fact.Key, StringComparer.Ordinal));
                foreach ((string name, Array values, string units) in table.Columns)
                {
                    text.Append($"{name}{units}{values.Length}");
                    if (values is double[] or float[])
                        numbers[$"{file} {name}"] = Sums([.. values.Cast<object>().Select(Convert.ToDouble)]);
                    else
                        text.AppendJoin(',', values.Cast<object>());
                }
            }
            else if (Path.GetExtension(file) is not (".png" or ".pdf" or ".nc"))
            {
                // Those hold the same picture as the SVG, or the same numbers as a table.
                string content = Embedded().Replace(File.ReadAllText(artifact.PathOf(file)), "");
                text.Append(Number().Replace(content, ""));
                numbers[file] = Sums([.. Number().Matches(content).Select(match => double.Parse(match.Value))]);
            }
        }
        return new Fingerprint(
            RevisionsBehind(artifact),
            Sha256.Of(Encoding.UTF8.GetBytes(text.ToString()))[..16],
            numbers
        );
    }

    // A stage's output may also change because an earlier stage's did.
    private string RevisionsBehind(Artifact artifact) =>
        string.Join(
            ' ',
            artifact
                .Recipe.Inputs.Keys.SelectMany(input => RevisionsBehind(Artifacts[input.Split('/')[0]]).Split(' '))
                .Append($"{artifact.Recipe.Stage}:{artifact.Recipe.Revision}")
                .Distinct()
                .Order(StringComparer.Ordinal)
        );

    // The size of the values, and a sum that also depends on their signs and order.
    private static double[] Sums(double[] values)
    {
        double[] finite = [.. values.Select(value => double.IsFinite(value) ? value : 0)];
        return
        [
            .. new[] { finite.Sum(Math.Abs), finite.Select((value, i) => value * Math.Cos(i)).Sum() }.Select(sum =>
                double.Parse($"{sum:G9}")
            ),
        ];
    }

    [GeneratedRegex("base64,[A-Za-z0-9+/=]+")]
    private static partial Regex Embedded();

    [GeneratedRegex(@"-?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    private sealed record Fingerprint(string Revisions, string Text, Dictionary<string, double[]> Numbers);
}
