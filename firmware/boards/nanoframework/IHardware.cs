namespace LowThrust.Boards.Nano;

/// <summary>The pins and the serial port, which differ from one nanoFramework device to the next.</summary>
public interface IHardware
{
    /// <summary>A free-running count of microseconds.</summary>
    long ClockUs { get; }

    int BusMv { get; }

    int CurrentMa { get; }

    bool AttitudeReady { get; }

    bool Sunlit { get; }

    /// <summary>The next byte from the link, or -1. It never waits.</summary>
    int ReadByte();

    void Write(byte[] bytes, int length);

    /// <summary>Sets the enable line, and the throttle in thousandths.</summary>
    void Drive(bool enable, int throttle);
}
