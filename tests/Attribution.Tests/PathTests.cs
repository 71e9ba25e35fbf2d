namespace Exceed.Attribution.Tests;

public class PathTests
{
    /// <summary>
    /// The bound on single precision: 10⁻⁴ of the spread on every path, against Euler steps in doubles from the model's
    /// own coefficients.
    /// </summary>
    [Theory]
    [InlineData(2, false, 1, false)]
    [InlineData(5, true, 21, true)]
    [InlineData(15, false, 360, false)]
    [InlineData(16, true, 37, false)]
    [InlineData(31, false, 37, true)]
    [InlineData(32, false, 37, false)]
    public void The_vector_paths_equal_their_plain_twin(int knots, bool flat, int steps, bool bounded)
    {
        Fitted fitted = new KnownWorld(7, 24)
        {
            Form = new(knots, flat ? TailRule.Flat : TailRule.Linear, [new(true, true)]),
            EventSteps = steps,
            Memory = 0.5,
        }.Fit();
        Scenario scenario = fitted.Scenario with { Bounds = bounded ? new Bounds(0.17, 0.24) : Bounds.None };
        scenario.Window.Rows.Source[0] = fitted.Model.Target.Components[0].Basis.Low + 0.005;
        var noise = new NoiseBlock(steps);
        noise.Draw(new RandomStream(1, Purpose.Counterfactual), 0, new Colouring(fitted.Model.Correlation));

        foreach (bool held in new[] { false, true })
        {
            var tables = AdditiveTables.Of(scenario.Under(fitted.Model), scenario.Reference, held);
            foreach (AdditiveKernel block in EveryKernel(tables, noise))
            {
                for (int path = 0; path < NoiseBlock.Paths; path++)
                {
                    (double y, double x, double mean) = PlainPath.Run(fitted.Model, scenario, held, noise, path, steps);
                    Near.Equal(mean, tables.ReferenceMean + block.Warming[path], 0, 1e-4 * tables.ConditionalSpread);
                    Near.Equal(tables.InTargetKnots(y), block.Target[path], 0, 2e-5 * knots);
                    Near.Equal(tables.InSourceKnots(x), block.Source[path], 0, 2e-5 * knots);
                }
            }
        }
    }

    [Fact]
    public void An_ensemble_is_the_start_of_any_larger_one_on_any_threads()
    {
        Fitted fitted = new KnownWorld(1).Fit();
        Assert.Equal(
            fitted.Attribute(225).Paths.Warmings,
            fitted.Attribute(1000, new ParallelOptions { MaxDegreeOfParallelism = 3 }).Paths.Warmings[..225]
        );
    }

    [Fact]
    public void Paths_that_overflow_are_refused_and_read_nothing_outside_their_tables()
    {
        Fitted fitted = new KnownWorld(1) { Form = new(40, TailRule.Linear, [new(false, false)]) }.Fit();
        fitted.Model.Source.Relaxation[0] = -1e6;
        Assert.Contains("run away", Assert.Throws<AttributionException>(() => fitted.Attribute(300)).Message);
    }

    private static IEnumerable<AdditiveKernel> EveryKernel(AdditiveTables tables, NoiseBlock noise)
    {
        AdditiveKernel chosen = new();
        AdditiveKernel inMemory = new();
        AdditiveKernel inRegisters = new();
        chosen.Run(tables, noise.Coloured, noise.Source);
        inMemory.Start(tables);
        inMemory.Advance<PortableLanes, MemoryTable>(tables, 0, tables.Steps, noise.Coloured, noise.Source);
        if (!Avx2Table16.IsSupported || tables.TableLength > 32)
            return [chosen, inMemory];
        inRegisters.Start(tables);
        if (tables.TableLength > 16)
            inRegisters.Advance<PortableLanes, Avx2Table32>(tables, 0, tables.Steps, noise.Coloured, noise.Source);
        else
            inRegisters.Advance<PortableLanes, Avx2Table16>(tables, 0, tables.Steps, noise.Coloured, noise.Source);
        return [chosen, inMemory, inRegisters];
    }
}
