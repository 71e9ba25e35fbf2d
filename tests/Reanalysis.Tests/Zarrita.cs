using System.Diagnostics;

namespace Exceed.Reanalysis.Tests;

/// <summary>A second reader of Zarr 3. EXCEED_NODE_FOLDER names a folder in which npm has installed it.</summary>
internal static class Zarrita
{
    private const string Script = """
        import * as zarr from "zarrita";
        import Folder from "@zarrita/storage/fs";
        const [store, name] = process.argv.slice(1);
        const open = (path) => zarr.open.v3(zarr.root(new Folder(store)).resolve(path), { kind: "array" });
        const array = await open(name);
        const [rows, columns] = await Promise.all(array.dimensionNames.slice(1).map(async (axis) => zarr.get(await open(axis))));
        for (let row = 0; row < rows.data.length; row++)
            for (let column = 0; column < columns.data.length; column++) {
                const series = await zarr.get(array, [null, row, column]);
                console.log([rows.data[row], columns.data[column], ...series.data].join(" "));
            }
        """;

    /// <summary>The values that each cell has, of an array along time, latitude and longitude.</summary>
    public static (Place Cell, double[] Values)[] Read(string store, string variable)
    {
        string folder = Environment.GetEnvironmentVariable("EXCEED_NODE_FOLDER") ?? "";
        Machine.Require(Directory.Exists(Path.Combine(folder, "node_modules", "zarrita")), "Node.js with zarrita");
        Finished node = Machine.Run(
            new ProcessStartInfo("node", ["--input-type=module", "-e", Script, store, variable])
            {
                WorkingDirectory = folder,
            }
        );
        Assert.True(node.Code == 0, node.Err);
        IEnumerable<double[]> lines = node
            .Out.TrimEnd()
            .Split('\n')
            .Select(line => Array.ConvertAll(line.Split(' '), double.Parse));
        return [.. lines.Select(line => (new Place(line[0], line[1]), Array.FindAll(line[2..], double.IsFinite)))];
    }
}
