using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Exceed.Benchmarks;
using Perfolizer.Horology;

if (args is ["compare", .. var rest] && rest.Length is 0 or 2)
{
    return Comparison.Run(
        rest.ElementAtOrDefault(0) ?? "../shared/cases/synthetic-hourly/synthetic-hourly.yaml",
        rest.ElementAtOrDefault(1) ?? "../shared/baseline/attribute.py"
    );
}
if (args is ["default", string site, string reference, _, ..])
    return DefaultModel.Run(site, reference, programs: args[3..]);
if (args is ["growth", string program])
    return Growth.Run(program, few: 44, many: 440);
if (args is ["growth", string built, string few, string many])
    return Growth.Run(built, int.Parse(few), int.Parse(many));
if (args is ["regions"])
    return Regions.Run("paper", rounds: 3, []);
if (args is ["regions", string model, string rounds, .. var cases])
    return Regions.Run(model, int.Parse(rounds), cases);
if (args is ["century"])
    return Century.Run(rows: 64, columns: 128);
if (args is ["kernels"])
{
    Job job = Job
        .Default.WithToolchain(InProcessEmitToolchain.Instance)
        .WithWarmupCount(3)
        .WithIterationCount(10)
        .WithIterationTime(TimeInterval.FromMilliseconds(120));
    return BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(job)).HasCriticalValidationErrors ? 1 : 0;
}
Console.Error.WriteLine(
    "From the repository's root: dotnet run -c Release --project tests/Benchmarks -- compare [SITE.yaml "
        + "REFERENCE.py] | default SITE.yaml REFERENCE.py PROGRAM... | growth PROGRAM [FEW MANY] | "
        + "regions [MODEL ROUNDS CASE...] | century | kernels"
);
return 2;
