using Longevity.Cli;

namespace Longevity.Tests.Commands;

public class ProgressBarTests
{
    [Fact]
    public void The_bar_stays_on_one_line_and_leaves_it_blank()
    {
        using var terminal = new StringWriter();
        using (var bar = new ProgressBar(terminal))
        {
            bar.Draw([new("fitting", 2, 2), new("simulation", 1, 4)]);
            bar.Draw([new("fitting", 2, 2), new("simulation", 1, 4)]);
        }

        const string Line = "[###############...............] 3 of 6 steps  simulation";
        Assert.Equal(
            [Line, new(' ', Line.Length)],
            terminal.ToString().Split('\r', StringSplitOptions.RemoveEmptyEntries)
        );
    }
}
