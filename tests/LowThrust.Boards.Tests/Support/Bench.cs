using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Boards.Tests;

/// <summary>The least that drives a board in lockstep: healthy sensors, one perfect fix, and no plant.</summary>
internal sealed class Bench(IBoardLink link)
{
    private static readonly SensorReadings Healthy = new() { BusMv = 28_000, CurrentMa = 1000, Sunlit = true, AttitudeReady = true };

    private readonly PacketReader _reader = new();

    public static string Image => Tool.Artifact("firmware/mps2-an500.elf");

    public static Scenario LowOrbit => ScenarioFile.Read(Repository.PathOf("tests/LowThrust.Boards.Tests/Fixtures/low-orbit-day.toml"));

    public CommandWriter Commands { get; } = new();

    public List<Packet> Heard { get; } = [];

    public static IBoardLink Open(string target) => BoardLinks.Open(target, Image);

    public static FlightPlan PlanOf(Scenario scenario, Accuracy accuracy)
    {
        var plan = new FlightPlan
        {
            Forces = scenario.Forces,
            Thruster = scenario.Thruster,
            Accuracy = accuracy,
            WetMassKg = scenario.Start.MassKg,
            EndS = scenario.DurationS,
        };
        Assert.True(plan.TrySetSteering(scenario.Steering!.ToSteering()));
        return plan;
    }

    /// <summary>Sends a frame, and returns the first report after it that holds a <typeparamref name="T"/>.</summary>
    public T Ask<T>(byte[] frame)
        where T : struct
    {
        link.Write(frame);
        byte[] buffer = new byte[4096];
        for (int first = Heard.Count; ;)
        {
            int count = link.Read(buffer, TimeSpan.FromSeconds(60));
            Assert.True(count > 0, $"No {typeof(T).Name} came from {link.Name}.");
            Heard.AddRange(_reader.Push(buffer.AsSpan(0, count)));
            if (Heard.Skip(first).FirstOrDefault(packet => packet.Data is T) is { Data: T data })
            {
                return data;
            }
        }
    }

    public StepDone Step(long clockUs) => Ask<StepDone>(Commands.Step(new StepCommand { ClockUs = clockUs, Sensors = Healthy }));

    public void Restart(bool wipeStorage)
    {
        link.Write(Commands.Restart(wipeStorage));
        Step(0);
    }

    public uint ActivePlanId() => Ask<Housekeeping>(Commands.ReportHousekeeping()).PlanId;

    public void Upload(in FlightPlan plan) => link.Write([.. Commands.Upload(plan).SelectMany(frame => frame)]);

    /// <summary>Wipes the board and arms it with a plan and a fix.</summary>
    public StepDone Launch(Scenario scenario, Accuracy accuracy)
    {
        Restart(wipeStorage: true);
        FlightPlan plan = PlanOf(scenario, accuracy);
        Upload(plan);
        long epochUs = BoardTime.ToUs(scenario.Forces.EpochTtS, 0);
        CartesianState state = scenario.Start.Orbit.ToCartesian(scenario.MuKm3S2);
        link.Write(Commands.SetTime(epochUs));
        link.Write(Commands.Fix(new NavigationFix { TimeUs = epochUs, PositionKm = state.PositionKm, VelocityKmS = state.VelocityKmS }));
        link.Write(Commands.Arm(CommandWriter.IdOf(plan)));
        return Step(0);
    }

    /// <summary>Steps from one wake to the next until a condition holds.</summary>
    public StepDone StepUntil(StepDone step, Func<StepDone, bool> isDone)
    {
        for (int steps = 0; !isDone(step); steps++)
        {
            Assert.True(steps < 10_000 && step.WakeClockUs != long.MaxValue, "The board never got there.");
            step = Step(step.WakeClockUs);
        }

        return step;
    }
}
