namespace Exceed.Reanalysis.Datasets;

/// <summary>Those of a request's settings that a table's reader had a use for.</summary>
[Flags]
internal enum ReadSettings
{
    None = 0,
    TimeZone = 1,
    DateFormat = 2,
    Missing = 4,
    Columns = 8,
}
