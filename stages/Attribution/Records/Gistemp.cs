namespace Exceed.Attribution.Records;

/// <summary>
/// The observed global temperature: NASA GISS's Surface Temperature Analysis, version 4, which is in the public domain. The
/// years to 2023 are data/global-temp.csv of the package vega-datasets 3.3.1, and the two later ones are as NASA gives them.
/// </summary>
internal static class Gistemp
{
    // How much warmer 1951–1980 was than 1850–1900.
    private const int BasePeriod = 19;

    // In hundredths of a degree, against 1951–1980.
    // csharpier-ignore
    private static readonly int[] Hundredths =
    [
        -17, -9, -11, -17, -28, -33, -31, -36, -17, -10, // 1880
        -35, -22, -27, -31, -31, -23, -11, -11, -27, -17, // 1890
        -8, -15, -28, -37, -47, -26, -22, -39, -43, -48, // 1900
        -44, -44, -37, -34, -15, -14, -36, -46, -29, -27, // 1910
        -27, -19, -28, -26, -27, -22, -11, -22, -20, -36, // 1920
        -16, -9, -16, -29, -12, -20, -15, -3, 0, -2, // 1930
        12, 18, 6, 9, 20, 9, -7, -3, -11, -11, // 1940
        -17, -7, 1, 8, -13, -14, -19, 5, 6, 3, // 1950
        -3, 6, 3, 5, -20, -11, -6, -2, -8, 5, // 1960
        3, -8, 1, 16, -7, -1, -10, 18, 7, 16, // 1970
        26, 32, 14, 31, 16, 12, 18, 32, 39, 27, // 1980
        45, 41, 22, 23, 31, 45, 33, 46, 61, 38, // 1990
        39, 54, 63, 62, 53, 68, 64, 66, 54, 66, // 2000
        72, 61, 65, 68, 74, 90, 101, 92, 85, 98, // 2010
        101, 85, 89, 117, 128, 119, // 2020
    ];

    public static readonly GlobalTemperature Series = new(
        FirstYear: 1880,
        Array.ConvertAll(Hundredths, value => (value + BasePeriod) / 100.0)
    )
    {
        IsObserved = true,
    };
}
