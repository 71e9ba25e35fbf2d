using Exceed.Attribution.Questions;
using Exceed.Reporting.Maps;

namespace Exceed.Reporting.Tests;

/// <summary>The table of quantities in docs/results.md is made from their declarations.</summary>
public class QuantityReferenceTests
{
    private static readonly Dictionary<string, string> GeneralWords = new()
    {
        ["{statistic}"] = "the event's statistic",
        ["{event}"] = "the event",
        ["{counterfactual}"] = "the driver at its reference",
        ["{warming}"] = "warming",
        ["{source}"] = "the source",
        ["{side}"] = "at or beyond",
        ["{unconditional}"] = ", whatever a joint event's source did",
    };

    [Fact]
    public void The_reference_has_every_quantity_as_it_is_declared()
    {
        IEnumerable<Quantity> listed = Quantity.All.Where(one =>
            one is { IsInternal: false, Axis: Axis.None or Axis.Threshold or Axis.Climate }
        );
        GeneratedTable.RequireCurrent(
            "results.md",
            source: "Quantity.List.cs by QuantityReferenceTests",
            ["name", "in", "meaning"],
            listed.Select(Cells)
        );
    }

    private static string[] Cells(Quantity quantity)
    {
        string meaning = GeneralWords.Aggregate(quantity.Meaning, (text, words) =>
            text.Replace(words.Key, words.Value)
        );
        Assert.DoesNotContain("{", meaning);

        string[] summary = quantity.Part <= Part.Parameters ? [$"`{quantity.Part}`".ToLowerInvariant()] : [];
        string[] map = MapCell.Layers.Contains(quantity) ? ["map"] : [];
        string[] catalogue =
            Quantity.OfEveryStudy().Contains(quantity) || quantity.Part == Part.Catalogue ? ["catalogue"] : [];
        string ends = quantity.Scale == Scale.None ? "" : ", `_low`, `_high`";
        return [$"`{quantity.Key}`{ends}", string.Join(", ", [.. summary, .. map, .. catalogue]), meaning];
    }
}
