namespace Exceed.Stages.Framework;

public static class Release
{
    /// <summary>Exceed's own, in three parts.</summary>
    public static string Version { get; } = typeof(Release).Assembly.GetName().Version!.ToString(3);
}
