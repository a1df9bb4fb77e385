namespace LowThrust.Flight.Tests;

/// <summary>A board's pins, clock, link and storage, all open to the test.</summary>
internal sealed class FakeHardware
{
    public Queue<byte> Input { get; } = new();

    public List<byte> Output { get; } = [];

    public byte[][] Slots { get; set; } = [.. Enumerable.Range(0, BoardLimits.Slots).Select(
        slot => Erased(slot < 2 ? BoardLimits.StateSlotBytes : BoardLimits.PlanSlotBytes))];

    public long ClockUs { get; set; }

    /// <summary>How far the clock has fallen behind the backup clock.</summary>
    public long LagUs { get; set; }

    public bool Permit { get; set; }

    public long PulseClockUs { get; set; } = -1;

    public bool IsOnBench { get; set; } = true;

    public bool Enable { get; set; }

    public bool WasEverEnabled { get; set; }

    public int Throttle { get; set; }

    public int Kicks { get; set; }

    /// <summary>Storage takes this many more bytes, and then no more.</summary>
    public int BytesUntilPowerLoss { get; set; } = int.MaxValue;

    /// <summary>As flash does, where a RAM keeps the old bytes beyond a torn write.</summary>
    public bool ErasesBeforeWriting { get; set; }

    /// <summary>The enable line each time that reports left, and when a plan was last written.</summary>
    public List<bool> EnableAtReports { get; } = [];

    public bool EnableAtPlanWrite { get; set; }

    private static byte[] Erased(int bytes) => [.. Enumerable.Repeat((byte)0xFF, bytes)];
}

internal readonly struct FakeBoard(FakeHardware hardware) : IBoard
{
    public long ClockUs => hardware.ClockUs;

    public long BackupClockUs => hardware.ClockUs + hardware.LagUs;

    public long PulseClockUs => hardware.PulseClockUs;

    public bool IsOnBench => hardware.IsOnBench;

    public bool Enable
    {
        get => hardware.Enable;
        set => hardware.WasEverEnabled |= hardware.Enable = value;
    }

    public bool Permit
    {
        get => hardware.Permit;
        set => hardware.Permit = value;
    }

    public uint WorkCount => 0;

    public int StackHighWaterBytes => 0;

    public int ReadByte() => hardware.Input.TryDequeue(out byte value) ? value : -1;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        hardware.EnableAtReports.Add(hardware.Enable);
        hardware.Output.AddRange(bytes);
    }

    public void SetThrottle(int thousandths) => hardware.Throttle = thousandths;

    public void ReadSensors(ref SensorReadings readings)
    {
    }

    public void ReadSlot(int slot, Span<byte> bytes) => hardware.Slots[slot].AsSpan(0, bytes.Length).CopyTo(bytes);

    public void WriteSlot(int slot, ReadOnlySpan<byte> bytes)
    {
        hardware.EnableAtPlanWrite = slot >= 2 ? hardware.Enable : hardware.EnableAtPlanWrite;
        if (hardware.BytesUntilPowerLoss < 0)
        {
            return;
        }

        if (hardware.ErasesBeforeWriting)
        {
            hardware.Slots[slot].AsSpan().Fill(0xFF);
        }

        bytes[..Math.Min(bytes.Length, hardware.BytesUntilPowerLoss)].CopyTo(hardware.Slots[slot]);
        hardware.BytesUntilPowerLoss -= bytes.Length;
    }

    public void KickWatchdog() => hardware.Kicks++;
}
