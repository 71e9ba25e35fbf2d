namespace Exceed.Reanalysis;

/// <summary>Data could not be read, or cannot be trusted. The message gives the cause and the cure.</summary>
public class ReadException(string message, Exception? cause = null) : Exception(message, cause);
