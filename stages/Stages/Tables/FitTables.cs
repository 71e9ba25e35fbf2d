using Exceed.Attribution.Fitting;
using static Exceed.Stages.Tables.Table;

namespace Exceed.Stages.Tables;

/// <summary>The tables of the fit stage that describe the fit.</summary>
internal static class FitTables
{
    private const string Stage = "fit";
    private const int Bins = DriverHistogram.Bins;

    public static readonly TableFile<DriverRange[]> Ranges = new(
        Stage,
        "ranges",
        ranges =>
            Of(ranges)
                .Text("driver", row => row.Driver)
                .Number("lowest", row => row.Lowest, "the driver's")
                .Number("highest", row => row.Highest, "the driver's"),
        table => table.Rows(row => new DriverRange(row.Text("driver"), row["lowest"], row["highest"]))
    );

    public static readonly TableFile<DriverHistogram[]> Histograms = new(Stage, "histograms", ToTable, ToHistograms);

    public static readonly TableFile<FitDiagnostics> Diagnostics = new(
        Stage,
        "diagnostics",
        fit =>
            Of(fit)
                .Count("seasons", row => row.Seasons)
                .Count("increments", row => row.Increments)
                .Number("tau_target", row => row.TauTarget, "d")
                .Number("tau_source", row => row.TauSource, "d")
                .Number("sigma_target", row => row.SigmaTarget, OfTarget + "/√d")
                .Number("sigma_source", row => row.SigmaSource, OfSource + "/√d")
                .Number("r2_target", row => row.R2Target)
                .Number("r2_source", row => row.R2Source)
                .Number("heteroscedasticity", row => row.Heteroscedasticity)
                .Number("autocorrelation_1", row => row.AutocorrelationOneStep)
                .Number("control_skill", row => row.OfControls.Share)
                .Number("control_skill_error", row => row.OfControls.StandardError),
        table => ToDiagnostics(table.OnlyRow)
    );

    public static readonly TableFile<double[]> DailyAutocorrelation = new(
        Stage,
        "autocorrelation",
        values => new Table([
            new("lag", Enumerable.Range(1, values.Length).ToArray(), "d"),
            new("autocorrelation", values, "1"),
        ]),
        table => table.Values<double>("autocorrelation")
    );

    private static FitDiagnostics ToDiagnostics(Row row) =>
        new(
            row.Count("seasons"),
            row.Count("increments"),
            row["tau_target"],
            row["tau_source"],
            row["sigma_target"],
            row["sigma_source"],
            row["r2_target"],
            row["r2_source"],
            row["heteroscedasticity"],
            row["autocorrelation_1"]
        )
        {
            OfControls = new Skill(row["control_skill"], row["control_skill_error"]),
        };

    private static Table ToTable(DriverHistogram[] drivers) =>
        OfItems(drivers, Bins)
            .Text("driver", row => row.Item.Driver)
            .Number("centre", row => row.Item.Centres[row.Place], "the driver's")
            .Number("share", row => row.Item.Shares[row.Place]);

    private static DriverHistogram[] ToHistograms(Table table)
    {
        var drivers = new DriverHistogram[table.RowCount / Bins];
        for (int i = 0; i < drivers.Length; i++)
        {
            var row = new Row(table, i * Bins);
            drivers[i] = new DriverHistogram(row.Text("driver"), row.Run("centre", Bins), row.Run("share", Bins));
        }
        return drivers;
    }
}
