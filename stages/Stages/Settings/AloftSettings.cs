namespace Exceed.Stages.Settings;

internal enum AloftSource
{
    None,
    Ncep,
}

/// <summary>A second source of data, for the upper air.</summary>
internal static class AloftSettings
{
    public static readonly Setting<AloftSource> Aloft = new(
        "data.aloft",
        Shapes.Choice<AloftSource>("none", "ncep"),
        AloftSource.None,
        "With ncep, z@LEVEL and t@LEVEL come from the NCEP/NCAR reanalysis, which needs no key."
    );
}
