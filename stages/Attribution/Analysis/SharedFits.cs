using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Exceed.Attribution.Fitting;

namespace Exceed.Attribution.Analysis;

/// <summary>
/// What the hindcasts, the bootstrap and the budget would each fit again of one model. The first to need a thing makes it, on its own thread,
/// and it goes when the model does. No result depends on which came first.
/// </summary>
internal sealed class SharedFits
{
    private static readonly ConditionalWeakTable<Equation, SharedFits> ByTarget = [];

    private readonly ConcurrentDictionary<(Increments, object), Lazy<object?>> made = new();

    public static SeasonSums SumsOf(Increments increments, Model model) =>
        Once(increments, model, typeof(SeasonSums), () => new SeasonSums(increments, model));

    /// <param name="key">All else that the thing depends on.</param>
    public static T Once<T>(Increments increments, Model model, object key, Func<T> make) =>
        (T)
            ByTarget
                .GetValue(model.Target, _ => new SharedFits())
                .made.GetOrAdd((increments, key), _ => new Lazy<object?>(() => make()))
                .Value!;
}
