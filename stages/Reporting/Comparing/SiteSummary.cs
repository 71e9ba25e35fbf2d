using System.Text.Json;
using Exceed.Attribution.Analysis;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;
using Exceed.Reporting.Pages;

namespace Exceed.Reporting.Comparing;

/// <summary>What <see cref="Summary"/> wrote of a site, read back. NaN stands for null.</summary>
internal sealed class SiteSummary
{
    private readonly JsonElement root;

    /// <summary>Throws if the file is not a site's summary.</summary>
    public SiteSummary(byte[] summary)
    {
        root = JsonElement.Parse(summary);
        Title = root.GetProperty("title").ToString();
        Finding = root.GetProperty("finding").ToString();
        Synthetic = root.GetProperty("synthetic").GetBoolean();
        Warnings = root.GetProperty("warnings").Texts();
        if (root.TryGetProperty("verdict", out JsonElement verdict))
        {
            Verdict = verdict.ToString();
            VerdictReasons = root.GetProperty("verdict_reasons").Texts();
        }
        if (root.TryGetProperty("climate", out JsonElement climate))
            OfClimate = $"{climate.GetProperty("finding")} {climate.GetProperty("not_given")}".Trim();
        Question = QuestionJson.Read(root);
        QuotedThreshold = root.NumberOrNaN("quoted_threshold");
        IsWithheld = root.TryGetProperty("withheld", out JsonElement withheld) && withheld.GetBoolean();
        Resolution = new Resolution(root.NumberOr("least_probability", 0));

        IEnumerable<JsonElement> rows = root.GetProperty("thresholds").EnumerateArray();
        Outcome numbers = Read(root.GetProperty("terminal"), Part.Terminal).WithRows(rows.Select(ReadRow));
        if (root.TryGetProperty("checks", out JsonElement checks))
        {
            numbers = numbers.With(Read(checks, Part.Checks)).With(Read(root.GetProperty("event"), Part.Event));
            Concerns = root.GetProperty("verdict_concerns").Texts();
        }
        Headline = HeadlineWarming.Of(isPaper: !Methods.QuotesReplay(root), numbers);
        Numbers = Headline.AddTo(numbers);
    }

    /// <summary>As the file has them. The paper's model keeps its numbers there however small they are.</summary>
    public Outcome Numbers { get; }

    public QuestionDescription Question { get; }

    public string Title { get; }

    public bool Synthetic { get; }

    public string Finding { get; }

    /// <summary>How rare the event was and what it was made of, or why that is not given. It may be empty.</summary>
    public string OfClimate { get; } = "";

    /// <summary>The finding for a lay reader, where the release that wrote the summary had one.</summary>
    public string PlainFinding => root.TryGetProperty("plain_finding", out JsonElement plain) ? $"{plain}" : Finding;

    public bool IsWithheld { get; }

    public Resolution Resolution { get; }

    /// <summary>Null in a summary that Exceed 0.1.0 wrote.</summary>
    public string? Verdict { get; }

    public IReadOnlyList<string> VerdictReasons { get; } = [];

    /// <summary>Each as its <see cref="VerdictWording.Key"/>.</summary>
    public IReadOnlyList<string> Concerns { get; } = [];

    /// <summary>The finding, and under it the verdict with its reasons, and whether an effect is detected.</summary>
    public string Answer =>
        Verdict is null
            ? Finding
            : $"{Finding}\nVerdict: {Verdict}. {string.Join(' ', VerdictReasons)}\n{VerdictWording.Detection(Headline, Question)}".TrimEnd();

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The warnings, less the one that the data is made up.</summary>
    public IEnumerable<string> Doubts => Warnings.Except([Wording.MadeUp]);

    public string Units => Question.TargetUnits;

    public CalendarTime End => Question.Period.End;

    /// <summary>Empty where none is given.</summary>
    public Outcome Budget =>
        root.TryGetProperty("budget", out JsonElement budget) && budget.ValueKind == JsonValueKind.Object
            ? new Outcome(Quantity.Published(Part.Budget), column => [budget.NumberOrNaN(column.Key)])
            : Outcome.None;

    /// <summary>Why it says nothing of global warming, as a sentence; empty if it does.</summary>
    public string ClimateLacking =>
        root.TryGetProperty("climate", out JsonElement climate) ? climate.GetProperty("not_given").ToString() : "";

    /// <summary>The finding's threshold.</summary>
    public double QuotedThreshold { get; }

    /// <summary>The finding's warming.</summary>
    public HeadlineWarming Headline { get; }

    public double Spread => Numbers[Quantity.Spread];

    /// <summary>In the order of the file.</summary>
    public double[] Thresholds => Numbers.Along(Quantity.Threshold);

    /// <summary>Of a table that compares sites or settings.</summary>
    public static string[] Headings(string shiftName) =>
        [shiftName, "90% range", "spread", "threshold", "risk ratio", "90% range", "FAR", "warnings"];

    /// <summary>A name for the shift that fits each of these.</summary>
    public static string ShiftNameOf(IEnumerable<SiteSummary> sites) =>
        Shared(sites, question => question.ShiftName) ?? "shift";

    /// <summary>A sentence that says which warming a table or a figure of these sites shows.</summary>
    public static string WhichShift(IReadOnlyCollection<SiteSummary> sites)
    {
        bool[] areReplayed = [.. sites.Where(site => !site.IsWithheld).Select(site => site.Headline.IsReplayed)];
        string which = areReplayed.Distinct().ToArray() switch
        {
            [] => "",
            [true] => $", {Wording.InOwnWeather}",
            [false] => $": {Wording.MeanOverWeather}",
            _ => $", {Wording.InOwnWeather}. Under the paper's model, in an outlook or with a gap in the event, "
                + $"it is {Wording.MeanOverWeather}",
        };
        return $"Each {ShiftNameOf(sites)} is the one that its finding quotes{which}.";
    }

    /// <summary>Some words of the question if all these sites have the same, and otherwise null.</summary>
    public static string? Shared(IEnumerable<SiteSummary> sites, Func<QuestionDescription, string> wordsOf) =>
        sites.Select(site => wordsOf(site.Question)).Distinct().ToArray() is [string shared] ? shared : null;

    /// <summary>Any number of the file, such as "cover90" in the part "hindcast".</summary>
    public double Number(string part, string name) => root.GetProperty(part).NumberOrNaN(name);

    /// <summary>What may be shown at a threshold: nothing, at one that the site does not have.</summary>
    public Outcome At(double threshold) =>
        Array.IndexOf(Thresholds, threshold) is int row and >= 0 ? Resolution.Row(Numbers.Rows[row]) : Outcome.None;

    /// <summary>The cells under <see cref="Headings"/>.</summary>
    public string[] Cells(double threshold)
    {
        Outcome result = At(threshold);
        return
        [
            IsWithheld ? Wording.Withheld : Wording.Rounded(Headline.Warming, Units),
            Wording.Range(Headline.Range, value => Wording.Round(value)),
            Wording.Rounded(Spread, Units),
            Wording.Unrounded(threshold, Units),
            IsWithheld ? Wording.Withheld : RatioWording.RatioOrBound(result),
            Wording.Range(result.RangeOf(Quantity.RiskRatio), Wording.Ratio),
            IsWithheld ? Wording.Withheld : RatioWording.FractionOrBound(result),
            $"{Warnings.Count}",
        ];
    }

    public void WriteMembersTo(Utf8JsonWriter json) => root.WriteMembersTo(json);

    private static Outcome Read(JsonElement numbers, Part part) =>
        new(Quantity.Published(part), column => [numbers.NumberOrNaN(column.Name)]);

    // An end that is null is open, unless both are.
    private static Outcome ReadRow(JsonElement numbers)
    {
        Outcome row = Read(numbers, Part.Thresholds);
        (double low, double high) = row.RangeOf(Quantity.RiskRatio);
        var open = new Interval(
            double.MaxNumber(low, double.NegativeInfinity),
            double.MinNumber(high, double.PositiveInfinity)
        );
        return double.IsNaN(low) && double.IsNaN(high) ? row : row.With(Quantity.RiskRatio, open);
    }
}
