using Exceed.Attribution.Analysis;
using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Statements;

/// <summary>The weeks around the event, for the figure.</summary>
internal sealed record Surroundings(CalendarTime[] Times, double[] Target, double[] Source, double[] Climatology)
{
    /// <summary>The target's climatology. Empty where no figure of the event is drawn.</summary>
    public double[] TargetNormal { get; init; } = [];

    /// <summary>Where no figure is drawn, the window will do.</summary>
    public static Surroundings OfWindow(Episode episode) =>
        new(episode.Window.Times, episode.Window.Target, episode.Window.Source, episode.Normals.Source);
}

/// <summary>What is reported of a site besides its study.</summary>
/// <param name="Title">Null for one made from the event's date.</param>
/// <param name="Notes">What the readers remarked on.</param>
internal sealed record SiteFacts(
    string? Title,
    bool Synthetic,
    DataUse[] Data,
    string[] Notes,
    Surroundings Surroundings,
    SettingsInForce? Settings = null
)
{
    public ClimateFacts Climate { get; init; } = ClimateFacts.None;

    /// <summary>Of series that have no units and no place, and so are called by their roles.</summary>
    public static SiteFacts Bare(Episode episode, params string[] notes)
    {
        string[] roles = ["target", "source", .. episode.Baseline.Names[Record.FirstControlIndex..]];
        DataUse[] uses = Array.ConvertAll(roles, role => new DataUse(role, role, "", double.NaN, double.NaN));
        return new SiteFacts(Title: null, Synthetic: false, uses, notes, Surroundings.OfWindow(episode));
    }
}

/// <summary>
/// Everything that is reported of one site, less what <see cref="Disclosure"/> takes out. The parts of stages that were
/// not declared are null.
/// </summary>
internal sealed record Findings
{
    /// <summary>Null for one made from the event's date.</summary>
    public required string? GivenTitle { get; init; }

    public required bool Synthetic { get; init; }

    public required DataUse[] Data { get; init; }

    /// <summary>What the readers remarked on.</summary>
    public required string[] DataNotes { get; init; }

    /// <summary>Null in the library, and for a map's cell or a catalogue's row.</summary>
    public SettingsInForce? Settings { get; init; }

    public required EventFacts Event { get; init; }

    public EventDefinition Definition { get; init; } = EventDefinition.Paper;

    public Intervention Intervention { get; init; } = Intervention.Paper;

    public ThresholdRule ThresholdRule { get; init; } = new();

    public required Surroundings Surroundings { get; init; }

    public required int Knots { get; init; }

    public required TailRule Tail { get; init; }

    public ModelParts Parts { get; init; } = ModelParts.Paper;

    /// <summary>Of the driver that is intervened on.</summary>
    public required TentBasis DriverKnots { get; init; }

    /// <summary>On a short baseline, only the source sets the noise's size.</summary>
    public bool DriverLacksAmplitude { get; init; }

    public required FitDiagnostics Fit { get; init; }

    /// <summary>Of the target's residuals, at 1, 2, … days.</summary>
    public required double[] DailyAutocorrelation { get; init; }

    public required Outcome Numbers { get; init; }

    public required Support[] Support { get; init; }

    public required DriverEffect[] Effects { get; init; }

    public bool HasAdjoint { get; init; }

    /// <summary>It was asked for, whether or not it has numbers.</summary>
    public bool AsksBudget { get; init; }

    public bool HasBudget => double.IsFinite(Numbers[Quantity.BudgetAnomaly]);

    public ClimateFacts Climate { get; init; } = ClimateFacts.None;

    public Rival[] Rivals { get; init; } = [];

    /// <summary>Null under the paper's own model.</summary>
    public Outcome? PaperAnswer { get; init; }

    public Mediator[] Mediators { get; init; } = [];

    public HindcastScores? Hindcast { get; init; }

    public HindcastScores? PlainHindcast { get; init; }

    public Circulation Circulation { get; init; }

    /// <summary>Empty but for an outlook.</summary>
    public FanStep[] Fan { get; init; } = [];

    /// <summary>Only a site has it.</summary>
    public ResponsePoint[] Response { get; init; } = [];

    /// <summary>Null but for an outlook that has hindcasts.</summary>
    public OutlookSkill? Skill { get; init; }

    /// <summary>How many controls, such as rain, are not in the target's equation.</summary>
    public int ControlsOfSourceAlone { get; init; }

    /// <summary>The study is unreliable, and no effect, probability or ratio is given.</summary>
    public bool IsWithheld { get; init; }

    /// <summary>Before the <see cref="Resolution"/> was applied: for sums and checks, and not to be shown.</summary>
    public Outcome AsComputed
    {
        get => field ?? Numbers;
        init;
    }

    /// <summary>For the tables of numbers, in which the paper's model keeps the paper's, however small.</summary>
    public Outcome Tabulated => Parts.IsPaper ? AsComputed : Numbers;

    /// <summary>The numbers at each threshold.</summary>
    public Outcome[] Exceedances => Numbers.Rows;

    public double this[Quantity quantity] => Numbers[quantity];

    public Resolution Resolution => Resolution.Of(Fit, Event, Definition, Numbers[Quantity.Paths]);

    /// <summary>Whether a control of the target is no mediator, and so holds the weather fixed.</summary>
    public bool HoldsControl => Parts.HoldsOneOf(Support.Length - Record.FirstControlIndex - ControlsOfSourceAlone);

    public bool IsOutlook => Circulation == Circulation.Resampled;

    /// <param name="verdict">Null if it is yet to be found.</param>
    public static Findings Of(Study study, SiteFacts site, Verdict? verdict = null)
    {
        TentBasis driverKnots = study.Model.Bases[study.Question.Intervention.Driver];
        var found = new Findings
        {
            GivenTitle = site.Title,
            Synthetic = site.Synthetic,
            Data = site.Data,
            DataNotes = site.Notes,
            Settings = site.Settings,
            Surroundings = site.Surroundings,
            Event = study.Event,
            Definition = study.Question.Event,
            Intervention = study.Question.Intervention,
            ThresholdRule = study.Thresholds,
            Knots = driverKnots.Knots,
            Tail = driverKnots.Tail,
            Parts = study.Model.Parts,
            DriverKnots = driverKnots,
            DriverLacksAmplitude = !Array.Exists(study.Model.Target.Amplitudes, amplitude =>
                amplitude.Driver == study.Question.Intervention.Driver
            ),
            Fit = study.Diagnostics,
            DailyAutocorrelation = study.DailyAutocorrelation,
            Numbers = study.Numbers(),
            Support = study.Counterfactual.Support,
            Effects = study.Counterfactual.Effects,
            HasAdjoint = study.Responses is not null,
            AsksBudget = study.Budget is not null,
            Climate = site.Climate,
            Rivals = study.Rivals,
            PaperAnswer = study.PaperAnswer,
            Mediators = study.Model.Mediators,
            Hindcast = study.Hindcast?.FullScores,
            PlainHindcast = study.Question.Circulation == Circulation.Observed ? study.Hindcast?.PlainScores : null,
            Circulation = study.Question.Circulation,
            Fan = study.Counterfactual.Fan,

            Skill = study.Hindcast is null ? null : OutlookSkill.Of(study.Hindcast),
            Response = study.Response,

            ControlsOfSourceAlone = ModelForm.Of(study.Model).Controls.Count(control => !control.DrivesTarget),
        };
        if (!found.HasVariancePathway)
            found = found with { Numbers = found.Numbers.Without(Quantity.AdjointDiffusion) };
        return Disclosure.Of(found with { Verdict = verdict ?? found.Verdict });
    }

    public string Title =>
        GivenTitle
        ?? (IsOutlook ? $"An outlook from {Event.Start:d MMMM yyyy}" : $"The event of {Event.End:d MMMM yyyy}");

    public string TargetUnits => UnitsOf("target");

    public string SourceUnits => UnitsOf("source");

    public QuestionDescription Question =>
        new()
        {
            Data = Data,
            Event = Definition,
            Circulation = Circulation,
            Period = EventPeriod.Of(Event.Start, Event.End, Event.Steps),
            DriverRole = Support[Intervention.Driver].Driver,
            ReferenceKind = Intervention.Reference,
            ReferenceValue = Intervention.Value,
            Strength = Intervention.Strength,
        };

    public string ShiftAndSpread => Question.ShiftAndSpread(HeadlineWarming, Numbers[Quantity.Spread]);

    public TailRule OtherTail => Tail == TailRule.Linear ? TailRule.Flat : TailRule.Linear;

    /// <summary>What scales the source's effect.</summary>
    public string[] Interactions =>
        [.. Parts.Modifiers.Select(modifier => modifier < 0 ? "season" : Support[modifier].Driver).Distinct()];

    /// <summary>Whether the driver's effect on the noise is part of the attribution.</summary>
    public bool HasVariancePathway => Parts.Variance && !DriverLacksAmplitude;

    /// <summary>Whether the counterfactual is the paper's shift of a Gaussian, whose shortfall has a formula.</summary>
    public bool HasMeanShift => !IsOutlook && Scenario.HasFormula(Parts, Definition, Intervention);

    /// <summary>
    /// The drivers' effects, then what they leave of the anomaly: the start, the noise, and the overlap of
    /// interactions.
    /// </summary>
    public DriverEffect[] Shares => [.. Effects, new("the rest", Event.Anomaly - Effects.Sum(driver => driver.Effect))];

    /// <summary>The index of the threshold to quote.</summary>
    public int Headline => Definition.Quoted(Numbers.Along(Quantity.Threshold), Event.Reached);

    /// <summary>The thresholds' indices in rising order.</summary>
    public int[] Ascending => [.. Enumerable.Range(0, Exceedances.Length).OrderBy(i => Numbers[Quantity.Threshold, i])];

    /// <summary>The answer to "how much warmer?".</summary>
    public HeadlineWarming HeadlineWarming => HeadlineWarming.Of(Parts.IsPaper, Numbers);

    /// <summary>It is settled before any number is taken out.</summary>
    public Verdict Verdict
    {
        get =>
            field
            ?? Verdict.Of(
                Parts,
                Numbers,
                Fit.Seasons,
                hasRivals: Rivals.Length > 0,
                HoldsControl,
                failsCheck: Checks.Failed(this).Any()
            );
        init;
    }

    /// <summary>The names of the controls that may respond to the source.</summary>
    public string[] MediatorNames => Array.ConvertAll(Parts.Mediators, control => Support[control].Driver);

    /// <summary>Whether the counterfactual moves any control along with the source.</summary>
    public bool IsMediated => Parts.Mediators.Length > 0 && Intervention.Driver == Record.SourceIndex;

    /// <summary>The numbers, with those that stand for its words in a map's cell or a catalogue's row.</summary>
    public Outcome Judged(Outcome numbers) =>
        new(numbers)
        {
            [Quantity.Extrapolated] = ModelChecks.IsExtrapolated(this) ? 1 : 0,
            [Quantity.Withheld] = IsWithheld ? 1 : 0,
            [Quantity.LeastProbability] = Resolution.LeastProbability,
            [Quantity.Verdict] = (int)Verdict.Grade,
        };

    public Interval RiskRatioRange(int threshold) => Numbers.RangeOf(Quantity.RiskRatio, threshold);

    public string Threshold(int index) => Wording.WithUnits($"{Numbers[Quantity.Threshold, index]:G6}", TargetUnits);

    public string UnitsOf(string role) => Question.UnitsOf(role);
}
