using Exceed.Attribution.Extremes;

namespace Exceed.Reporting;

/// <summary>extremes.csv: each season's extreme, as exceed rarity reads it.</summary>
internal static class ExtremesTable
{
    public static byte[] Write(Rarity rarity, bool synthetic) =>
        Csv.Of(
            ["year", "value", "G"],
            rarity.Extremes.Select(season =>
                new[] { $"{season.Year}", Csv.Number(season.Value), Csv.Number(season.Climate) }
            ),
            synthetic
        );
}
