namespace Exceed.Stages.Settings;

internal enum DataKind
{
    Arco,
    Cds,
    OpenMeteo,
    Synthetic,
    Files,

    /// <summary>Only beside another kind, through data.aloft.</summary>
    Ncep,
}

internal static class DataKinds
{
    /// <summary>Whether the data is downloaded.</summary>
    public static bool IsService(this DataKind kind) => kind is not (DataKind.Files or DataKind.Synthetic);
}
