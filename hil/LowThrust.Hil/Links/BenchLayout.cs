namespace LowThrust.Boards.Mps2;

/// <summary>
/// QEMU models neither this machine's pins nor any memory that outlives it, so both are 32-bit words in its external RAM, which the host
/// backs with a file and maps. The image and the host compile this one file.
/// </summary>
internal static class BenchLayout
{
    public const uint Address = 0x60000000;
    public const int RamBytes = 16 << 20;

    /// <summary>The image writes <see cref="Version"/> here, and then counts each boot.</summary>
    public const int VersionOffset = 0, BootsOffset = 4;
    public const int EnableOffset = 8, ThrottleOffset = 12, PermitOffset = 32;

    /// <summary>The code of the latest fault, until the host clears it.</summary>
    public const int FaultOffset = 16;

    /// <summary>Zero, or which byte written to storage meets the loss of power, counting from one.</summary>
    public const int CutAtByteOffset = 20, PowerIsCutOffset = 24;

    /// <summary>Counts the bytes that the image has taken from its UART.</summary>
    public const int BytesTakenOffset = 28;
    public const int SlotsOffset = 4096;

    public const uint Version = 0x4C540001;
}
