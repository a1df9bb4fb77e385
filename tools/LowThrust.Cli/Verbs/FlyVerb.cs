using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

internal sealed class FlyVerb
{
    private readonly Argument<string> file = Parameters.Scenario();
    private readonly BenchOptions bench = new();
    private readonly TrajectoryOutputs outputs = new();
    private readonly Option<int?> seed = Parameters.Whole("--seed", "Seeds the noise and the faults. [default: 1]", 0);
    private readonly Option<ArcKind?> method = Parameters.Choice<ArcKind>("--method", "The board's kind of arc. [default: refined]");
    private readonly Option<double?> tolerance =
        Parameters.Positive("--tolerance-m", "The board's error bound. [default: 10, or 2000 for analytic]");
    private readonly Option<string> record = Parameters.File("--record", "Record every packet, for replay and decode.");
    private readonly ReportOption report = new();

    public Verb Create()
    {
        var verb = new Verb(
            "fly", "Fly the flight software against the truth plant.", "lowthrust fly examples/leo-campaign.toml --report flight.html", Run)
        {
            file, seed, method, tolerance, record, report,
        };
        bench.AddTo(verb);
        outputs.AddTo(verb);
        return verb;
    }

    private static JsonObject ToJson(FlightResult flight, Trajectory truth, IReadOnlyList<Check> checks, string status)
    {
        JsonObject json = truth.ToJson(withSchedule: true);
        json["status"] = status;
        json["method"] = Spelling.Of(flight.Setup.Accuracy.Kind);
        json["seed"] = flight.Setup.Seed;
        json["thrust_in_shadow_s"] = flight.Plant.Orbit.ThrustInShadowS;
        json["drag_delta_v_km_s"] = flight.Plant.Orbit.DragDeltaVKmS;
        json["min_charge"] = flight.Plant.Battery.LeastCharge;
        json["time_outside_box_s"] = flight.Holds.Sum(hold => hold.OutsideS);
        json["shadow_margin_s"] = SafetyChecks.LeastShadowMarginS(flight);
        json["telemetry_sha256"] = flight.TelemetrySha256;
        json["thrust_scale_estimate"] = flight.Board.ThrustScale;
        json["prediction_error_m"] = flight.Board.WorstPredictionErrorM;
        json["events"] = new JsonObject(flight.Board.EventCounts.Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value)));
        json["checks"] = HilVerb.ToJson(checks);
        json["jitter"] = BenchOptions.ToJson(flight.Jitter);
        json["timing"] = flight.Board.Timing is not { TotalWork: > 0 } timing ? null : new JsonObject
        {
            ["ticks"] = timing.Ticks,
            ["total_work"] = timing.TotalWork,
            ["worst_tick_work"] = timing.WorstTickWork,
            ["stack_bytes"] = timing.StackHighWaterBytes,
        };
        if (flight.Scenario.Target is not null)
        {
            json["arrived"] = checks.Any(check => check is { Name: PlanChecks.ArrivalName, Passed: true });
            json["arrival_s"] = flight.Board.ArrivalS;
            json["final_mean"] = ResultJson.Elements(PlanChecks.MeanOrbit(flight));
        }

        return json;
    }

    private static Summary Summarise(FlightResult flight, Trajectory truth, string board, Check? arrival)
    {
        var summary = new Summary($"{flight.Scenario.File}: {flight.Plant.NowS / Scenario.DayS:G6} days on {board}, as the plant saw them");
        summary.Add("initial", truth.Initial).Add("final", truth.Final);
        if (arrival is not null)
        {
            string when = flight.Board.ArrivalS is { } arrivalS ? $"; the board reported it on day {arrivalS / Scenario.DayS:F2}" : "";
            summary.Add("target", $"{(arrival.Passed ? "reached" : "MISSED")}: {arrival.Detail}{when}");
        }

        foreach (HoldRecord hold in flight.Holds)
        {
            summary.Add("box", hold.EntryS is { } entryS
                ? $"held from day {entryS / Scenario.DayS:F2} to {hold.Phase.EndS / Scenario.DayS:F2}, with {hold.OutsideS:F0} s outside"
                : "never entered");
        }

        summary.Add("delta-v", $"{1e3 * truth.DeltaVKmS:F3} m/s, {truth.Initial.MassKg - truth.Final.MassKg:F3} kg of propellant");
        if (flight.Plant.Orbit.DragDeltaVKmS > 0)
        {
            summary.Add("drag", $"{1e3 * flight.Plant.Orbit.DragDeltaVKmS:F3} m/s");
        }

        summary.Add("burns", $"{Starts(flight):N0}, in {truth.Burns.Count:N0} pieces, {flight.ThrustS / 3600:F2} h in all");
        summary.Add("eclipses", $"{truth.Eclipses.Count}, with {flight.Plant.Orbit.ThrustInShadowS:0.###} s of thrust in shadow");
        string estimate = flight.Board.ThrustScale is { } scale ? $"; the board estimates {scale:F4}" : "";
        summary.Add("thrust", $"{flight.Scenario.Simulation.ThrustScale:F4} of its rating{estimate}");
        summary.Add("events", string.Join(", ", flight.Board.EventCounts.Select(count => $"{count.Value} {count.Key}")));
        if (flight.Board.Timing is { TotalWork: > 0 } timing)
        {
            summary.Add("work",
                $"{timing.TotalWork:N0} in all, {timing.WorstTickWork:N0} in the worst tick, {timing.StackHighWaterBytes} B of stack");
        }

        if (flight.Jitter is { } jitter)
        {
            summary.Add("jitter", BenchOptions.ToText(jitter));
        }

        return summary.Add("telemetry", $"SHA-256 {flight.TelemetrySha256}");
    }

    private static int Starts(FlightResult flight) =>
        flight.Plant.Burns.Where((burn, index) => index == 0 || flight.Plant.Burns[index - 1].EndS < burn.StartS).Count();

    private static IEnumerable<string> Warnings(FlightResult flight, IEnumerable<Check> checks) =>
    [
        .. checks.Where(check => !check.Passed && check.Name is not ("completes" or PlanChecks.ArrivalName))
            .Select(check => $"{check.Name}: {check.Detail}."),
        .. flight.Refusals.Distinct().Select(refusal => $"the board rejected {refusal}."),
        .. flight.Board.Concerns,
        .. NeverFired(flight),
    ];

    private static string[] NeverFired(FlightResult flight) =>
        flight is { Plant.Thruster.Pulses.Count: 0, Scenario.Steering.Law: not SteeringLaw.Coast }
            ? [$"the thruster never fired. The board said: {flight.Board.WhyCoasting ?? "nothing"}."]
            : [];

    private static NoAnswerException? Failure(FlightResult flight, Check? arrival) => flight.End switch
    {
        FlightEnd.Impact => (NoAnswerException)Ground.Failure.Of(Status.Impact, flight.Scenario, flight.Plant.NowS),
        FlightEnd.Escape => (NoAnswerException)Ground.Failure.Of(Status.Escape, flight.Scenario, flight.Plant.NowS),
        FlightEnd.Hang => new NoAnswerException(
            "hang", $"the board stopped answering at {flight.Plant.NowS:F0} s. Fly with --record and decode the log."),
        FlightEnd.PlanRefused => new NoAnswerException(
            "plan_refused", $"the board rejected {flight.Refusals[0]}, and every later attempt. docs/link.md explains the code."),
        _ when flight.Setup.Faults.Count == 0 && flight.Board.ScheduleFailures.ToList() is [var first, ..]
            && Ground.Failure.Of(first.Data, flight.Scenario, double.NaN) is NoAnswerException foreseen =>
            new(foreseen.Status, $"{foreseen.Message} The board foresaw this at {first.TimeS:F0} s."),
        _ when arrival is { Passed: false } => new NoAnswerException(
            "target_missed", $"the flight ends off its target, at {arrival.Detail}. 'lowthrust plan' says what would reach it."),
        _ when SafetyChecks.OfForbiddenThrust(flight).FirstOrDefault(check => !check.Passed) is { } broken =>
            new NoAnswerException("failed", $"the flight failed {broken.Name}: {broken.Detail}. Fly with --record and decode the log."),
        _ => null,
    };

    private ExitCode Run(VerbContext context)
    {
        Scenario scenario = context.ReadScenario(file);
        TestCase test = WithOptions(TestCase.Of(scenario), context);
        RigFile? wiring = bench.ReadInputs(context);
        outputs.Check(context, scenario, context.Get(record), context.Get(report));
        (FlightResult flight, string board) =
            bench.Run(context, wiring, "Flying", context.Get(record), (link, options) => (test.Fly(link, options), link.Name));

        IReadOnlyList<Check> checks = test.Judge(flight);
        Check? arrival = checks.FirstOrDefault(check => check.Name == PlanChecks.ArrivalName);
        NoAnswerException? failure = Failure(flight, arrival);
        Trajectory truth = flight.ToTrajectory() with { Warnings = [.. Warnings(flight, checks)] };
        context.Warn(truth.Warnings);
        outputs.Write(context, truth);
        report.Write(context, () => RigReports.Of(flight, truth, board, checks));
        context.Report(ToJson(flight, truth, checks, failure?.Status ?? "done"), Summarise(flight, truth, board, arrival));
        return failure is null ? ExitCode.Done : throw failure;
    }

    private TestCase WithOptions(TestCase test, VerbContext context)
    {
        Accuracy own = test.Setup.Accuracy;
        ArcKind kind = context.Get(method) ?? own.Kind;
        Accuracy accuracy = FlightPlans.AccuracyOf(kind, context.Get(tolerance) ?? (kind == own.Kind ? own.ToleranceM : null));
        FlightSetup setup = test.Setup with { Seed = context.Get(seed) ?? test.Setup.Seed, Accuracy = accuracy };
        return test with { Setup = setup, Budget = null };
    }
}
