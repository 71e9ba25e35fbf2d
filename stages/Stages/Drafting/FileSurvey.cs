using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Files;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>Reads a user's files as a run would, to draft a site that runs on them.</summary>
/// <param name="options">The place, and the settings for reading.</param>
public sealed class FileSurvey(NamedFile[] files, ReadRequest options, CancellationToken cancellation)
{
    private readonly List<string> warnings = [];

    /// <summary>With <see cref="Source"/>, null for one of the known names.</summary>
    public string? Target { get; init; }

    public string? Source { get; init; }

    /// <summary>Where the files give none, or a wrong one.</summary>
    public string? TargetUnits { get; init; }

    /// <summary>Those that the user names, beside the usual ones.</summary>
    public IReadOnlyList<(string Name, string Variable)> Controls { get; init; } = [];

    /// <param name="start">Null for the hottest spell's.</param>
    public SiteDraft Draft(Stamp? start, bool isRegion)
    {
        var held = new HeldVariables(FileReader.Describe(files, options, cancellation));
        WeightedSum[] targets = Target is null ? [.. held.Targets] : [WeightedSum.Of(Target)];
        WeightedSum[] sources = Source is null ? [.. RootZone.In(held)] : [WeightedSum.Of(Source)];
        FileSummary? grid = held.GridOf([.. targets.Take(1), .. sources.Take(1), .. LikelyControls(held, targets)]);
        Place? place = options.Place ?? (grid is null ? null : held.PointOf([.. targets, .. sources]));
        RequireAll(held, hasTarget: targets.Length > 0, hasSource: sources.Length > 0, place is null ? grid : null);

        var reader = new ChoiceReader(files, options with { Place = place }, TargetUnits, cancellation);
        Choice target = reader.FirstReadable("target", targets, warnings);
        Choice source = reader.FirstReadable("source", sources, warnings);
        Season season = HotSeason.Of(target.Samples);
        if (start is { } given)
            season = DraftEvent.SeasonFrom(given, Choice.Together(season, target, source), preferred: season);
        Alignment record = Choice.Together(season, target, source);
        var happening = DraftEvent.Of(record, season, start, fixesEnd: isRegion);

        var controls = new ControlSearch(reader, target, source, happening, warnings);
        foreach ((string name, string variable) in Controls)
            controls.Add(name, WeightedSum.Of(variable));
        controls.AddUsual(held);

        if (happening.ProblemIn(record) is string problem)
            warnings.Add($"The site will not run as it is. {problem}");
        WarnOfControls(controls, happening.Draft);
        WarnOfUnused(held, [target, source, .. controls.Kept.Select(control => control.Value)]);
        bool isDaily = record.Step == TimeSpan.FromDays(1);
        return controls.Event.Draft with
        {
            Place = place,
            Variables = new DraftVariables(target.Json, source.Json, target.From.Variables.First().Name, isDaily),
            Controls = [.. controls.Kept.Select(control => DraftControl.Of(control.Name, control.Value.From, isDaily))],
            Warnings = [.. warnings],
        };
    }

    private IEnumerable<WeightedSum> LikelyControls(HeldVariables held, WeightedSum[] targets) =>
        [
            .. Controls.Select(control => WeightedSum.Of(control.Variable)),
            .. held.Heights.Concat(held.AtGround(Measure.Pressure)).Take(1),
            .. targets.Take(1).SelectMany(held.AirAloft).Take(1),
        ];

    /// <param name="unplaced">A grid for which there is no place.</param>
    private static void RequireAll(HeldVariables held, bool hasTarget, bool hasSource, FileSummary? unplaced)
    {
        List<string> lacks = [];
        if (!hasTarget)
        {
            lacks.Add(
                "No variable has a name that is known for an air temperature. Name one with --target, or add its file."
            );
        }
        if (!hasSource)
        {
            lacks.Add(
                "No variable has a name that is known for soil moisture. Name one with --source, or add its file."
            );
        }
        if (lacks.Count > 0)
            lacks.Add($"The files hold: {FileReader.NamesOf(held.All)}.");
        if (unplaced is not null)
        {
            lacks.Add(
                $"{unplaced.Label} holds a grid, so a place is needed. Give --at LAT,LON, or --region for a map."
            );
        }
        if (lacks.Count > 0)
            throw new SettingsException($"the files do not yet make a site. {string.Join(' ', lacks)}");
    }

    private void WarnOfControls(ControlSearch controls, SiteDraft without)
    {
        SiteDraft with = controls.Event.Draft;
        if ((with.FirstYear, with.LastYear) != (without.FirstYear, without.LastYear))
        {
            warnings.Add(
                $"The site covers {with.FirstYear} to {with.LastYear}, since its controls do. "
                    + $"With controls for {without.FirstYear} to {without.LastYear} it could use all of the record."
            );
        }
        if (controls.Kept.Count == 0)
        {
            warnings.Add(
                "The files have no upper air, pressure or wind, so the soil's work cannot be told from the weather's. "
                    + "Add such files, or name a column with --control NAME=COLUMN."
            );
        }
    }

    private void WarnOfUnused(HeldVariables held, Choice[] chosen)
    {
        if (
            held.Without([.. chosen.SelectMany(choice => choice.From.Variables)])
            is not [var first, .. var others] unused
        )
        {
            return;
        }
        string where = others.Length == 0 ? first.Label : $"{first.Label} and {others.Length} more of the files";
        string names = FileReader.NamesOf([.. unused.SelectMany(file => file.Variables)]);
        warnings.Add($"Nothing is used of {where}: {names}. To hold one as a control, add --control NAME=COLUMN.");
    }
}
