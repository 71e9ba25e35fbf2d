using System.Text;
using System.Text.Json;
using Exceed.Attribution.Statements;

namespace Exceed.Reporting.Maps;

/// <summary>
/// The question as one cell was asked it. It is the same in every cell, but for the end of a window that ends at the
/// cell's own peak.
/// </summary>
internal sealed record MapWords(QuestionDescription Question)
{
    public string Units => Question.TargetUnits;

    public static MapWords Of(Findings cell) => new(cell.Question);

    public static MapWords FromJson(string text) => new(QuestionJson.Read(JsonElement.Parse(text)));

    public string ToJson()
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
            QuestionJson.Write(json, Question);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
