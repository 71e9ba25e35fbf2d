using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>
/// Places the source's knots, and settles the undecided parts by <see cref="CrossValidation"/>: the instrument first,
/// and then each interaction.
/// </summary>
internal sealed class PartSelection
{
    // An interaction hardly shows in ordinary weather, and matters in extremes. So a long baseline, which can afford
    // its coefficients, keeps it unless the error rises by this share.
    private const double Harm = 0.01;

    private readonly Increments increments;
    private readonly ModelForm form;
    private readonly CrossValidation validation;

    private PartSelection(Increments increments, TentBasis[] bases, ModelForm form, ParallelOptions threads)
    {
        this.increments = increments;
        this.form = form;
        validation = new CrossValidation(increments, bases, form, threads);
        validation.AddExtraFeatures(form.Parts);
    }

    private delegate bool Test(double[] errorsBefore, double[] errorsAfter);

    /// <returns>The form with nothing left undecided.</returns>
    public static ModelForm Choose(
        Increments increments,
        KnotPlacement placement,
        ModelForm form,
        ParallelOptions threads
    )
    {
        if (form.Parts.Undecided.HasFlag(OptionalParts.Trend))
            form = form with { Parts = form.Parts with { Trend = increments.Years.Length >= Trend.FewestSeasons } };
        if (form.Parts is { AdaptiveKnots: true, SourceWarp: null })
            form = form with { Parts = form.Parts with { SourceWarp = FindWarp(increments, placement, form) } };

        ModelParts offered = form.Parts with { Undecided = OptionalParts.None };
        if (form.Parts.Undecided is OptionalParts.None or OptionalParts.Trend)
            return form with { Parts = offered };
        return form with
        {
            Parts = new PartSelection(increments, placement.Place(form), form, threads).SelectForward(offered),
        };
    }

    // From a first fit with even knots.
    private static KnotWarp FindWarp(Increments increments, KnotPlacement placement, ModelForm form)
    {
        Moments moments = new Moments(increments, form.Knots).Sum(placement.Place(form), _ => true);
        EquationForm target = form.Target(increments.StepsPerDay) with { Smoothing = ModelParts.UsualSmoothing };
        Equation first = new LeastSquares(increments, form.Knots).Fit(moments, target)[0];
        return KnotWarp.Resolving(first.Components[0], increments.Waves);
    }

    // Starts without the undecided parts, and adds those that pass their tests.
    private ModelParts SelectForward(ModelParts offered)
    {
        Scored chosen = Score(
            offered with
            {
                Modifiers = IsUndecided(OptionalParts.Modifiers) ? [] : offered.Modifiers,
                Instrumented = offered.Instrumented && !IsUndecided(OptionalParts.Instrument),
            }
        );

        // Without a control the free run has no weather in it, and so is no instrument.
        if (IsUndecided(OptionalParts.Instrument) && form.Controls.Any(control => control.DrivesTarget))
        {
            Scored instrumented = Score(chosen.Parts with { Instrumented = true });
            if (ClearlyHelps(chosen.Errors, instrumented.Errors))
                chosen = instrumented;
        }
        if (!IsUndecided(OptionalParts.Modifiers))
            return chosen.Parts;

        int[] controls = [.. offered.Modifiers.Where(modifier => modifier >= Record.FirstControlIndex)];
        int[] season = [.. offered.Modifiers.Intersect([Interaction.SeasonCosine, Interaction.SeasonSine])];
        int[] target = [.. offered.Modifiers.Intersect([Record.TargetIndex])];
        Test test = increments.Years.Length >= BaselineFit.EnoughSeasons ? DoesNoHarm : ClearlyHelps;
        chosen = AddBestFirst(chosen, controls.Chunk(1), test);
        chosen = AddBestFirst(chosen, [season], test);

        // The target could stand in for any other, so it comes last. It must earn its place, since it alone can make
        // paths run away.
        return AddBestFirst(chosen, [target], ClearlyHelps).Parts;
    }

    // Adds the group of modifiers that leaves the least error, for as long as one passes. Their order plays no part.
    private Scored AddBestFirst(Scored chosen, IEnumerable<int[]> groups, Test passes)
    {
        Scored? best = groups
            .Where(group => group.Except(chosen.Parts.Modifiers).Any())
            .Select(group => Score(chosen.Parts with { Modifiers = [.. chosen.Parts.Modifiers.Concat(group).Order()] }))
            .Where(candidate => passes(chosen.Errors, candidate.Errors))
            .MinBy(candidate => candidate.Errors.Sum());
        return best is null ? chosen : AddBestFirst(best, groups, passes);
    }

    private Scored Score(ModelParts parts) => new(parts, validation.ErrorsBySeason(form with { Parts = parts }));

    private bool IsUndecided(OptionalParts part) => form.Parts.Undecided.HasFlag(part);

    private static bool ClearlyHelps(double[] before, double[] after) => Skill.Of(before, after).IsClear;

    private static bool DoesNoHarm(double[] before, double[] after) => Skill.Of(before, after).Share > -Harm;

    /// <param name="Errors">Each season's, from the fold that did not see it.</param>
    private sealed record Scored(ModelParts Parts, double[] Errors);
}
