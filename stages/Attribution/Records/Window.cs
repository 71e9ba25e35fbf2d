namespace Exceed.Attribution.Records;

/// <summary>
/// The n + 1 rows that paths run over, with their calendar worked out once for every model that uses it.
/// </summary>
internal sealed record Window
{
    public Window(Record rows)
    {
        Rows = rows;
        SourceFeltAloft = rows.Source;
        Waves = new double[Steps][];
        Slots = new int[Steps];
        Seasonal = new double[Steps][];
        for (int k = 0; k < Steps; k++)
        {
            Waves[k] = k < rows.StepsPerDay ? Harmonics.Daily(rows.Times[k].TimeOfDay) : Waves[k - rows.StepsPerDay];
            Slots[k] = rows.Slot(k);
            Seasonal[k] = Harmonics.Seasonal(rows.Times[k]);
        }
    }

    public Record Rows { get; private init; }

    /// <summary>The source whose effect the controls hold: the observed one, or in an outlook the likely one.</summary>
    public double[] SourceFeltAloft { get; init; }

    /// <summary>Its weather is another season's, as in an outlook.</summary>
    public bool IsBorrowed { get; init; }

    public int Steps => Rows.Count - 1;

    /// <summary>e(h_k).</summary>
    public double[][] Waves { get; }

    public int[] Slots { get; }

    /// <summary>e(d_k) without its 1.</summary>
    public double[][] Seasonal { get; }

    /// <summary>The same window with other values of one control.</summary>
    public Window With(int control, double[] values) => With(Rows.With(control, values));

    /// <summary>The same times with other values.</summary>
    public Window With(Record rows) => this with { Rows = rows };
}
