using Exceed.Attribution.Numerics;
using Exceed.Attribution.Records;
using Exceed.Reanalysis;
using Exceed.Reporting;
using Exceed.Stages.Settings;
using Exceed.Stages.Tables;

namespace Exceed.Stages;

/// <summary>
/// A site's target, source and controls, made from the data's own variables and put on one grid of times.
/// </summary>
/// <param name="Units">In the record's order.</param>
/// <param name="Uses">Which of the data's variables went into each.</param>
internal sealed record SiteRecord(Alignment Aligned, string[] Units, DataUse[] Uses)
{
    public static readonly Ingredient[] Reads = [Variables.Target, Variables.SourceFrom, Variables.ControlSeries];

    public static SiteRecord Of(IIngredients site, SeriesSet data)
    {
        List<Role> roles = [new("target", site.Get(Variables.Target)), new("source", site.Get(Variables.SourceFrom))];
        foreach ((string name, Control control) in site.Get(Variables.ControlSeries))
            roles.Add(new Role(name, control.From, control.LeadHours));

        Samples[] samples = [.. roles.Select(role => role.Sample(data))];
        var aligned = new Alignment(
            samples[Record.TargetIndex],
            samples[Record.SourceIndex],
            samples[Record.FirstControlIndex..]
        );
        string[] units = [.. roles.Select(role => role.UnitsIn(data))];
        return new SiteRecord(aligned, units, [.. roles.SelectMany(role => role.Uses(data))]);
    }

    /// <summary>The target, the source or one control.</summary>
    private sealed record Role(string Name, WeightedSum From, double LeadHours = 0)
    {
        public Samples Sample(SeriesSet data)
        {
            var lead = TimeSpan.FromSeconds(Math.Round(3600 * LeadHours));
            if (From.Terms is [{ Value: 1 } only])
                return Samples.Present(Name, data.Times, data[VariableName.Parse(only.Name)].Values, lead);
            var sum = new double[data.Times.Length];
            foreach ((string variable, double weight) in From.Terms)
                VectorMath.AddScaled(weight, data[VariableName.Parse(variable)].Values, sum);
            return Samples.Present(Name, data.Times, sum, lead);
        }

        // A sum keeps its terms' unit if they share one and it is their weighted mean.
        public string UnitsIn(SeriesSet data)
        {
            string[] units = [.. From.Variables.Select(variable => data[variable].Units).Distinct()];
            bool isMean = Math.Abs(From.Terms.Sum(term => term.Value) - 1) < 1e-3;
            return units.Length == 1 && isMean ? units[0] : "";
        }

        public IEnumerable<DataUse> Uses(SeriesSet data)
        {
            foreach (VariableName variable in From.Variables)
            {
                Place? cell = data[variable].Cell;
                yield return new DataUse(
                    Name,
                    $"{variable}",
                    UnitsIn(data),
                    cell?.Latitude ?? double.NaN,
                    cell?.Longitude ?? double.NaN
                );
            }
        }
    }
}
