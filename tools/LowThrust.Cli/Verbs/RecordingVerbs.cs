using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

internal static class RecordingVerbs
{
    private enum Format
    {
        Text,
        Csv,
    }

    public static Verb Replay()
    {
        Argument<string> file = Log();
        Option<string> target = BenchOptions.Target(), image = BenchOptions.Image();
        return new Verb(
            "replay", "Feed a recording to the emulator and name the first packet that differs.", "lowthrust replay flight.ltlog", Run)
        {
            file, target, image,
        };

        ExitCode Run(VerbContext context)
        {
            FlightLog log = Read(context, file);
            if (!Hil.Replay.IsPossible(log))
            {
                throw new InputException(
                    context.Get(file),
                    "this was recorded in real or scaled time, which no run repeats exactly",
                    "Use 'lowthrust decode' on it.");
            }

            CancellationToken cancellation = context.Cancellation;
            using IBoardLink link = BenchOptions.Open(context.Get(target) ?? "emulator", context.Get(image));
            ReplayResult result = Hil.Replay.Run(log, link, cancellation);
            if (result.Difference is not null && log.Software != FlightSoftware.Identity)
            {
                context.Warn($"the recording was made with other flight software, {InputException.Quote(log.Software)}, and this is "
                    + $"{FlightSoftware.Identity}. Only the same software repeats a flight to the bit: replay it with the lowthrust "
                    + "that recorded it, or read it with 'lowthrust decode'.");
            }

            context.Report(ToJson(result, log), Summarise(result, $"{context.Get(file)} on {link.Name}"));
            return result.Difference is null ? ExitCode.Done : ExitCode.NoAnswer;
        }
    }

    public static Verb Decode()
    {
        Argument<string> file = Log();
        Option<Format?> format = Parameters.Choice<Format>("--format", "How to print the packets. [default: text]");
        Option<string> csv = Parameters.File("--csv", "Write the packets to a CSV file in place of printing them.");
        Option<string> oem = Parameters.File("--oem", "Write the last path that the board published, with its covariance, as an OEM.");
        return new Verb("decode", "Print the packets of a recording.", "lowthrust decode flight.ltlog --format csv", Run)
        {
            file, format, csv, oem,
        };

        ExitCode Run(VerbContext context)
        {
            FlightLog log = Read(context, file);
            string[] header = ["time_s", "source", "name", "count", "details", "arguments"];
            IEnumerable<LogLine> lines = LogText.Lines(log);
            IEnumerable<object?[]> rows =
                lines.Select(line => (object?[])[line.TimeS, line.Source, line.Name, line.SequenceCount, line.Details, line.Arguments]);
            if (context.Get(oem) is { } oemPath)
            {
                context.Warn(PathIn(log).WriteOem(oemPath, Path.GetFileName(context.Get(file))));
            }

            if (context.Get(csv) is { } path)
            {
                CsvTable.Write(path, header, rows);
            }

            if (context.WantsJson)
            {
                context.Report(
                    new JsonObject { ["whole"] = log.IsWhole, ["packets"] = new JsonArray([.. lines.Select(ToJson)]) }, new Summary(""));
            }
            else if (context.Get(format) == Format.Csv)
            {
                CsvTable.Write(context.Output, header, rows);
            }
            else if ((context.Get(csv) ?? context.Get(oem)) is null)
            {
                foreach (LogLine line in lines)
                {
                    context.Output.WriteLine(
                        $"{line.TimeS,16:F6} {line.Source,-5} {line.SequenceCount,5} {line.Name} {line.Arguments}".TrimEnd());
                }
            }

            return ExitCode.Done;
        }
    }

    private static PublishedPath PathIn(FlightLog log)
    {
        var path = new PublishedPath();
        foreach (LogEntry entry in log.Entries.Where(entry => entry.Kind == LogKind.FromBoard))
        {
            path.Hear(LogText.PacketOf(entry));
        }

        return path;
    }

    private static Argument<string> Log() => new("LOG") { Description = "A file written by --record." };

    private static FlightLog Read(VerbContext context, Argument<string> file)
    {
        FlightLog log = FlightLog.Read(context.Get(file));
        if (!log.IsWhole)
        {
            double endS = log.Entries is [.., var last] ? last.TimeS : 0;
            context.Warn($"the recording is cut short or damaged after {endS:F3} s. Its {log.Entries.Count} entries up to there are used.");
        }

        return log;
    }

    private static JsonObject ToJson(LogLine line) => new()
    {
        ["time_s"] = line.TimeS,
        ["source"] = line.Source,
        ["name"] = line.Name,
        ["count"] = line.SequenceCount,
        ["details"] = line.Details,
        ["arguments"] = line.Arguments,
    };

    private static JsonObject ToJson(ReplayResult result, FlightLog log) => new()
    {
        ["status"] = result.Difference is null ? "identical" : "differs",
        ["whole"] = log.IsWhole,
        ["recorded_with"] = log.Software,
        ["same_software"] = log.Software == FlightSoftware.Identity,
        ["packets_matched"] = result.PacketsMatched,
        ["difference"] = result.Difference is not { } difference ? null : new JsonObject
        {
            ["packet"] = difference.Number,
            ["time_s"] = difference.TimeS,
            ["recorded"] = difference.Recorded.ToString(),
            ["replayed"] = difference.Replayed?.ToString(),
        },
    };

    private static Summary Summarise(ReplayResult result, string title) => result.Difference is not { } difference
        ? new Summary($"{title}: all {result.PacketsMatched} packets are identical")
        : new Summary($"{title}: packet {difference.Number}, at {difference.TimeS:F6} s, is the first that differs")
            .Add("recorded", $"#{difference.Recorded.SequenceCount} {difference.Recorded}")
            .Add("replayed", difference.Replayed is { } replayed ? $"#{replayed.SequenceCount} {replayed}" : "nothing");
}
