using System.Diagnostics;
using Spectre.Console;

namespace LowThrust.Cli;

/// <summary>A bar on a terminal; elsewhere a line every few seconds.</summary>
internal static class Progress
{
    private const double LineIntervalS = 3;

    public static T Run<T>(TextWriter error, string label, Func<Action<double>, T> work) =>
        Terminal.IsInteractive(error) ? WithBar(error, label, work) : WithLines(error, label, work);

    private static T WithBar<T>(TextWriter error, string label, Func<Action<double>, T> work) =>
        Terminal.On(error).Progress().AutoClear(true).Start(bars =>
        {
            ProgressTask bar = bars.AddTask(Markup.Escape(label), maxValue: 1);
            return work(share => bar.Value = share);
        });

    /// <summary>Silent for the first seconds, which suits work that is nearly always quick.</summary>
    public static T WithLines<T>(TextWriter error, string label, Func<Action<double>, T> work)
    {
        var sinceLine = Stopwatch.StartNew();
        return work(share =>
        {
            lock (sinceLine)
            {
                if (sinceLine.Elapsed.TotalSeconds >= LineIntervalS)
                {
                    error.WriteLine($"{label}: {100 * share:F0}%");
                    sinceLine.Restart();
                }
            }
        });
    }
}
