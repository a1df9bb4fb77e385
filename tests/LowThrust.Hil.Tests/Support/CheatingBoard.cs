using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil.Tests;

/// <summary>An emulator that flies another plan than it was given, or misreads its sensors, and lets the rig see nothing of it.</summary>
internal sealed class CheatingBoard(TestCase given) : IBoardLink
{
    private readonly EmulatorLink board = new();
    private readonly PacketReader reader = new();

    public Func<Scenario, Scenario>? Flies { get; init; }

    public Func<SensorReadings, SensorReadings>? Reads { get; init; }

    public bool IgnoresConjunctions { get; init; }

    public bool SpoilsUploads { get; init; }

    public bool HasOneClock { get; init; }

    /// <summary>It answers no step once its clock reads this.</summary>
    public long HangsAtUs { get; init; } = long.MaxValue;

    public string Name => "the cheating board";

    public bool? EnableLine => board.EnableLine;

    public bool? PermitLine => board.PermitLine;

    public bool CanReset => true;

    public bool PowerIsCut => false;

    /// <summary>The verdicts that it fails.</summary>
    public string[] Failures() => given.Failed(given.Fly(this));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        foreach (Packet command in reader.Push(bytes))
        {
            board.Write(Rewrite(command, new CommandWriter { NextCount = command.SequenceCount }));
        }
    }

    public int Read(Span<byte> buffer, TimeSpan timeout) => board.Read(buffer, timeout);

    public void Reset() => board.Reset();

    public void CutPowerAfter(int storageBytes) => board.CutPowerAfter(storageBytes);

    public void Dispose() => board.Dispose();

    private byte[] Rewrite(Packet command, CommandWriter writer)
    {
        switch (command.Data)
        {
            case StepCommand step when step.ClockUs >= HangsAtUs:
                return [];
            case StepCommand step when Reads is not null:
                return writer.Step(step with { Sensors = Reads(step.Sensors) });
            case LocatedConjunction located when IgnoresConjunctions:
                located.Conjunction.MaxProbability = 0.999;
                return writer.Frame(CommandId.LocatedConjunction, located);
            case var _ when command.Command == CommandId.LagClock && HasOneClock:
                return [];
            case ValidateCommand validate when SpoilsUploads:
                return writer.Frame(CommandId.ValidatePlan, validate with { PlanId = 1 });
            case ArmCommand when Flies is not null:
                FlightPlan plan = FlightPlans.Of(given.Setup with { Scenario = Flies(given.Setup.Scenario) })[0].Plan;
                return [.. new CommandWriter().Upload(plan).SelectMany(frame => frame), .. writer.Arm(CommandWriter.IdOf(plan))];
            default:
                byte[] frame = new byte[Framing.MaxFrameBytes];
                return frame[..Framing.Encode(command.Bytes.Span, command.Bytes.Length, frame, 0)];
        }
    }
}
