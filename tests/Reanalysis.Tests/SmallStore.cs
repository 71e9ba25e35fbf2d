namespace Exceed.Reanalysis.Tests;

/// <summary>A made-up Zarr store, with one variable "v" of signed bytes in one plain chunk.</summary>
internal static class SmallStore
{
    /// <param name="attributes">More members of the variable's attributes, each after a comma.</param>
    public static string Write(TempFolder folder, byte[] values, string attributes = "")
    {
        void WriteArray(string name, byte[] bytes, string own)
        {
            string shape = $"\"shape\": [{bytes.Length}], \"chunks\": [{bytes.Length}]";
            folder.Write($"store/{name}/.zarray", $$"""{"zarr_format": 2, {{shape}}, "dtype": "|i1", "order": "C"}""");
            folder.Write($"store/{name}/.zattrs", $$"""{"_ARRAY_DIMENSIONS": ["time"]{{own}} }""");
            folder.Write($"store/{name}/0", bytes);
        }
        folder.Write("store/.zgroup", """{"zarr_format": 2}""");
        WriteArray("time", [.. values.Select((_, hour) => (byte)hour)], ", \"units\": \"hours since 2000-01-01\"");
        WriteArray("v", values, attributes);
        return folder["store"];
    }
}
