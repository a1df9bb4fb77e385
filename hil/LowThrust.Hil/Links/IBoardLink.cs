namespace LowThrust.Hil;

/// <summary>The wires to one board: its serial line and, where the host can reach them, its enable pin, reset and power.</summary>
public interface IBoardLink : IDisposable
{
    /// <summary>For messages: "the emulator", "QEMU" or the port.</summary>
    string Name { get; }

    /// <summary>The level on the thruster's enable pin, or null where no wire carries it to the host.</summary>
    bool? EnableLine { get; }

    /// <summary>The level on the second line, to the switch in the thruster's supply, or null likewise.</summary>
    bool? PermitLine => null;

    /// <summary>Whether <see cref="Reset"/> and <see cref="CutPowerAfter"/> work.</summary>
    bool CanReset { get; }

    /// <summary>The power has failed as <see cref="CutPowerAfter"/> arranged: the pin is low and the board silent until a reset.</summary>
    bool PowerIsCut { get; }

    /// <exception cref="BoardLinkException">The link is broken.</exception>
    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Returns what has arrived, or zero after the timeout. A board that cannot answer any more returns zero at once.</summary>
    /// <exception cref="BoardLinkException">The link is broken.</exception>
    int Read(Span<byte> buffer, TimeSpan timeout);

    /// <summary>Boots the board again. Its storage is kept; its RAM and any bytes under way are lost.</summary>
    void Reset();

    /// <summary>Lets this many more bytes reach storage, and cuts the power as the next one is written. A reset cancels it.</summary>
    void CutPowerAfter(int storageBytes);
}

/// <summary>A board cannot be reached. The message says why and what to do.</summary>
public sealed class BoardLinkException(string message, Exception? cause = null) : IOException(message, cause);
