using System.CommandLine;
using System.Net;
using System.Text.Json.Nodes;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    private static void AddBoardVerbs(RootCommand root)
    {
        root.Add(Board());
        root.Add(Bridge());
        root.Add(DictionaryVerb.Create());
    }

    private static Verb Board()
    {
        var port = new Option<string>("--port") { Description = "The serial port to answer on.", HelpName = "PORT" };
        var udp = new UdpOptions();
        Option<string> storage = Parameters.File("--storage", "Keep the plan, parameters and propellant used in this file between runs.");
        Option<int?> enablePin = Parameters.Whole("--enable-pin", "Drive the thruster's enable line on this GPIO pin.", 0, 1023);
        return new Verb(
            "board",
            "Stand in for the board: run the flight application behind a serial port, UDP or both, until Ctrl-C.",
            "lowthrust board --udp 10025 --storage board.slots",
            Run)
        {
            port, udp.Listen, udp.Subscriber, storage, enablePin,
        };

        ExitCode Run(VerbContext context)
        {
            using UdpGateway? gateway = udp.Open(context);
            if (gateway is null && context.Get(port) is null)
            {
                throw new InputException("board", "nothing could reach it", "Give a serial --port, a --udp port, or both.");
            }

            using BoardStorage slots = context.Get(storage) is { } path ? new BoardStorage(path) : new BoardStorage();
            using EnablePin? pin = context.Get(enablePin) is { } number ? new EnablePin(number) : null;
            using var board = new StandInBoard(context.Get(port), slots, pin is null ? null : pin.Drive, gateway);
            string?[] ways = [context.Get(port), gateway is null ? null : $"UDP {gateway.Local}"];
            string where = string.Join(" and ", ways.OfType<string>());
            CancellationToken cancellation = context.Cancellation;
            context.Error.WriteLine($"The flight application is listening on {where}. Ctrl-C stops it.");
            board.Run(cancellation);
            return ReportTraffic(context, where, context.Get(port), gateway, board.Traffic);
        }
    }

    private static Verb Bridge()
    {
        var port = new Option<string>("--port") { Description = "The board's serial port.", HelpName = "PORT", Required = true };
        var udp = new UdpOptions();
        udp.Listen.DefaultValueFactory = _ => UdpOptions.UsualPort;
        return new Verb(
            "bridge",
            "Offer a serial board's packets over UDP, as ground systems expect, until Ctrl-C.",
            "lowthrust bridge --port /dev/ttyACM0 --udp 10025 --udp-to 10015",
            Run)
        {
            port, udp.Listen, udp.Subscriber,
        };

        ExitCode Run(VerbContext context)
        {
            using UdpGateway gateway = udp.Open(context)!;
            using ByteChannel board = SerialPorts.Open(context.Get(port)!);
            var relay = new Relay(serial: null, gateway);
            CancellationToken cancellation = context.Cancellation;
            context.Error.WriteLine($"The bridge to {context.Get(port)} is listening on UDP {gateway.Local}. Ctrl-C stops it.");
            relay.Run(board.Write, board.Read, cancellation);
            return ReportTraffic(context, $"UDP {gateway.Local}", context.Get(port), gateway, relay);
        }
    }

    private static ExitCode ReportTraffic(VerbContext context, string where, string? port, UdpGateway? gateway, Relay relay)
    {
        context.Report(
            new JsonObject
            {
                ["port"] = port,
                ["udp"] = gateway?.Local.ToString(),
                ["bytes_received"] = relay.BytesToBoard,
                ["bytes_sent"] = relay.BytesFromBoard,
            },
            new Summary($"Stopped on {where}").Add("received", $"{relay.BytesToBoard} bytes").Add("sent", $"{relay.BytesFromBoard} bytes"));
        return ExitCode.Done;
    }

    private sealed class UdpOptions
    {
        /// <summary>Where Yamcs's starter project sends its commands.</summary>
        public const string UsualPort = "10025";

        public Option<string> Listen { get; } = new("--udp")
        {
            Description = "Take commands here, one packet in each datagram, and answer their senders. A bare port is on loopback.",
            HelpName = "[HOST:]PORT",
        };

        public Option<string> Subscriber { get; } =
            new("--udp-to") { Description = "Also send every report here.", HelpName = "[HOST:]PORT" };

        public UdpGateway? Open(VerbContext context)
        {
            IPEndPoint? subscriber = context.Get(Subscriber) is { } to ? UdpAddress.Parse(Subscriber.Name, to) : null;
            if (context.Get(Listen) is not { } text)
            {
                return subscriber is null
                    ? null
                    : throw new InputException(Subscriber.Name, "a board is silent until it hears a command", $"Add --udp {UsualPort}.");
            }

            IPEndPoint listen = UdpAddress.Parse(Listen.Name, text, isListener: true);
            if (subscriber is not null && Obstacle(listen, subscriber) is { } obstacle)
            {
                throw new InputException(Subscriber.Name, $"reports from {listen} cannot go to {subscriber}", obstacle);
            }

            if (!IPAddress.IsLoopback(listen.Address))
            {
                context.Warn($"packets are not authenticated, so anyone who can reach {listen} can command the thruster.");
            }

            return new UdpGateway(listen, subscriber, warning => context.Warn(warning));
        }

        private static string? Obstacle(IPEndPoint listen, IPEndPoint subscriber)
        {
            bool isLoopback = IPAddress.IsLoopback(subscriber.Address);
            bool listensEverywhere = listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any);
            return subscriber.AddressFamily != listen.AddressFamily ? "Give both addresses in IPv4, or both in IPv6."
                : subscriber.Equals(listen) || (listensEverywhere && isLoopback && subscriber.Port == listen.Port)
                    ? "They would come back as commands. Give another port."
                : IPAddress.IsLoopback(listen.Address) && !isLoopback ? "Give --udp an address of this machine that is on that network."
                : null;
        }
    }
}
