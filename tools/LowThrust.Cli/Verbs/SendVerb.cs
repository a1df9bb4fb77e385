using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

internal static class SendVerb
{
    private const string Usage = "ping, status, upload SCENARIO, arm [PLAN_ID], disarm, get [NAME], set NAME VALUE, time UTC, "
        + "fix SCENARIO, path [OEM], conjunction CDM or cancel-avoidance";

    private const double UsualMaxPc = 1e-5;

    /// <summary>Carries out a command and returns what to show, as names and values.</summary>
    private delegate JsonObject Order(OperatorConsole board);

    public static Verb Create()
    {
        var words = new Argument<string[]>("COMMAND") { Description = $"One of {Usage}.", Arity = ArgumentArity.OneOrMore };
        var port = new Option<string>("--port") { Description = "The board's serial port.", HelpName = "PORT" };
        var udp = new Option<string>("--udp") { Description = "Or where 'board' or 'bridge' takes commands.", HelpName = "[HOST:]PORT" };
        Option<double?> radius = new CdmParameters().Radius;
        Option<double?> maxPc =
            Parameters.Number("--max-pc", "For a conjunction, the probability to get under. [default: 1e-5]", 1e-30, 0.999);
        return new Verb(
            "send",
            "Command a running board over a serial port or UDP.",
            "lowthrust send --port /dev/ttyACM0 upload examples/leo-campaign.toml",
            Run)
        {
            words, port, udp, radius, maxPc,
        };

        ExitCode Run(VerbContext context)
        {
            string[] given = context.Get(words);
            Order order =
                Parse([given[0].ToLowerInvariant(), .. given[1..]], context, context.Get(radius), context.Get(maxPc) ?? UsualMaxPc);
            using IBoardLink link = Open(context.Get(port), context.Get(udp));
            JsonObject json = order(new OperatorConsole(link));
            var summary = new Summary($"{link.Name}: {given[0]} done");
            foreach ((string name, JsonNode? value) in json)
            {
                summary.Add(name, value?.ToString() ?? "");
            }

            json.Insert(0, "status", "done");
            context.Report(json, summary);
            return ExitCode.Done;
        }
    }

    private static IBoardLink Open(string? port, string? udp) => (port, udp) switch
    {
        (not null, null) => BoardLinks.Open($"serial:{port}", null),
        (null, not null) => new UdpLink(UdpAddress.Parse("--udp", udp)),
        _ => throw new InputException("send", "it needs exactly one way to the board", "Give either --port or --udp."),
    };

    /// <summary>All is checked before the port is opened, so that a slip sends nothing.</summary>
    private static Order Parse(string[] words, VerbContext context, double? radiusM, double maxPc) => words switch
    {
        ["ping"] => Ping,
        ["status"] => Status,
        ["upload", var path] => Upload(path, context),
        ["arm"] => board => Arm(board, board.Ask<Housekeeping>(board.Commands.ReportHousekeeping()).PlanId),
        ["arm", var id] => Arm(id),
        ["disarm"] => board => StatusAfter(board, board.Commands.Disarm()),
        ["get"] => Get(Enum.GetValues<ParameterId>()),
        ["get", var name] => Get(ParameterNames.Parse(name)),
        ["set", var name, var value] => Set(ParameterNames.Parse(name), value),
        ["time", var utc] => Time(utc),
        ["fix", var path] => Fix(path, context),
        ["path"] => PredictedPath(null, context),
        ["path", var oem] => PredictedPath(oem, context),
        ["conjunction", var path] => Conjunction(CdmFile.Read(path, radiusM), maxPc, context),
        ["cancel-avoidance"] => board => StatusAfter(board, board.Commands.CancelAvoidance()),
        _ => throw new InputException("send", $"{InputException.Quote(string.Join(' ', words))} is not a command", $"Give {Usage}."),
    };

    private static JsonObject Ping(OperatorConsole board)
    {
        long began = Stopwatch.GetTimestamp();
        board.Send(board.Commands.Ping());
        return new JsonObject { ["round_trip_ms"] = Math.Round(Stopwatch.GetElapsedTime(began).TotalMilliseconds, 2) };
    }

    private static JsonObject Status(OperatorConsole board)
    {
        Housekeeping state = board.Ask<Housekeeping>(board.Commands.ReportHousekeeping());
        return new JsonObject
        {
            ["mode"] = Spelling.Of(state.Mode),
            ["thruster"] = Spelling.Of(state.Phase),
            ["plan_id"] = $"{state.PlanId:X8}",
            ["propellant_used_kg"] = state.PropellantUsedKg,
            ["thrust_scale"] = state.ThrustScale,
            ["bad_frames"] = state.BadFrames,
        };
    }

    private static JsonObject StatusAfter(OperatorConsole board, params IEnumerable<byte[]> frames)
    {
        board.Send(frames);
        return Status(board);
    }

    private static Order Upload(string path, VerbContext context)
    {
        Scenario scenario = ScenarioFile.Read(path, Verbs.ReadExtraKeys);
        context.Warn(scenario.Warnings);
        if (scenario.Steering?.Nodes.Length > FlightPlan.MaxNodes)
        {
            throw new InputException(
                path, $"the board holds {FlightPlan.MaxNodes} nodes, and this has more", "Upload the pattern in parts.");
        }

        FlightSetup setup = SetupFile.Read(scenario);
        FlightPlan plan = FlightPlans.Of(setup)[0].Plan;
        return board => StatusAfter(
            board, [.. board.Commands.Upload(plan), .. setup.Parameters.Select(set => board.Commands.SetParameter(set.Key, set.Value))]);
    }

    private static Order Time(string utc) => Epoch.TryParse(utc, TimeScale.Utc, out Epoch now, out string problem)
        ? board => StatusAfter(board, board.Commands.SetTime(BoardTime.ToUs(now.TtS, 0), acknowledge: true))
        : throw new InputException(InputException.Quote(utc), problem, Epoch.Hint);

    /// <summary>The scenario's orbit at its epoch, as good as a usual receiver's.</summary>
    private static Order Fix(string path, VerbContext context)
    {
        Scenario scenario = ScenarioFile.Read(path, Verbs.ReadExtraKeys);
        context.Warn(scenario.Warnings);
        CartesianState state = scenario.Start.Orbit.ToCartesian(scenario.MuKm3S2);
        var fix = new NavigationFix
        {
            TimeUs = BoardTime.ToUs(scenario.Forces.EpochTtS, 0),
            PositionKm = state.PositionKm,
            VelocityKmS = state.VelocityKmS,
            PositionSigmaKm = 1e-3 * OrbitFit.UsualPositionSigmaM,
            VelocitySigmaKmS = 1e-3 * OrbitFit.UsualVelocitySigmaMS,
        };
        return board => StatusAfter(board, board.Commands.Fix(fix, acknowledge: true));
    }

    private static Order PredictedPath(string? oem, VerbContext context)
    {
        OutputFile.Check(oem);
        return board =>
        {
            PublishedPath path = board.AskForPath(out int points);
            if (points == 0)
            {
                throw new NoAnswerException("no_path", "the board took the request, but published no path. Check its mode with 'status'.");
            }

            context.Warn(oem is null ? [] : path.WriteOem(oem, "the board"));
            return new JsonObject { ["points"] = points, ["file"] = oem };
        };
    }

    private static Order Conjunction(Cdm cdm, double maxPc, VerbContext context)
    {
        context.Warn(Assessment.Of(cdm).Warnings);
        return board => StatusAfter(board, board.Commands.Conjunction(cdm, maxPc));
    }

    private static Order Arm(string text) => uint.TryParse(text, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint id)
        ? board => Arm(board, id)
        : throw new InputException(
            "arm", $"{InputException.Quote(text)} is not a plan's id", "Give the eight hexadecimal digits that upload printed.");

    private static JsonObject Arm(OperatorConsole board, uint planId) => StatusAfter(board, board.Commands.Arm(planId));

    private static Order Get(params ParameterId[] ids) => board => new JsonObject(
        ids.Select(
            id => KeyValuePair.Create(ParameterNames.Of(id), (JsonNode?)board.Ask<ParameterValue>(board.Commands.GetParameter(id)).Value)));

    private static Order Set(ParameterId id, string text)
    {
        double value = ParameterNames.ParseValue(id, text);
        return board =>
        {
            board.Send(board.Commands.SetParameter(id, value));
            return Get(id)(board);
        };
    }
}
