using System.Text.Json.Nodes;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;

namespace Exceed.Cli.Tests;

/// <summary>Headless Chromium, found on the path, which can resolve no host.</summary>
internal sealed class Browser : IDisposable
{
    public Browser()
    {
        var options = new ChromeOptions { BinaryLocation = Find("chromium") };
        options.AddArguments(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--disable-dev-shm-usage",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND"
        );
        if (Environment.IsPrivilegedProcess)
            options.AddArgument("--no-sandbox");
        options.SetLoggingPreference(LogType.Browser, LogLevel.All);
        options.SetLoggingPreference(LogType.Performance, LogLevel.All);
        Driver = new ChromeDriver(
            ChromeDriverService.CreateDefaultService(Path.GetDirectoryName(Find("chromedriver"))),
            options
        );
    }

    public ChromeDriver Driver { get; }

    public IEnumerable<string> Console => Driver.Manage().Logs.GetLog(LogType.Browser).Select(entry => entry.Message);

    /// <summary>The addresses asked for since the last look, but for data that is within the page.</summary>
    public string[] Requests() =>
        [
            .. Driver
                .Manage()
                .Logs.GetLog(LogType.Performance)
                .Select(entry => JsonNode.Parse(entry.Message)["message"])
                .Where(message => (string)message["method"] == "Network.requestWillBeSent")
                .Select(message => (string)message["params"]["request"]["url"])
                .Where(address => !address.StartsWith("data:", StringComparison.Ordinal)),
        ];

    public void Open(string file)
    {
        Driver.Navigate().GoToUrl("about:blank");
        Requests();
        Driver.Navigate().GoToUrl(new Uri(file));
    }

    /// <summary>As the browser does when it is about to print.</summary>
    public void Unfold() => Driver.ExecuteScript("window.dispatchEvent(new Event('beforeprint'))");

    public void Resize(int width) =>
        Driver.ExecuteCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            new()
            {
                ["width"] = width,
                ["height"] = 800,
                ["deviceScaleFactor"] = 1,
                ["mobile"] = false,
            }
        );

    public string Text(string selector) => Driver.FindElement(By.CssSelector(selector)).Text;

    public int Count(string selector) => Driver.FindElements(By.CssSelector(selector)).Count;

    public void Dispose() => Driver.Dispose();

    private static string Find(string program)
    {
        string found = Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        Machine.Require(found is not null, $"{program} on the path");
        return found;
    }
}
