using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

/// <summary>The options that choose a board and say how it is wired and clocked.</summary>
internal sealed class BenchOptions
{
    private const int MaxTimeScale = 1000;

    private readonly Option<string> target = Target();
    private readonly Option<string> image = Image();
    private readonly Option<string> rig =
        Parameters.File("--rig", "The Raspberry Pi's wiring. Its port is the target unless --target is given.");
    private readonly Option<int?> timeScale =
        Parameters.Whole(
            "--time-scale", "Run the board on its own clock: 1 is real time, more is faster. [default: lockstep]", 1, MaxTimeScale);

    public static Option<string> Target() =>
        new("--target") { Description = $"The board: {BoardLinks.Targets}. [default: emulator]", HelpName = "BOARD" };

    public static Option<string> Image() =>
        Parameters.File("--image", "The firmware for QEMU. [default: artifacts/firmware/mps2-an500.elf]");

    /// <summary>Refuses an image that the board would not run, since a pass would then be taken for that image's.</summary>
    public static IBoardLink Open(string board, string? imagePath, bool realTime = false) =>
        imagePath is null || board.StartsWith("qemu", StringComparison.OrdinalIgnoreCase)
            ? BoardLinks.Open(board, imagePath, realTime)
            : throw new InputException("--image", $"only QEMU loads one, not {InputException.Quote(board)}", "Give --target qemu.");

    public static JsonObject? ToJson(JitterSummary? jitter) => jitter is null ? null : new JsonObject
    {
        ["ticks"] = jitter.Ticks,
        ["p50_ms"] = jitter.MedianMs,
        ["p99_ms"] = jitter.P99Ms,
        ["max_ms"] = jitter.MaxMs,
    };

    public static string ToText(JitterSummary jitter) =>
        $"{jitter.Ticks} ticks, late by {jitter.MedianMs:F2} ms (median), {jitter.P99Ms:F2} ms (99%), {jitter.MaxMs:F2} ms (worst)";

    public void AddTo(Command verb)
    {
        foreach (Option option in (Option[])[target, image, rig, timeScale])
        {
            verb.Add(option);
        }
    }

    /// <summary>Reads the rig file. Call this before checking the outputs, which may replace no input.</summary>
    public RigFile? ReadInputs(VerbContext context)
    {
        if (context.Get(image) is { } path && File.Exists(path))
        {
            ProtectedInputs.Add(path);
        }

        return context.Get(rig) is { } rigPath ? RigFile.Read(rigPath) : null;
    }

    /// <summary>Opens the board and the wires, runs work on them with a progress bar, and closes them however it ends.</summary>
    public T Run<T>(VerbContext context, RigFile? wiring, string label, string? recordPath, Func<IBoardLink, RunOptions, T> work)
    {
        CancellationToken cancellation = context.Cancellation;
        using PiHarness? harness = wiring is null ? null : PiHarness.Open(wiring);
        string board = context.Get(target) ?? (wiring is null ? "emulator" : $"serial:{wiring.Port}");
        using IBoardLink link = Open(board, context.Get(image), realTime: context.Get(timeScale) is not null);
        return context.WithProgress(label, progress => work(link, new RunOptions
        {
            TimeScale = context.Get(timeScale) ?? 0,
            Harness = harness,
            RecordPath = recordPath,
            Progress = progress,
            Cancellation = cancellation,
        }));
    }
}
