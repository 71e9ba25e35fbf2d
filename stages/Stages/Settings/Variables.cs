using System.Text.Json.Nodes;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;

namespace Exceed.Stages.Settings;

/// <summary>A weighted sum of the data's variables; most often one, with a weight of 1.</summary>
internal sealed record WeightedSum(Named<double>[] Terms)
{
    public IEnumerable<VariableName> Variables => Terms.Select(term => VariableName.Parse(term.Name));

    /// <summary>A column H with no level is the paper's, the temperature at 850 hPa.</summary>
    public bool IsAirAloft =>
        Variables.All(variable => variable is { Known.Measure: Measure.AirAloft } or { Name: "H", Level: null });

    public static WeightedSum Of(string variable) => new([new(variable, 1)]);
}

internal sealed record SourceVariable(WeightedSum From, Bounds? Bounds);

/// <param name="LeadHours">It is read this much later than the row's time. Null leaves that to the record's step.</param>
internal sealed record Control(WeightedSum From, ControlRole Role, double? LeadHours = null);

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
        sum => sum.Terms is [{ Value: 1 } only] ? only.Name : Weights.ToNode(sum.Terms),
        new(AnyOf: [Shapes.Text.Schema, Weights.Schema])
    );

    public static readonly Shape<Bounds?> BoundsShape = Shapes
        .List(Shapes.Number(), "[0.01, 0.6]")
        .Where(limits =>
            limits is [double low, double high] && low < high ? null : "two numbers, the lower first, like [0.01, 0.6]"
        )
        .Select(limits => new Bounds(limits[0], limits[1]), bounds => [bounds.Low, bounds.High])
        .OrNull();

    private static readonly Shape<double?> Lead = Shapes.Number(-8784, 8784).OrNone();

    private static readonly Field FromField = new(
        "from",
        From.Schema,
        "a variable or column, name@level in hPa, or a weighted sum of them.",
        Required: true
    );

    public static readonly Setting<WeightedSum> Target = new(
        "variables.target",
        Shapes.Record([FromField], fields => fields.Get("from", From), sum => [From.ToNode(sum)]),
        WeightedSum.Of("t2m"),
        "The variable whose exceedance is attributed."
    );

    /// <summary>The top metre of ERA5's soil.</summary>
    public static readonly SourceVariable PaperSource = new(
        new WeightedSum([new("swvl1", 0.07), new("swvl2", 0.21), new("swvl3", 0.72)]),
        new Bounds(0.01, 0.6)
    );

    public static readonly Setting<SourceVariable> Source = new(
        "variables.source",
        Shapes.Record(
            [
                FromField,
                new("bounds", BoundsShape.Schema, "the limits that simulated paths are clipped to; none if left out."),
            ],
            fields => new SourceVariable(fields.Get("from", From), fields.Get("bounds", BoundsShape, null)),
            source => [From.ToNode(source.From), BoundsShape.ToNode(source.Bounds)]
        ),
        PaperSource,
        "The variable that the exceedance is attributed to."
    );

    private static readonly Field[] ControlFields =
    [
        FromField,
        new("diurnal", Shapes.Flag.Schema, "whether its effect on the target varies over the day."),
        new("drives_source", Shapes.Flag.Schema, "whether it enters the source's equation too."),
        new("drives_target", Shapes.Flag.Schema, "false for one that acts through the source alone, as rain does."),
        new(
            "lead_hours",
            Lead.Schema,
            "how much later than the row's time it is read. A daily record reads the next day's if this is left out."
        ),
    ];

    // The paper's.
    private static readonly Named<Control>[] DefaultControls =
    [
        new("H", new Control(WeightedSum.Of("t@850"), new ControlRole(Diurnal: true, DrivesSource: false))),
        new("Z", new Control(WeightedSum.Of("z@500"), new ControlRole(Diurnal: false, DrivesSource: true))),
    ];

    public static readonly Setting<Named<Control>[]> Controls = new(
        "variables.controls",
        Shapes.Map(Shapes.Record(ControlFields, ControlOf, FieldsOf)).Where(ProblemWithNames),
        DefaultControls,
        "Drivers that are held as observed, by name; {} for none."
    );

    public static bool IsReserved(string name) => ReservedNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A control's place in the record.</summary>
    public static int PlaceOf(Site site, string control) =>
        Record.FirstControlIndex + Array.FindIndex(site.Get(Controls), named => named.Name == control);

    /// <summary>The places of those controls that are the air's temperature aloft.</summary>
    public static int[] AirAloft(Site site) =>
        [
            .. site.Get(Controls)
                .Where(control => control.Value.From.IsAirAloft)
                .Select(control => PlaceOf(site, control.Name)),
        ];

    public static Bounds BoundsOf(Site site) =>
        (site.Get(Source).Bounds ?? Bounds.None) with
        {
            AreDefault = !site.Has(Source),
        };

    private static Control ControlOf(Fields fields)
    {
        WeightedSum from = fields.Get("from", From);
        var role = new ControlRole(
            Diurnal: fields.Get("diurnal", Shapes.Flag, otherwise: false),
            DrivesSource: fields.Get("drives_source", Shapes.Flag, otherwise: false),
            DrivesTarget: fields.Get("drives_target", Shapes.Flag, otherwise: true)
        );
        return new Control(from, role, fields.Get("lead_hours", Lead, otherwise: null));
    }

    private static JsonNode?[] FieldsOf(Control control) =>
        [
            From.ToNode(control.From),
            control.Role.Diurnal,
            control.Role.DrivesSource,
            control.Role.DrivesTarget,
            Lead.ToNode(control.LeadHours),
        ];

    private static string? ProblemWithNames(Named<Control>[] controls)
    {
        bool clashes = controls.Any(control => IsReserved(control.Name));
        return clashes ? $"a mapping whose names are none of {string.Join(", ", ReservedNames)}" : null;
    }
}
