namespace Exceed.Reanalysis.Services;

/// <summary>The user's key for ECMWF's services, and the CDS's address, from the environment or ~/.cdsapirc.</summary>
internal sealed class CopernicusKey(Connection connection)
{
    public const string Site = "https://cds.climate.copernicus.eu";
    public const string HowTo = Site + "/how-to-api";

    private readonly Lazy<Dictionary<string, string>> file = new(() => ReadFile(connection));

    /// <summary>Asked for only when something must be fetched, so cached data needs no key.</summary>
    public string Secret =>
        (connection.Variable("CDSAPI_KEY") ?? file.Value.GetValueOrDefault("key")) switch
        {
            null or "" => throw new ReadException(
                "No Copernicus key was found, so nothing was sent. "
                    + $"Make a free account and put its key in CDSAPI_KEY or ~/.cdsapirc, as {HowTo} shows. "
                    + "For a first look without one, use data.kind: open-meteo."
            ),
            string key when key.Contains(':') => throw Retired("The Copernicus key has the old form UID:KEY"),
            string key when key.Any(letter => letter is <= ' ' or > '~' or '<') => throw new ReadException(
                $"The Copernicus key holds spaces or other characters that no key has. Copy it again from {HowTo}."
            ),
            string key => key,
        };

    public Uri CdsRoot =>
        (connection.Variable("CDSAPI_URL") ?? file.Value.GetValueOrDefault("url") ?? Site + "/api").TrimEnd('/') switch
        {
            string url when url.EndsWith("/api/v2", StringComparison.Ordinal) => throw Retired(
                "The CDS's address ends in /api/v2"
            ),
            string url => Connection.Address(url, "CDSAPI_URL, or the url in ~/.cdsapirc,"),
        };

    public static ReadException Refused(string service) =>
        new(
            $"{service} did not accept the Copernicus key (401). "
                + $"Copy your current one from {HowTo} into CDSAPI_KEY or ~/.cdsapirc."
        );

    public static ReadException Unlicensed(string dataset) =>
        new(
            $"The licence of {dataset} has not been accepted (403). "
                + "It is separate from the account's terms: "
                + $"accept it at {Site}/datasets/{dataset}?tab=download#manage-licences, "
                + "and run again in a few minutes."
        );

    private static ReadException Retired(string what) =>
        new(
            $"{what}, which belongs to the system retired in September 2024, so nothing was sent. "
                + $"Get a new key and address from {HowTo}."
        );

    private static Dictionary<string, string> ReadFile(Connection connection)
    {
        string path = connection.Variable("CDSAPI_RC")
            ?? Path.Combine(
                connection.Variable(OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME") ?? ".",
                ".cdsapirc"
            );
        Dictionary<string, string> settings = [];
        foreach (string line in File.Exists(path) ? File.ReadAllLines(path) : [])
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [string name, string value])
                settings[name] = value.Trim('"', '\'');
        }
        return settings;
    }
}
