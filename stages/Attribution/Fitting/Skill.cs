using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;

namespace Exceed.Attribution.Fitting;

/// <summary>How much of the squared error in held-out seasons one model saves against another.</summary>
/// <param name="StandardError">Of that share, over the seasons.</param>
internal sealed record Skill(double Share, double StandardError)
{
    public static readonly Skill Unknown = new(double.NaN, double.NaN);

    public bool IsClear => Share > StandardError;

    /// <param name="before">Each season's error under the other model.</param>
    public static Skill Of(double[] before, double[] after)
    {
        double usual = Statistics.Mean(before);
        double[] gains = [.. before.Zip(after, (was, now) => (was - now) / usual)];
        return new Skill(Statistics.Mean(gains), Math.Sqrt(Statistics.Variance(gains) / (gains.Length - 1)));
    }

    /// <summary>Of the controls that are held, against none. A mediator is in neither model, since it holds nothing.</summary>
    public static Skill OfControls(
        Increments increments,
        KnotPlacement placement,
        ModelForm form,
        ParallelOptions threads
    )
    {
        bool IsHeld(ControlRole role, int i) =>
            role.DrivesTarget && !form.Parts.Mediators.Contains(Record.FirstControlIndex + i);
        if (!form.Controls.Where(IsHeld).Any())
            return Unknown;

        // A stiff, additive model, so that a short baseline can show it too.
        ModelForm none = form with
        {
            Controls = Array.ConvertAll(form.Controls, role => role with { DrivesTarget = false }),
            Parts = new ModelParts { Smoothing = 1 },
        };
        ModelForm held = none with
        {
            Controls = [.. form.Controls.Select((role, i) => role with { DrivesTarget = IsHeld(role, i) })],
        };
        var validation = new CrossValidation(increments, placement.Place(none), none, threads);
        return Of(validation.ErrorsBySeason(none), validation.ErrorsBySeason(held));
    }
}
