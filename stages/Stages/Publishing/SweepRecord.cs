using System.Text;
using System.Text.Json;
using Exceed.Reanalysis;
using Exceed.Reporting;
using Exceed.Runner.Cache;
using Exceed.Stages.Framework;
using Exceed.Stages.Retrieving;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Publishing;

/// <summary>sweep.json or robustness.json: what those results were made from, so that it can be told later whether they still hold.</summary>
/// <param name="Axes">Each is KEY=A,B,…</param>
/// <param name="Hash">From <see cref="HashOf"/>.</param>
public sealed record SweepRecord(string[] Axes, string Hash)
{
    public const string FileName = "sweep.json";
    public const string TableFile = "sweep.csv";

    /// <summary>Of the stages, and of the settings and the data files of every combination.</summary>
    public static string HashOf(IEnumerable<Site> variants, IReadOnlyList<DeclaredStage> stages)
    {
        List<string> lines = [.. stages.Select(declared => $"{declared.Stage.Name} {declared.Stage.Revision}")];
        lines.Sort(StringComparer.Ordinal);
        lines.AddRange(variants.Select(HashOfVariant));
        return Sha256.Of(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    /// <summary>Spares the variants that name the same data files as a site from hashing them again.</summary>
    public static void ShareFiles(Site site, IEnumerable<Site> variants)
    {
        SourceFile[] files = SourceFile.Of(site);
        foreach (Site variant in variants)
        {
            if (variant.Get(SiteSettings.Paths).SequenceEqual(site.Get(SiteSettings.Paths)))
                variant.Assume(files);
        }
    }

    /// <returns>Null if there is none that can be read.</returns>
    public static SweepRecord? In(string folder, string name = FileName)
    {
        try
        {
            JsonElement record = JsonElement.Parse(File.ReadAllBytes(Path.Combine(folder, name)));
            string[] axes = [.. record.GetProperty("over").EnumerateArray().Select(axis => axis.ToString())];
            return new SweepRecord(axes, record.GetProperty("sha256").ToString());
        }
        catch (Exception error) when (error is IOException || Json.IsMalformed(error))
        {
            return null;
        }
    }

    public byte[] ToBytes() => Json.Write(Write, indented: true);

    private static string HashOfVariant(Site variant)
    {
        try
        {
            return Sha256.Of(ResultCheck.ProvenanceOf(variant));
        }
        catch (Exception error) when (error is ReadException or IOException or UnauthorizedAccessException)
        {
            // A combination whose files cannot be read has a row too.
            return "unreadable";
        }
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.Array("over", Axes, json.WriteStringValue);
        json.WriteString("sha256", Hash);
        json.WriteEndObject();
    }
}
