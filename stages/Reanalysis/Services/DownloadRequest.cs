namespace Exceed.Reanalysis.Services;

/// <summary>What a site needs of a service.</summary>
/// <param name="Request">With a place, and the periods.</param>
/// <param name="EventEnd">The data is of no use unless it reaches this far.</param>
public sealed record DownloadRequest(ReadRequest Request, DateTime EventEnd)
{
    internal Place Place => Request.Place!;

    internal IReadOnlyList<Period> Periods => Request.Periods!;

    /// <summary>Where margins make the periods overlap, the last that has begun by the event's end.</summary>
    internal Period EventSeason => Periods.LastOrDefault(period => period.From <= EventEnd) ?? Periods[0];

    /// <summary>The days that the periods touch, in order, as far as a service's record has them.</summary>
    internal IEnumerable<DateOnly> DaysWithin(DayRange record) =>
        Periods.SelectMany(period => DayRange.Of(period).Within(record).Each).Distinct();

    /// <summary>The time, or the end of the last period if that comes first.</summary>
    internal DateTime Clip(DateTime time) => time <= Periods[^1].To ? time : Periods[^1].To.ToDateTime();

    /// <summary>The nearest point of a regular grid, with its longitude in [−180, 180).</summary>
    internal Place CellOf(double spacing) => CellOf(Place, spacing);

    /// <summary>The same for any place.</summary>
    internal static Place CellOf(Place place, double spacing)
    {
        double Snap(double degrees) => Math.Floor((degrees + Datasets.Grid.Noise) / spacing + 0.5) * spacing;
        return new Place(Snap(place.Latitude), Snap(place.Longitude)).Tidied();
    }
}

/// <param name="Expires">When to ask again, if some of it may yet be revised or completed.</param>
public sealed record DownloadResult(Retrieval Retrieval, DateTime? Expires);
