using Exceed.Attribution.Extremes;
using Exceed.Attribution.Records;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Weighing;

/// <summary>A user's annual extremes, each with its global temperature: the table's own, or else the shipped one.</summary>
internal sealed class ExtremesTable
{
    private const string Value = "value";
    private const string Climate = "G";

    private readonly Origin whole;
    private readonly AnnualExtreme[] rows;

    public ExtremesTable(string file, string label)
    {
        whole = new Origin(label);
        var annual = AnnualTable.Read(file, label, Value);
        HasOwnClimate = annual.Table.Has(Climate);
        if (HasOwnClimate)
            annual.RequireAnomalies(Climate);

        double[] values = annual.Numbers(Value);
        double[] climates = HasOwnClimate ? annual.Numbers(Climate) : Array.ConvertAll(annual.Years, Shipped);
        rows = [.. annual.Years.Select((year, row) => new AnnualExtreme(year, values[row], climates[row]))];
        annual.Table.Require(
            rows,
            row => double.IsNaN(row.Value) || !double.IsNaN(row.Climate),
            HasOwnClimate
                ? $"this year has a value and no {Climate}. Give its global temperature, or remove the row."
                : $"the shipped global temperature does not cover this year. Add a column {Climate}, or remove the row."
        );

        // The standard ranges redraw rows by their places, and must not depend on the table's order.
        Extremes = [.. rows.Where(row => !double.IsNaN(row.Value)).OrderBy(row => row.Year)];
        Units = annual.Table.UnitsOf(Value) ?? "";
        if (Rarity.Obstacle(Extremes) is string obstacle)
            throw new SettingsException(whole, $"no return period can be given, because {obstacle}.");
    }

    public AnnualExtreme[] Extremes { get; }

    public bool HasOwnClimate { get; }

    public string Units { get; }

    /// <summary>Those whose rows have no value.</summary>
    public int[] EmptyYears => [.. rows.Where(row => double.IsNaN(row.Value)).Select(row => row.Year).Order()];

    public bool IsProjected(int year) => !HasOwnClimate && Gistemp.Series.IsProjected(year);

    public double ValueOf(int year) =>
        Array.Find(Extremes, row => row.Year == year)?.Value
        ?? throw new SettingsException(
            whole,
            $"it has no value for {year}; its years run from {Extremes[0].Year} to {Extremes[^1].Year}. Check --year, or give the value with --level."
        );

    public double ClimateOf(int year)
    {
        double climate = HasOwnClimate
            ? Array.Find(rows, row => row.Year == year)?.Climate ?? double.NaN
            : Shipped(year);
        if (!double.IsNaN(climate))
            return climate;

        string cure = HasOwnClimate ? "Add a row" : $"Add a column {Climate}, and a row";
        throw new SettingsException(
            whole,
            $"the global temperature of {year} is not known. {cure} for that year with its {Climate}; the value may be empty."
        );
    }

    private static double Shipped(int year) => Gistemp.Series.Covers(year) ? Gistemp.Series.At(year) : double.NaN;
}
