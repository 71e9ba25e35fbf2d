namespace Exceed.Attribution;

/// <summary>The data cannot answer the question as it was put. The message gives the cause and the cure.</summary>
public sealed class AttributionException(string message) : Exception(message);
