using Exceed.Attribution.Fitting;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Records;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Sites;

/// <summary>
/// What must hold between the event's definition, the intervention, the model's parts and the controls.
/// </summary>
internal static class QuestionRules
{
    public static void Check(Site site)
    {
        CheckDefinition(site);
        foreach ((string name, Control control) in site.Get(Variables.Controls))
        {
            ControlRole role = control.Role;
            if (!role.DrivesTarget && (!role.DrivesSource || role.Diurnal))
            {
                throw site.Refusal(
                    Variables.Controls,
                    $"the control {name} has drives_target: false, so it needs drives_source: "
                        + "true, and cannot be diurnal."
                );
            }
        }

        IEnumerable<Named<Control>> controls = site.Get(Variables.Controls);
        string[] drivers =
        [
            .. controls.Where(control => control.Value.Role.DrivesTarget).Select(control => control.Name),
        ];
        string[] modifiers = [ModelSettings.SeasonName, ModelSettings.TargetName, .. drivers];
        RequireAmong(site, ModelSettings.Interactions, site.Get(ModelSettings.Interactions) ?? [], modifiers);
        RequireAmong(site, ModelSettings.Mediators, site.Get(ModelSettings.Mediators) ?? [], drivers);
        RequireAmong(
            site,
            InterventionSettings.Driver,
            [site.Get(InterventionSettings.Driver)],
            ["source", .. drivers]
        );

        Intervention intervention = InterventionSettings.InterventionOf(site);
        if (intervention.Driver != Record.SourceIndex && intervention.Reference == ReferenceKind.EnsembleMean)
        {
            throw site.Refusal(
                InterventionSettings.Reference,
                "a control is the same on every path, so its ensemble mean would change nothing. "
                    + "Set counterfactual.reference to climatology, or to a number."
            );
        }
    }

    private static void CheckDefinition(Site site)
    {
        EventDefinition definition = EventSettings.DefinitionOf(site);
        if (definition.HasDays && !site.Has(EventSettings.Days))
        {
            string kind = EventSettings.Kind.ToJson(definition.Kind).Trim('"');
            throw site.Refusal(EventSettings.Kind, $"event.kind is {kind}, so event.days is needed, as in days: 3.");
        }
        if (!definition.HasDays && site.Has(EventSettings.Days))
        {
            throw site.Refusal(
                EventSettings.Days,
                "event.days is only for event.kind: duration or running_mean. Remove it, or change the kind."
            );
        }
        if (definition.SourceLow >= definition.SourceHigh)
        {
            throw site.Refusal(
                EventSettings.SourceBelow,
                $"no source is above {definition.SourceLow} and below {definition.SourceHigh}. "
                    + "Swap event.source_above and event.source_below, or keep one."
            );
        }
    }

    private static void RequireAmong(Site site, Setting setting, string[] given, string[] choices)
    {
        if (Array.Find(given, name => !choices.Contains(name)) is not string wrong)
            return;
        bool isControl = Array.Exists(site.Get(Variables.Controls), control => control.Name == wrong);
        string problem = isControl
            ? $"names {wrong}, which does not drive the target. Choose from {string.Join(", ", choices)}."
            : $"has an {Spelling.Unknown("name", wrong, choices)}";
        throw site.Refusal(setting, $"{setting.Name} {problem}");
    }
}
