namespace Exceed.Reanalysis;

/// <summary>Data could not be read, or cannot be trusted. The message gives the cause and the cure.</summary>
public class ReadException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A file that holds nothing that was asked for. In an archive or a workbook, such a part is passed over.</summary>
internal sealed class NotDataException(string message, Exception? cause = null) : ReadException(message, cause);
