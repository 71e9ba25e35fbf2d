using System.Text;
using System.Text.Json;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting;

/// <summary>
/// A <see cref="QuestionDescription"/> as the parts "event", "counterfactual" and "data" of summary.json. Every release
/// has written these, so the question of any summary can be read back.
/// </summary>
internal static class QuestionJson
{
    private static readonly Dictionary<ReferenceKind, string> ReferenceNames = new()
    {
        [ReferenceKind.Climatology] = "climatology",
        [ReferenceKind.EnsembleMean] = "ensemble_mean",
        [ReferenceKind.Fixed] = "fixed",
    };

    /// <summary>The three parts alone, as one object.</summary>
    public static string TextOf(QuestionDescription question)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
            json.Object(null, () => WriteMembers(json, question));
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public static void WriteMembers(Utf8JsonWriter json, QuestionDescription question)
    {
        json.Object("event", () => WriteEvent(json, question));
        json.Object("counterfactual", () => WriteIntervention(json, question));
        json.Objects("data", question.Data, use => WriteDataUse(json, use));
    }

    public static void WriteEvent(Utf8JsonWriter json, QuestionDescription question)
    {
        EventDefinition definition = question.Event;
        json.WriteString("kind", NameOf(definition.Kind));
        json.WriteString("direction", NameOf(definition.Direction));
        json.Number("days", definition.HasDays ? definition.Days : null);
        json.Number("source_above", definition.SourceLow);
        json.Number("source_below", definition.SourceHigh);
        json.WriteString("circulation", NameOf(question.Circulation));
        json.WriteString("start", $"{question.Period.Start:s}Z");
        json.WriteString("end", $"{question.Period.End:s}Z");
        json.WriteString("calendar", question.Period.Start.Calendar.Name());
        json.Number("steps", question.Period.Steps);
    }

    public static void WriteIntervention(Utf8JsonWriter json, QuestionDescription question)
    {
        json.WriteString("driver", question.DriverRole);
        json.WriteString("reference", ReferenceNames[question.ReferenceKind]);
        json.Number("value", question.ReferenceKind == ReferenceKind.Fixed ? question.ReferenceValue : null);
        json.Number("strength", question.Strength);
    }

    public static void WriteDataUse(Utf8JsonWriter json, DataUse use)
    {
        json.WriteString("role", use.Role);
        json.WriteString("variable", use.Variable);
        json.WriteString("meaning", use.Meaning);
        json.WriteString("units", use.Units);
        json.WriteString("daily", use.Daily.Length > 0 ? use.Daily : null);
        json.WriteString("timing", use.Timing.Length > 0 ? use.Timing : null);
        json.Number("cell_latitude", use.Latitude);
        json.Number("cell_longitude", use.Longitude);
    }

    /// <summary>Throws if a part is missing or malformed.</summary>
    public static QuestionDescription Read(JsonElement root)
    {
        JsonElement happening = root.GetProperty("event");
        JsonElement intervention = root.GetProperty("counterfactual");
        string reference = intervention.GetProperty("reference").ToString();
        return new QuestionDescription
        {
            Data = [.. root.GetProperty("data").EnumerateArray().Select(ReadDataUse)],
            Event = ReadDefinition(happening),
            Circulation = happening.TryGetProperty("circulation", out JsonElement circulation)
                ? Named<Circulation>(circulation)
                : default,
            Period = ReadPeriod(happening),
            DriverRole = intervention.GetProperty("driver").ToString(),
            ReferenceKind = ReferenceNames.First(named => named.Value == reference).Key,
            ReferenceValue = intervention.NumberOr("value", 0),
            Strength = intervention.GetProperty("strength").GetDouble(),
        };
    }

    private static EventDefinition ReadDefinition(JsonElement happening) =>
        new(
            Named<EventKind>(happening.GetProperty("kind")),
            Named<Direction>(happening.GetProperty("direction")),
            Days: (int)happening.NumberOr("days", 1),
            SourceLow: happening.NumberOr("source_above", double.NegativeInfinity),
            SourceHigh: happening.NumberOr("source_below", double.PositiveInfinity)
        );

    // 0.1.0 names no calendar.
    private static EventPeriod ReadPeriod(JsonElement happening)
    {
        CfCalendar? named = happening.TryGetProperty("calendar", out JsonElement name)
            ? CalendarNames.Parse($"{name}")
            : null;
        CalendarTime Time(string key) =>
            Stamp.Parse($"{happening.GetProperty(key)}")?.In(named ?? CfCalendar.Gregorian)
            ?? throw new FormatException($"The event's {key} is no time.");
        return EventPeriod.Of(Time("start"), Time("end"), happening.GetProperty("steps").GetInt32());
    }

    private static DataUse ReadDataUse(JsonElement use) =>
        new(
            use.GetProperty("role").ToString(),
            use.GetProperty("variable").ToString(),
            use.GetProperty("units").ToString(),
            use.NumberOrNaN("cell_latitude"),
            use.NumberOrNaN("cell_longitude")
        )
        {
            Daily = use.TryGetProperty("daily", out JsonElement daily) ? $"{daily}" : "",
            Timing = use.TryGetProperty("timing", out JsonElement timing) ? $"{timing}" : "",
            Meaning =
                $"{(use.TryGetProperty("meaning", out JsonElement meaning) ? meaning : use.GetProperty("variable"))}",
        };

    /// <summary>As a site file spells it.</summary>
    public static string NameOf(Enum choice) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{choice}");

    private static T Named<T>(JsonElement name)
        where T : struct, Enum => Enum.GetValues<T>().First(choice => name.ValueEquals(NameOf(choice)));
}
