using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;

namespace Exceed.Stages.Settings;

/// <summary>A weighted sum of the data's variables; most often one, with a weight of 1.</summary>
internal sealed record WeightedSum(Named<double>[] Terms)
{
    public IEnumerable<VariableName> Variables => Terms.Select(term => VariableName.Parse(term.Name));

    public static WeightedSum Of(string variable) => new([new(variable, 1)]);
}

internal sealed record SourceVariable(WeightedSum From, Bounds? Bounds);

/// <param name="LeadHours">It is read this much later than the row's time.</param>
internal sealed record Control(WeightedSum From, ControlRole Role, double LeadHours);

/// <summary>The settings under "variables". Each replaces its default whole.</summary>
internal static class Variables
{
    // These name the record's other columns, and an interaction.
    private static readonly string[] ReservedNames =
    [
        "time",
        "target",
        "source",
        "climatology",
        ModelSettings.SeasonName,
    ];

    private static readonly Shape<Named<double>[]> Weights = Shapes
        .Map(Shapes.Number())
        .Where(terms => terms.Length == 0 ? "a variable, or a weighted sum like {swvl1: 0.25, swvl2: 0.75}" : null);

    public static readonly Shape<WeightedSum> From = new(
        (node, name) =>
            node is MapNode
                ? new WeightedSum(Weights.Parse(node, name))
                : WeightedSum.Of(Shapes.Text.Parse(node, name)),
        sum => sum.Terms is [{ Value: 1 } only] ? JsonText.Of(only.Name) : Weights.ToJson(sum.Terms),
        $$"""{"anyOf":[{{Shapes.Text.Schema}},{{Weights.Schema}}]}"""
    );

    public static readonly Shape<Bounds?> BoundsShape = Shapes
        .List(Shapes.Number(), "[0.01, 0.6]")
        .Where(limits =>
            limits is [double low, double high] && low < high ? null : "two numbers, the lower first, like [0.01, 0.6]"
        )
        .Select(limits => new Bounds(limits[0], limits[1]), bounds => [bounds.Low, bounds.High])
        .OrNull();

    private static readonly Shape<double> Lead = Shapes.Number(-8784, 8784);

    private static readonly Field FromField = new(
        "from",
        From.Schema,
        "a variable or column, name@level in hPa, or a weighted sum of them.",
        Required: true
    );

    public static readonly Setting<WeightedSum> Target = new(
        "variables.target",
        Shapes.Record([FromField], fields => fields.Get("from", From), sum => [From.ToJson(sum)]),
        WeightedSum.Of("t2m"),
        "The variable whose exceedance is attributed."
    );

    public static readonly Setting<SourceVariable> Source = new(
        "variables.source",
        Shapes.Record(
            [
                FromField,
                new("bounds", BoundsShape.Schema, "the limits that simulated paths are clipped to; none if left out."),
            ],
            fields => new SourceVariable(fields.Get("from", From), fields.Get("bounds", BoundsShape, null)),
            source => [From.ToJson(source.From), BoundsShape.ToJson(source.Bounds)]
        ),
        new SourceVariable(
            new WeightedSum([new("swvl1", 0.07), new("swvl2", 0.21), new("swvl3", 0.72)]),
            new Bounds(0.01, 0.6)
        ),
        "The variable that the exceedance is attributed to."
    );

    public static readonly Setting<Named<Control>[]> Controls = new(
        "variables.controls",
        Shapes
            .Map(
                Shapes.Record(
                    [
                        FromField,
                        new("diurnal", Shapes.Flag.Schema, "whether its effect on the target varies over the day."),
                        new("drives_source", Shapes.Flag.Schema, "whether it enters the source's equation too."),
                        new(
                            "drives_target",
                            Shapes.Flag.Schema,
                            "false for one that acts through the source alone, as rain does."
                        ),
                        new("lead_hours", Lead.Schema, "how much later than the row's time it is read."),
                    ],
                    fields => new Control(
                        fields.Get("from", From),
                        new ControlRole(
                            fields.Get("diurnal", Shapes.Flag, false),
                            fields.Get("drives_source", Shapes.Flag, false),
                            fields.Get("drives_target", Shapes.Flag, true)
                        ),
                        fields.Get("lead_hours", Lead, 0)
                    ),
                    control =>
                        [
                            From.ToJson(control.From),
                            JsonText.Of(control.Role.Diurnal),
                            JsonText.Of(control.Role.DrivesSource),
                            JsonText.Of(control.Role.DrivesTarget),
                            JsonText.Of(control.LeadHours),
                        ]
                )
            )
            .Where(controls =>
                controls.Any(control => ReservedNames.Contains(control.Name, StringComparer.OrdinalIgnoreCase))
                    ? $"a mapping whose names are none of {string.Join(", ", ReservedNames)}"
                    : null
            ),
        [
            new("H", new Control(WeightedSum.Of("t@850"), new ControlRole(Diurnal: true, DrivesSource: false), 0)),
            new("Z", new Control(WeightedSum.Of("z@500"), new ControlRole(Diurnal: false, DrivesSource: true), 0)),
        ],
        "Drivers that are held as observed, by name; {} for none."
    );

    /// <summary>A control's place in the record.</summary>
    public static int PlaceOf(Site site, string control) =>
        Attribution.Records.Record.FirstControlIndex
        + Array.FindIndex(site.Get(Controls), named => named.Name == control);

    // What each stage reads of the above.

    public static readonly Derived<WeightedSum> SourceFrom = new(
        "variables.source.from",
        site => site.Get(Source).From,
        From.ToJson
    );

    public static readonly Derived<Bounds> SourceBounds = new(
        "variables.source.bounds",
        site => site.Get(Source).Bounds ?? Bounds.None,
        bounds => BoundsShape.ToJson(bounds == Bounds.None ? null : bounds)
    );

    public static readonly Derived<Named<Control>[]> ControlSeries = new(
        "variables.controls",
        site =>
            Array.ConvertAll(site.Get(Controls), control =>
                control with
                {
                    Value = control.Value with { Role = new ControlRole(false, false) },
                }
            ),
        controls =>
            JsonText.Map(
                controls.Select(control =>
                    control.Name.Is(
                        JsonText.Map(
                            "from".Is(From.ToJson(control.Value.From)),
                            "lead_hours".Is(JsonText.Of(control.Value.LeadHours))
                        )
                    )
                )
            )
    );

    public static readonly Derived<ControlRole[]> ControlRoles = new(
        "variables.controls.roles",
        site => Array.ConvertAll(site.Get(Controls), control => control.Value.Role),
        roles =>
            JsonText.List(
                roles.Select(role =>
                    JsonText.Of(
                        (role.Diurnal, role.DrivesSource) switch
                        {
                            _ when !role.DrivesTarget => "drives_source only",
                            (true, true) => "diurnal+drives_source",
                            (true, false) => "diurnal",
                            (false, true) => "drives_source",
                            _ => "plain",
                        }
                    )
                )
            )
    );
}
