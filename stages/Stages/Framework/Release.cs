namespace Exceed.Stages.Framework;

public static class Release
{
    /// <summary>Exceed's own, as in 0.1.0.</summary>
    public static string Version { get; } = typeof(Release).Assembly.GetName().Version!.ToString(3);
}
