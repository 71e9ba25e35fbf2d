using System.Text.Json;
using Exceed.Attribution.Extremes;
using Exceed.Attribution.Questions;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting;

/// <summary>The members of "rarity" in summary.json. An infinite value is "inf".</summary>
internal static class RarityJson
{
    public const string Infinite = "inf";

    public static void WriteMembers(Utf8JsonWriter json, Rarity rarity)
    {
        json.WriteString("estimator", RarityWording.NameOf(rarity.Estimator));
        json.Number("year", rarity.Question.Year);
        json.Number("level", rarity.Question.Level);
        json.Number("reference", rarity.Question.Reference);
        json.Number("seasons", rarity.Extremes.Length);
        WriteFit(json, rarity.Numbers);
        json.Object("standard", () => WriteFit(json, rarity.Standard));
        json.Object("without_event", () => WriteFit(json, rarity.WithoutEvent));
        json.Object("range_95", () => WriteFit(json, rarity.Range95));
    }

    private static void WriteFit(Utf8JsonWriter json, Outcome numbers)
    {
        void Write(Part part, int at)
        {
            foreach (Quantity column in Quantity.Published(part))
            {
                if (double.IsPositiveInfinity(numbers[column, at]))
                    json.WriteString(column.Key, Infinite);
                else
                    json.Number(column.Key, numbers[column, at]);
            }
        }

        Write(Part.Rarity, at: 0);
        json.Object("parameters", () => Write(Part.Parameters, at: 0));
        if (numbers.Length(Axis.Climate) is int climates and > 1)
            json.Objects("levels", Enumerable.Range(1, climates - 1), at => Write(Part.Rarity, at));
    }
}
