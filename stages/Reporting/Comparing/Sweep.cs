using Exceed.Attribution.Analysis;
using Exceed.Reporting.Figures;
using ScottPlot;
using Palette = Exceed.Reporting.Figures.Palette;

namespace Exceed.Reporting.Comparing;

/// <summary>One combination of a sweep.</summary>
/// <param name="Values">One for each swept setting, as it was typed.</param>
/// <param name="Summary">Null if it failed.</param>
public sealed record SweepPoint(IReadOnlyList<string> Values, byte[]? Summary, string? Error);

/// <summary>One site's results under several settings. At least one must have finished.</summary>
public sealed class Sweep
{
    private static readonly (string Part, string Name)[] Overall =
    [
        ("terminal", "warming"),
        ("terminal", "warming_low"),
        ("terminal", "warming_high"),
        ("terminal", "spread"),
        ("hindcast", "cover90"),
        ("support", "source_beyond_knots"),
    ];

    private readonly IReadOnlyList<string> settings;
    private readonly List<Row> rows;
    private readonly SiteSummary first;

    public Sweep(IReadOnlyList<string> settings, IEnumerable<SweepPoint> points)
    {
        this.settings = settings;
        rows =
        [
            .. points.Select(point => new Row(
                point.Values,
                point.Summary is null ? null : new SiteSummary(point.Summary),
                point.Error
            )),
        ];
        first = rows.Select(row => row.Site).OfType<SiteSummary>().First();
    }

    private bool Synthetic => rows.Exists(row => row.Site is { Synthetic: true });

    private string Title => first.Title + (Synthetic ? " (made-up data)" : "");

    /// <summary>For the terminal.</summary>
    public string Describe() =>
        $"{Title}\n\n"
        + TextTable.Align([
            [.. settings, .. SiteSummary.Headings],
            .. rows.Select(row => (string[])[.. row.Values, .. row.Site?.Cells(first.Quoted) ?? ["failed"]]),
        ]);

    public IReadOnlyDictionary<string, byte[]> Files(ParallelOptions threads) =>
        new Dictionary<string, byte[]> { ["sweep.csv"] = Table(), ["sweep.png"] = Figure(threads) };

    private byte[] Table() =>
        Csv.Of(
            [
                .. settings.Select(Csv.Text),
                .. Overall.Select(column => column.Name),
                .. ThresholdTable.Columns,
                "warnings",
                "error",
            ],
            rows.SelectMany(Lines),
            Synthetic
        );

    private static IEnumerable<string[]> Lines(Row row) =>
        row.Site is not { } site
            ?
            [
                [
                    .. row.Values.Select(Csv.Text),
                    .. Enumerable.Repeat("", Overall.Length + ThresholdTable.Columns.Length + 1),
                    Csv.Text(row.Error ?? ""),
                ],
            ]
            : site.Thresholds.Select(threshold =>
                (string[])
                    [
                        .. row.Values.Select(Csv.Text),
                        .. Overall.Select(column => Csv.Number(site[column.Part, column.Name])),
                        .. ThresholdTable.Columns.Select(column => Csv.Number(site.At(threshold, column))),
                        $"{site.Warnings.Count}",
                        "",
                    ]
            );

    // The first setting runs along the axis, and each combination of the others has a colour.
    private byte[] Figure(ParallelOptions threads)
    {
        string[] across = [.. rows.Select(row => row.Values[0]).Distinct()];
        IGrouping<string, Row>[] groups = [.. rows.GroupBy(row => string.Join(", ", row.Values.Skip(1)))];

        // Values too long for the axis are numbered there, and spelled out above it.
        bool numbered = across.Length * (across.Max(value => value.Length) + 1) > 32;
        string[] labels = numbered
            ? [.. across.Select((_, i) => i % (1 + across.Length / 11) == 0 ? $"{i + 1}" : "")]
            : across;
        Chart Of(
            string heading,
            string label,
            bool logarithmic,
            Func<SiteSummary, double> value,
            Func<SiteSummary, Interval> range,
            double? level
        )
        {
            var chart = new Chart(heading, settings[0] + (numbered ? " (numbered)" : ""), label)
            {
                Categories = labels,
                LogY = logarithmic,
                Room = groups.Length > 1 ? 0.1 + 0.08 * groups.Length : 0.05,
            };
            foreach ((int g, IGrouping<string, Row> group) in groups.Index())
            {
                Color colour = Palette.Series[g % Palette.Series.Length];
                double Place(Row row) =>
                    Array.IndexOf(across, row.Values[0]) + 0.3 * (g - (groups.Length - 1) / 2.0) / groups.Length;
                foreach (Row row in group.Where(row => row.Site is not null))
                {
                    chart.Line(
                        new Curve([Place(row), Place(row)], [range(row.Site!).Low, range(row.Site!).High]),
                        colour,
                        width: 1.2f
                    );
                }
                chart.Points(
                    new Curve(
                        [.. group.Select(Place)],
                        [.. group.Select(row => row.Site is null ? double.NaN : value(row.Site))]
                    ),
                    colour,
                    groups.Length > 1 ? group.Key : null
                );
            }
            return level is double none ? chart.Level(none) : chart;
        }
        string subtitle =
            "Bars are 90% bootstrap ranges."
            + (groups.Length > 1 ? $" Colours are {string.Join(", ", settings.Skip(1))}." : "")
            + (numbered ? string.Concat(across.Select((value, i) => $"  ({i + 1}) {value}")) : "");
        return Chart.Figure(
            Title,
            subtitle,
            threads,
            Of("(a) Warming", first.Units, false, site => site.Warming, site => site.WarmingRange, 0),
            Of("(b) Spread", first.Units, false, site => site.Spread, _ => Interval.Unknown, 0),
            Of(
                $"(c) Risk ratio at {Wording.WithUnits($"{first.Quoted:G6}", first.Units)}",
                "Factual / counterfactual",
                true,
                site => site.At(first.Quoted, "risk_ratio"),
                site => site.RatioRange(first.Quoted),
                1
            )
        )["png"];
    }

    private sealed record Row(IReadOnlyList<string> Values, SiteSummary? Site, string? Error);
}
