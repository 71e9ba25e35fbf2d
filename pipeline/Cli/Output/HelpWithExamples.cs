using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Exceed.Cli.Output;

internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private static readonly Dictionary<string, string[]> Examples = new()
    {
        ["exceed"] = ["init heat", "run demo -C heat", "run --help"],
        ["init"] = ["init heat"],
        ["new"] =
        [
            "new paris-2019 --at 48.8,2.3 --start 2019-07-20",
            "new sydney-2020 --at -33.8,150.7 --start 2019-12-30 --data arco",
            "new run1 --data files cordex/*.nc --at 48.8,2.3",
        ],
        ["events"] = ["events demo"],
        ["run"] =
        [
            "run demo",
            "run demo --set fit.knots=20",
            "run demo --set fit.model=extended --set event.kind=maximum",
            "run demo --until fit --json",
            "run demo-region --executor slurm",
        ],
        ["sweep"] = ["sweep demo --over fit.knots=7,14,28 --over fit.tail=linear,flat"],
        ["robustness"] = ["robustness demo"],
        ["compare"] = ["compare era5 station model-a model-b"],
        ["rarity"] = ["rarity tx3x.csv --year 2003", "rarity txx.csv --year 2021 --cooler 1.2 --estimator standard"],
        ["synthesis"] = ["synthesis changes.csv", "synthesis ratios.csv --ratio --figure ratios.png"],
        ["catalogue"] = ["catalogue demo", "catalogue demo --set event.kind=mean"],
        ["status"] = ["status demo --set fit.knots=20"],
        ["graph"] = ["graph demo"],
        ["inspect"] = ["inspect era5.nc", "inspect era5.nc --variable z@500 --at 48.8,2.3"],
        ["slurm-job"] = ["run demo-region --executor slurm"],
        ["gc"] = ["gc --dry-run"],
        ["testbed"] = ["testbed", "testbed --scale 0.1"],
        ["validate"] = ["validate", "validate --records 2", "validate --against events.csv --site site.yaml"],
    };

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = new HelpAction().Invoke(parseResult);
        string[] examples = Examples[parseResult.CommandResult.Command.Name];
        string lines = string.Concat(examples.Select(example => $"\n  exceed {example}"));
        parseResult.InvocationConfiguration.Output.WriteLine($"Examples:{lines}");
        return code;
    }
}
