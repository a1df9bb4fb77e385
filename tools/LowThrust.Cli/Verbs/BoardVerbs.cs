using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Hil;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    private static void AddBoardVerbs(RootCommand root)
    {
        var port = new Option<string>("--port") { Description = "The serial port to answer on.", HelpName = "PORT", Required = true };
        Option<string> storage = Parameters.File("--storage", "Keep the plan, parameters and propellant used in this file between runs.");
        Option<int?> enablePin = Parameters.Whole("--enable-pin", "Drive the thruster's enable line on this GPIO pin.", 0, 1023);
        root.Add(new Verb(
            "board",
            "Stand in for the board: run the flight application behind a serial port until Ctrl-C.",
            "lowthrust board --port /dev/ttyUSB0 --storage board.slots",
            context => RunBoard(context, context.Get(port)!, context.Get(storage), context.Get(enablePin)))
        {
            port,
            storage,
            enablePin,
        });
    }

    private static ExitCode RunBoard(VerbContext context, string port, string? storagePath, int? pinNumber)
    {
        using BoardStorage storage = storagePath is null ? new BoardStorage() : new BoardStorage(storagePath);
        using EnablePin? pin = pinNumber is { } number ? new EnablePin(number) : null;
        using var board = new StandInBoard(port, storage, pin is null ? null : pin.Drive);
        CancellationToken cancellation = context.Cancellation;
        context.Error.WriteLine($"The flight application is listening on {port}. Ctrl-C stops it.");
        board.Run(cancellation);
        context.Report(
            new JsonObject { ["port"] = port, ["bytes_received"] = board.BytesReceived, ["bytes_sent"] = board.BytesSent },
            new Summary($"Stopped on {port}").Add("received", $"{board.BytesReceived} bytes").Add("sent", $"{board.BytesSent} bytes"));
        return ExitCode.Done;
    }
}
