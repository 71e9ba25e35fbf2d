using Exceed.Reanalysis;
using Exceed.Stages.Settings;

namespace Exceed.Stages.Drafting;

/// <summary>A control of a new site, with the role that its variable has in the paper.</summary>
/// <param name="From">As JSON.</param>
public sealed record DraftControl(string Name, string From, bool Diurnal, bool DrivesSource)
{
    public static readonly DraftControl[] UpperAir = [Hourly("H", "t@850"), Hourly("Z", "z@500")];

    /// <summary>What shows the circulation where the upper air cannot be had.</summary>
    public static readonly DraftControl[] PressureAndWind =
    [
        Hourly("P", "msl"),
        Hourly("U", "u10"),
        Hourly("V", "v10"),
    ];

    /// <summary>Each is NAME=COLUMN.</summary>
    public static (string Name, string Variable)[] Parse(IEnumerable<string> options)
    {
        List<(string Name, string Variable)> named = [];
        foreach (string option in options)
        {
            if (
                option.Split('=', 2, StringSplitOptions.TrimEntries)
                is not [{ Length: > 0 } name, { Length: > 0 } variable]
            )
            {
                throw new SettingsException(
                    $"--control must be NAME=COLUMN, as in --control Z=z500, not \"{option}\"."
                );
            }
            if (Variables.IsReserved(name) || named.Exists(other => other.Name == name))
            {
                throw new SettingsException(
                    $"the name \"{name}\" is taken. Give --control another, as in --control C={variable}."
                );
            }
            named.Add((name, variable));
        }
        return [.. named];
    }

    internal static DraftControl Of(string name, WeightedSum from, bool isDaily) =>
        new(
            name,
            Variables.From.ToJson(from),
            Diurnal: from.IsAirAloft && !isDaily,
            DrivesSource: from.Variables.First().Known?.Measure is Measure.Height or Measure.Pressure
        );

    private static DraftControl Hourly(string name, string variable) =>
        Of(name, WeightedSum.Of(variable), isDaily: false) with
        {
            From = variable,
        };
}
