using Exceed.Runner.Slurm;

namespace Exceed.Runner.Tests;

public class PollingTests
{
    [Fact]
    public void Slurm_is_soon_asked_only_once_a_minute()
    {
        List<double> asked = [0];
        for (int i = 0; i < 6; i++)
            asked.Add(asked[^1] + Submission.PauseAfter(TimeSpan.FromSeconds(asked[^1])).TotalSeconds);
        Assert.Equal([0, 5, 15, 35, 75, 135, 195], asked);
    }
}
