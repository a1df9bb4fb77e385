using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Opens a board by the name that <c>--target</c> gives it.</summary>
public static class BoardLinks
{
    public const string Targets = "emulator, emulator:scalar, qemu, qemu:pty or serial:PORT";

    private const string SerialPrefix = "serial:";

    /// <param name="target">One of <see cref="Targets"/>.</param>
    /// <param name="imagePath">Only QEMU uses it; null finds the image that firmware/build.sh made.</param>
    /// <param name="realTime">Gives the emulator a running clock. Every other board has one anyway.</param>
    /// <exception cref="BoardLinkException">The board is missing, busy or silent.</exception>
    public static IBoardLink Open(string target, string? imagePath = null, bool realTime = false)
    {
        string name = target.ToLowerInvariant();
        return name switch
        {
            "emulator" or "emulator:vector" or "emulator:scalar" => new EmulatorLink(new EmulatorOptions
            {
                ScalarLanes = name == "emulator:scalar",
                ClockUs = realTime ? EmulatorOptions.StartWallClock() : null,
            }),
            "qemu" or "qemu:pty" => new QemuLink(imagePath ?? QemuLink.FindImage(), throughPty: name == "qemu:pty"),
            _ when name.StartsWith(SerialPrefix, StringComparison.Ordinal) && name != SerialPrefix =>
                new SerialLink(target[SerialPrefix.Length..]),
            _ => throw new InputException("--target", $"{InputException.Quote(target)} is not a board", $"Give {Targets}."),
        };
    }
}
