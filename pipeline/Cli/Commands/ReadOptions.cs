using System.CommandLine;
using Exceed.Reanalysis;
using Exceed.Reanalysis.Tables;
using Exceed.Stages.Settings;

namespace Exceed.Cli.Commands;

/// <summary>
/// The settings under "data" that settle what a file leaves open, for commands that have no site file.
/// </summary>
internal sealed class ReadOptions
{
    private readonly Option<string> timeZone = new("--time-zone")
    {
        Description = "As data.time_zone.",
        HelpName = "ZONE",
    };
    private readonly Option<string> dateFormat = new("--date-format")
    {
        Description = "As data.date_format.",
        HelpName = "FORMAT",
    };
    private readonly Option<string[]> missing = new("--missing")
    {
        Description = "As data.missing. Repeatable.",
        HelpName = "MARKER",
    };
    private readonly Option<string> columns = new("--columns")
    {
        Description = "As data.columns.",
        HelpName = "NAME,NAME,…",
    };

    /// <param name="subject">Whose unit the option --units gives.</param>
    public ReadOptions(string subject) =>
        Units = new("--units")
        {
            Description = $"The {subject}'s unit, as data.units in a site file.",
            HelpName = "UNIT",
        };

    public Option<string> Units { get; }

    public Option[] All => [Units, timeZone, dateFormat, missing, columns];

    /// <summary>It names no variable yet, and so no unit.</summary>
    public ReadRequest RequestOf(ParseResult parsed, Place? place)
    {
        string? zone = parsed.GetValue(timeZone);
        string? format = parsed.GetValue(dateFormat);
        if (zone is not null && !Zones.IsKnown(zone))
            throw new SettingsException($"--time-zone must be {Zones.Expected}, not \"{zone}\".");
        if (format is not null && TimeSpelling.ProblemWith(format) is string expected)
            throw new SettingsException($"--date-format must be {expected}, not \"{format}\".");
        return new ReadRequest([], place)
        {
            TimeZone = zone,
            DateFormat = format,
            Missing = parsed.GetValue(missing) ?? [],
            Columns = parsed.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
        };
    }

    /// <summary>
    /// Runs a reader. Its messages name a site file's settings, so this adds the option that stands for one.
    /// </summary>
    public T Explaining<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ReadException error) when (OptionMeantBy(error) is { } option)
        {
            throw new ReadException($"{error.Message} (Here, {SettingOf(option)} is the option {option.Name}.)", error);
        }
    }

    private Option? OptionMeantBy(ReadException error) =>
        Array.Find(All, option => error.Message.Contains(SettingOf(option), StringComparison.Ordinal));

    private static string SettingOf(Option option) => "data." + option.Name[2..].Replace('-', '_');
}
