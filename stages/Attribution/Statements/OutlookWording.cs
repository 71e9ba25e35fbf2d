using Exceed.Attribution.Analysis;
using static Exceed.Attribution.Statements.Wording;

namespace Exceed.Attribution.Statements;

/// <summary>An outlook's score against climatology, in words.</summary>
internal static class OutlookWording
{
    public static string Skill(OutlookSkill skill)
    {
        string judgement = skill.Range switch
        {
            { Low: > 0 } => "So it does better than climatology.",
            { High: < 0 } => "So it does worse than climatology.",
            _ => "So it cannot be said to do better than climatology, or worse.",
        };
        string size =
            $"Its average miss was {Percent(Math.Abs(skill.Skill))} {(skill.Skill < 0 ? "larger" : "smaller")}";
        return $"{size}, which is a skill of {Round(skill.Skill)}{RangeText(skill.Range, end => Round(end))}. {judgement}";
    }

    /// <summary>One of the <see cref="Checks"/>.</summary>
    public static string? WorseThanClimatology(Findings findings) =>
        findings.Skill is { Range.High: < 0 } skill
            ? $"In past seasons this outlook did worse than climatology, with a skill of {Round(skill.Skill)}. Do not rely on its probabilities."
            : null;
}
