using System.Text.RegularExpressions;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Datasets;
using Exceed.Reanalysis.Files;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>What a user's files hold that could serve in a site. Each list has the best first.</summary>
internal sealed partial class HeldVariables(IReadOnlyList<FileSummary> files)
{
    public VariableSummary[] All { get; } = [.. files.SelectMany(file => file.Variables)];

    public IEnumerable<WeightedSum> Targets =>
        [.. AtGround(Measure.AirMaximum), .. AtGround(Measure.Air), .. PlainTemperatures()];

    /// <summary>The paper's level, or else the nearest that shows the circulation.</summary>
    public IEnumerable<WeightedSum> Heights =>
        [
            .. NearestTo(500, Measure.Height, highest: 300, lowest: 700),
            .. WithoutLevel(Measure.Height).Select(held => WeightedSum.Of(held.Name)),
        ];

    /// <summary>The paper's level, or else the nearest that the ground's heat still reaches.</summary>
    public IEnumerable<WeightedSum> AirAloft(WeightedSum target) =>
        [.. NearestTo(850, Measure.AirAloft, highest: 700, lowest: 925), .. UnlabelledAirAloft(target)];

    /// <summary>Each name of those quantities once, in the order of <see cref="KnownVariables"/>.</summary>
    public IEnumerable<HeldVariable> Of(Measure quantity) =>
        All.GroupBy(variable => variable.Name)
            .Select(HeldVariable.Of)
            .OfType<HeldVariable>()
            .Where(held => held.Known.Measure == quantity)
            .OrderBy(held => held.Rank);

    /// <summary>CMIP's "ta" is aloft, where a flux tower's "TA" is at the ground.</summary>
    public IEnumerable<WeightedSum> AtGround(Measure quantity) =>
        Of(quantity).Where(held => !held.IsOnPressureLevels).Select(held => held.Topmost);

    /// <summary>The files that hold variables, but none of these.</summary>
    public FileSummary[] Without(VariableName[] used) =>
        [.. files.Where(file => file.Variables.Count > 0 && !Array.Exists(used, variable => Holds(file, variable)))];

    /// <summary>The first file that needs a place to be read at.</summary>
    public FileSummary? GridOf(IEnumerable<WeightedSum> sums) =>
        FilesOf(sums)
            .FirstOrDefault(file => file.Variables.Any(held => held.Latitudes.Length * held.Longitudes.Length > 1));

    /// <summary>Where a file of one point says that it is.</summary>
    public Place? PointOf(IEnumerable<WeightedSum> sums) =>
        FilesOf(sums)
            .SelectMany(file => file.Variables)
            .Select(held =>
                held is { Latitudes: [double north], Longitudes: [double east] }
                    ? new Place(north, east).Tidied()
                    : null
            )
            .FirstOrDefault(place => place is not null);

    private IEnumerable<FileSummary> FilesOf(IEnumerable<WeightedSum> sums) =>
        files.Where(file => sums.SelectMany(sum => sum.Variables).Any(variable => Holds(file, variable)));

    private static bool Holds(FileSummary file, VariableName variable) =>
        file.Variables.Any(held => held.Name == variable.Name || held.Name == $"{variable}");

    private IEnumerable<WeightedSum> NearestTo(double best, Measure quantity, double highest, double lowest) =>
        from variable in All.SelectMany(AtEachLevel).Distinct()
        let known = variable.Known
        where known?.Measure == quantity && known.Level >= highest && known.Level <= lowest
        orderby Math.Abs(known.Level!.Value - best)
        select WeightedSum.Of($"{variable}");

    private static IEnumerable<VariableName> AtEachLevel(VariableSummary held) =>
        held.Levels.Length > 0 ? held.Levels.Select(level => new VariableName(held.Name, level)) : [new(held.Name)];

    private IEnumerable<HeldVariable> WithoutLevel(Measure quantity) =>
        Of(quantity).Where(held => held.Known.Level is null && held.Levels.Length == 0);

    // A column named T or temperature, or NCEP's air at 2 m. In small letters t and ta are the upper air's own names.
    private IEnumerable<WeightedSum> PlainTemperatures() =>
        Of(Measure.AirAloft)
            .Where(held => held.Known.Level is null && held.Name is not ("t" or "ta"))
            .Where(held => held.Levels.Length == 0 ? !IsInFileOfLevel(held.Name) : held.Levels[0] <= 10)
            .Where(held => held.Levels.Length != 1 || !held.IsOnPressureLevels)
            .Select(held => WeightedSum.Of(held.Levels is [double height, ..] ? $"{held.Name}@{height}" : held.Name));

    // A file of one level often does not say which. And beside a height, a column H is the paper's.
    private IEnumerable<WeightedSum> UnlabelledAirAloft(WeightedSum target)
    {
        FileSummary[] targets = [.. FilesOf([target])];
        bool IsApartFromTarget(string name) => !FilesOf([WeightedSum.Of(name)]).Intersect(targets).Any();
        IEnumerable<string> names = WithoutLevel(Measure.AirAloft)
            .Select(held => held.Name)
            .Where(name => IsApartFromTarget(name) && (name is "t" or "ta" || IsInFileOfLevel(name)));
        bool hasPapersColumn = Heights.Any() && Array.Exists(All, held => held is { Name: "H", Levels: [] });
        return names.Concat(hasPapersColumn ? ["H"] : []).Select(WeightedSum.Of);
    }

    private bool IsInFileOfLevel(string name) =>
        FilesOf([WeightedSum.Of(name)]).Any(file => LowerLevel().IsMatch(Path.GetFileName(file.Label)));

    [GeneratedRegex("(?<![0-9])(700|850|925)(?![0-9])")]
    private static partial Regex LowerLevel();
}
