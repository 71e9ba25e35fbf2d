using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Regions;
using Exceed.Reanalysis.Tables;

namespace Exceed.Reanalysis.Files;

/// <summary>Patches of cells from gridded files.</summary>
public static class FileGrid
{
    /// <summary>
    /// The target's grid, ascending and with its longitudes in [−180, 180). It refuses files that lack a variable.
    /// </summary>
    public static Patch Survey(IReadOnlyList<NamedFile> files, GridRequest grid, CancellationToken cancellation)
    {
        List<FileSummary> described = FileReader.Describe(files, grid.Request, cancellation);
        List<VariableSummary> Holding(VariableName variable) =>
            [
                .. from file in described
                let name = TableQuery.NameOf(variable, [.. file.Variables.Select(held => held.Name)])
                from held in file.Variables
                where
                    held.Name == name
                    && (VariableName.Parse(name!).Level is not null || Levels.Choose(variable, held.Levels) is not null)
                select held,
            ];
        if (grid.Request.Variables.FirstOrDefault(variable => Holding(variable).Count == 0) is { } absent)
            throw FileReader.Absent(absent, described);
        List<VariableSummary> targets = Holding(grid.Target);
        var axes = new Patch(
            [
                .. targets
                    .SelectMany(held => held.Latitudes)
                    .Select(latitude => Math.Round(latitude, 4) + 0.0)
                    .Distinct()
                    .Order(),
            ],
            [
                .. targets
                    .SelectMany(held => held.Longitudes)
                    .Select(longitude => new Place(0, Math.Round(longitude, 4)).Tidied().Longitude + 0.0)
                    .Distinct()
                    .Order(),
            ]
        );
        return axes is { Latitudes: [>= -90.01, ..] and [.., <= 90.01], Longitudes: [>= -180, ..] }
            ? axes
            : throw new ReadException(
                $"{grid.Target} is on no grid of latitudes and longitudes, which a region needs. "
                    + "Use gridded files, or remove region from the site file."
            );
    }

    public static GridCell[] Read(
        IReadOnlyList<NamedFile> files,
        GridRequest grid,
        Patch patch,
        CancellationToken cancellation
    )
    {
        Place[] places = patch.Places();
        List<Piece>[] pieces = Array.ConvertAll(places, _ => new List<Piece>());
        foreach (NamedFile file in files)
        {
            DataFile.Visit(
                file.Path,
                file.Label,
                (_, dataset) =>
                {
                    // A cell's fault is cached by content, so it names no file.
                    foreach ((int i, List<Piece> found) in dataset.Read(grid.Request, places).Index())
                        pieces[i].AddRange(found.Select(piece => piece with { Origin = "the files" }));
                },
                cancellation
            );
        }
        return [.. places.Select((place, i) => GridCell.Of(place, pieces[i], grid))];
    }
}
