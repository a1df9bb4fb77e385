using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>Builds commands as frames ready for the wire, numbering them in order. Times are those of <see cref="BoardTime"/>.</summary>
public sealed partial class CommandWriter
{
    private const int Acknowledged = SpacePacket.AckAcceptance | SpacePacket.AckCompletion;
    private const int ChunkBytes = 224;

    /// <summary>Not zero, which other ground systems take by default, so that each can tell its own answers.</summary>
    private const int Source = 1;

    public PacketForm Form { get; set; } = PacketForm.Pus;

    /// <summary>The sequence count that the next command will carry.</summary>
    public int NextCount { get; set; }

    /// <summary>The number by which the board knows a plan.</summary>
    public static uint IdOf(in FlightPlan plan) => PlanImage.IdOf(ImageOf(plan));

    /// <summary>On a bench, restarts the application as a reset would. Its reply is the <see cref="EventId.Booted"/> event.</summary>
    /// <param name="wipeStorage">Also forget the plan, the parameters and the propellant used.</param>
    /// <param name="timeScale">Zero for lockstep, with the clock at zero; 1 for real time; more for scaled time.</param>
    public byte[] Restart(bool wipeStorage, int timeScale = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(timeScale);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(timeScale, ushort.MaxValue);
        return Frame(
            CommandId.Restart, new RestartCommand { Key = CommandKeys.Restart, WipeStorage = wipeStorage, TimeScale = timeScale }, 0);
    }

    public byte[] Step(in StepCommand step) => Frame(CommandId.Step, step, 0);

    /// <summary>In lockstep, makes the next write to storage stop after so many bytes and the application restart.</summary>
    public byte[] CutPower(int afterBytes) => Frame(CommandId.CutPower, new CutPowerCommand { AfterBytes = afterBytes }, 0);

    public byte[] ReportTiming() => Frame(CommandId.ReportTiming, [], 0);

    public byte[] Ping() => Frame(CommandId.Ping, []);

    /// <summary>
    /// A ping for a board that has not answered. One that knows only the legacy form is silent until it hears that form, and then says that
    /// the APID is wrong: see <see cref="Packet.IsApidRefusal"/>.
    /// </summary>
    public byte[] PingAgain() => Form == PacketForm.Legacy ? Ping() : [.. new CommandWriter { Form = PacketForm.Legacy }.Ping(), .. Ping()];

    public byte[] ReportHousekeeping() => Frame(CommandId.ReportHousekeeping, []);

    public byte[] GetParameter(ParameterId id) => Frame(CommandId.GetParameter, new ParameterRequest { Id = id });

    public byte[] SetParameter(ParameterId id, double value) =>
        Frame(CommandId.SetParameter, new ParameterValue { Id = id, Value = value });

    /// <summary>The time now, or at the latest pulse. In lockstep, now is the latest step.</summary>
    public byte[] SetTime(long timeUs, bool atPulse = false, bool acknowledge = false) =>
        Frame(CommandId.SetTime, new TimeCommand { TimeUs = timeUs, AtPulse = atPulse }, acknowledge ? Acknowledged : 0);

    public byte[] Fix(in NavigationFix fix, bool acknowledge = false) => Frame(CommandId.Fix, fix, acknowledge ? Acknowledged : 0);

    public byte[] ReportPath() => Frame(CommandId.ReportPath, []);

    /// <summary>For real and scaled time, at least once in <see cref="ParameterId.SensorTimeoutS"/>.</summary>
    public byte[] Sensors(in SensorReadings readings) => Frame(CommandId.Sensors, readings, 0);

    /// <summary>The plan's chunks, then its validation, then its activation. Any of them may be sent again.</summary>
    public IReadOnlyList<byte[]> Upload(in FlightPlan plan) => Upload(ImageOf(plan));

    public byte[] Arm(uint planId) => Frame(CommandId.Arm, new ArmCommand { Key = CommandKeys.Arm, PlanId = planId });

    public byte[] Disarm() => Frame(CommandId.Disarm, []);

    internal static byte[] ImageOf(FlightPlan plan)
    {
        Span<byte> image = stackalloc byte[PlanImage.MaxBytes];
        Wire wire = Wire.Writing(image);
        PlanImage.Transfer(ref wire, ref plan);
        return image[..wire.Position].ToArray();
    }

    internal List<byte[]> Upload(byte[] image)
    {
        var frames = new List<byte[]>();
        for (int offset = 0; offset < image.Length; offset += ChunkBytes)
        {
            ReadOnlySpan<byte> chunk = image.AsSpan(offset, Math.Min(ChunkBytes, image.Length - offset));
            frames.Add(Frame(CommandId.UploadPlan, [(byte)(offset >> 8), (byte)offset, .. chunk]));
        }

        uint id = PlanImage.IdOf(image);
        frames.Add(Frame(CommandId.ValidatePlan, new ValidateCommand { Length = image.Length, PlanId = id }));
        frames.Add(Frame(CommandId.ActivatePlan, new ActivateCommand { PlanId = id }));
        return frames;
    }

    internal byte[] Frame<T>(CommandId id, T data, int ackFlags = Acknowledged)
        where T : struct, IWired
    {
        Span<byte> bytes = stackalloc byte[PusPacket.MaxCommandDataBytes];
        Wire wire = Wire.Writing(bytes);
        data.Transfer(ref wire);
        return wire.Failed
            ? throw new ArgumentException($"{id} does not fit a packet.", nameof(data))
            : Frame(id, bytes[..wire.Position], ackFlags);
    }

    internal byte[] Frame(CommandId id, ReadOnlySpan<byte> payload, int ackFlags = Acknowledged)
    {
        ReadOnlySpan<byte> listOfOne = Form == PacketForm.Legacy || !PusServices.IsList(id) ? []
            : id == CommandId.ReportHousekeeping ? [1, PusServices.StructureId] : [1];
        Span<byte> packet = stackalloc byte[SpacePacket.MaxBytes], frame = stackalloc byte[Framing.MaxFrameBytes];
        Span<byte> data = packet[PusPacket.HeaderBytes(Form, isCommand: true)..];
        listOfOne.CopyTo(data);
        payload.CopyTo(data[listOfOne.Length..]);
        int length = Form == PacketForm.Pus
            ? PusPacket.SealCommand(packet, id, NextCount, ackFlags, Source, listOfOne.Length + payload.Length)
            : SpacePacket.SealCommand(packet, id, NextCount, ackFlags, payload.Length);
        NextCount = (NextCount + 1) & SpacePacket.CountMask;
        return frame[..Framing.Encode(packet, length, frame, 0)].ToArray();
    }
}
