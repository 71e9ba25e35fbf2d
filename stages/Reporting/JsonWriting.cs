using System.Text.Json;
using Exceed.Attribution.Questions;

namespace Exceed.Reporting;

/// <summary>A name of null writes an element of an array.</summary>
internal static class JsonWriting
{
    /// <summary>A value that does not exist is null, never NaN.</summary>
    public static void Number(this Utf8JsonWriter json, string? name, double? value)
    {
        if (name is not null)
            json.WritePropertyName(name);
        if (value is double number && double.IsFinite(number))
            json.WriteNumberValue(number);
        else
            json.WriteNullValue();
    }

    public static void Object(this Utf8JsonWriter json, string? name, Action writeMembers)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartObject();
        writeMembers();
        json.WriteEndObject();
    }

    public static void ObjectOrNull<T>(this Utf8JsonWriter json, string name, T? value, Action<T> writeMembers)
        where T : class
    {
        if (value is null)
            json.WriteNull(name);
        else
            json.Object(name, () => writeMembers(value));
    }

    /// <summary>Copies every member of an object into the one that is being written.</summary>
    public static void WriteMembersTo(this JsonElement source, Utf8JsonWriter json)
    {
        foreach (JsonProperty member in source.EnumerateObject())
            member.WriteTo(json);
    }

    public static void Ranged(this Utf8JsonWriter json, string name, double? value, Interval? range)
    {
        json.Number(name, value);
        json.Number(name + "_low", range?.Low);
        json.Number(name + "_high", range?.High);
    }

    /// <summary>Every quantity of one part of a summary, with the ends of its range.</summary>
    public static void Numbers(this Utf8JsonWriter json, Part part, Outcome numbers)
    {
        foreach (Quantity column in Quantity.Published(part))
            json.Number(column.Key, numbers[column]);
    }

    public static void Array<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
            writeItem(item);
        json.WriteEndArray();
    }

    /// <summary>An array with an object for each item.</summary>
    public static void Objects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeMembers
    ) => json.Array(name, items, item => json.Object(null, () => writeMembers(item)));
}
