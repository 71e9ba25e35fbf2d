using System.Text.Json;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Reporting.Pages;

/// <summary>The sentences of the <see cref="Methods"/> on the data's origin and its variables.</summary>
internal sealed class MethodsOfData(PublishedRun run)
{
    private const int MostFilesNamed = 4;

    private readonly QuestionDescription question = run.Question;

    public IEnumerable<string> Sentences()
    {
        yield return $"The data were {Origin()}{Place()}, at a step of {question.Period.Step.TotalHours:0.##} h.";
        if (run.Summary.TryGetProperty("area_mean", out JsonElement area))
            yield return AreaMean(area);
        yield return $"The baseline was {Months()} of {run.Setting("baseline.from")} to {run.Setting("baseline.to")}.";
        yield return $"The target was {Variable("target", run.Settings.GetProperty("variables.target"))}, "
            + $"and the source was {Variable("source", run.Settings.GetProperty("variables.source"))}.";
        foreach (string name in run.Controls)
            yield return Control(name);
    }

    private string Origin()
    {
        string Cited(Dataset dataset) => $"{dataset.Name} ({run.Cite(dataset.Citation)})";
        Dataset[] datasets = [.. run.Provenance.GetProperty("datasets").Texts().Select(Dataset.Named)];
        string ofKind = Listed(datasets.Except([Dataset.Ncep]).Select(Cited));
        string ground = run.Setting("data.kind") switch
        {
            "synthetic" => "a synthetic record, made up by Exceed's own physical model",
            "files" => Files(),
            _ when ofKind == "" => "",
            "open-meteo" => $"{ofKind}, as served by Open-Meteo ({run.Cite(Citation.OpenMeteo)})",
            _ => ofKind,
        };
        if (!datasets.Contains(Dataset.Ncep))
            return ground;
        return ground == "" ? Cited(Dataset.Ncep) : $"{ground}, with upper air from {Cited(Dataset.Ncep)}";
    }

    private string Files()
    {
        string[] names =
        [
            .. run.Provenance.GetProperty("files").EnumerateArray().Select(file => $"{file.GetProperty("name")}"),
        ];
        string[] rest = names.Length > MostFilesNamed ? [$"{names.Length - MostFilesNamed} more"] : [];
        return $"the {(names.Length == 1 ? "file" : "files")} {Listed([.. names.Take(MostFilesNamed), .. rest])}";
    }

    private string Place()
    {
        if (run.Settings.TryGetProperty("region", out JsonElement box))
            return $", over {Edges(box)}";
        DataUse target = question.Data[0];
        return double.IsNaN(target.Latitude)
            ? ""
            : $", at {Degrees.North(target.Latitude)}, {Degrees.East(target.Longitude)}";
    }

    private static string AreaMean(JsonElement area)
    {
        string where = area.GetProperty("outline").GetString() is string file
            ? $"the outline {file} ({Edges(area)})"
            : Edges(area);
        return $"Each variable was averaged over the land cells whose centres lay within {where}, weighted by their areas.";
    }

    private static string Edges(JsonElement box) =>
        $"{Degrees.North(box.NumberOrNaN("south"))} to {Degrees.North(box.NumberOrNaN("north"))} "
        + $"and {Degrees.East(box.NumberOrNaN("west"))} to {Degrees.East(box.NumberOrNaN("east"))}";

    private string Months()
    {
        JsonElement months = run.Settings.GetProperty("season.months");
        var season = new Season(months[0].GetInt32(), months.GetArrayLength());
        return season.Reaching(question.Period.Start.Stamp, question.Period.End.Stamp).InWords;
    }

    // The words of a sum do not give its weights, which a reader needs to make it again.
    private string Variable(string role, JsonElement setting)
    {
        string meaning = question.Data.First(use => use.Role == role).Meaning;
        if (setting.GetProperty("from") is not { ValueKind: JsonValueKind.Object } sum)
            return meaning;
        return $"{meaning} ({string.Join(" + ", sum.EnumerateObject().Select(term => $"{term.Value} {term.Name}"))})";
    }

    private string Control(string name)
    {
        JsonElement control = run.Control(name);
        bool Has(string key) => control.GetProperty(key).GetBoolean();

        // A long step shows no daily cycle, whatever was asked for.
        bool hasCycle = Has("diurnal") && Harmonics.DailyWidth(StepsPerDay) > 1;
        string target = hasCycle ? "the target, with a daily cycle" : "the target";
        string on = (Has("drives_target"), Has("drives_source")) switch
        {
            (true, true) => $"the source and {target}",
            (true, false) => target,
            _ => "the source alone",
        };
        return $"The control {name} was {Variable(name, control)}{Timing(name)}, and acted on {on}.";
    }

    private int StepsPerDay => (int)Math.Round(TimeSpan.FromDays(1) / question.Period.Step);

    private string Timing(string name) =>
        question.Data.First(use => use.Role == name).Timing is { Length: > 0 } when ? $", read {when}" : "";
}
