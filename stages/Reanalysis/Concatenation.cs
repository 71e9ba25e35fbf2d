namespace Exceed.Reanalysis;

internal static class Concatenation
{
    /// <summary>Joins arrays end to end. A lone part is not copied.</summary>
    public static T[] Of<T>(T[][] parts)
    {
        if (parts is [T[] only])
            return only;
        T[] whole = new T[parts.Sum(part => part.Length)];
        int next = 0;
        foreach (T[] part in parts)
        {
            part.CopyTo(whole, next);
            next += part.Length;
        }
        return whole;
    }
}
