using System.IO.MemoryMappedFiles;
using System.Net.Sockets;
using LowThrust.Boards.Mps2;

namespace LowThrust.Hil;

/// <summary>The Cortex-M7 image on QEMU's mps2-an500. Its pins and storage are the shared words of <see cref="BenchLayout"/>.</summary>
public sealed class QemuLink : IBoardLink
{
    private const string BuiltImage = "artifacts/firmware/mps2-an500.elf";
    private const int PatienceMs = 8000, LookEveryMs = 20;

    private readonly Stack<IDisposable> _owned = new();
    private readonly MemoryMappedViewAccessor _bench;
    private readonly QemuProcess _qemu;
    private readonly ByteChannel _channel;
    private readonly string _imagePath;
    private uint _bytesWritten;

    /// <param name="imagePath">An mps2-an500.elf.</param>
    /// <param name="throughPty">Reach the UART through a pseudo-terminal and the serial-port driver, as a real board is reached.</param>
    public QemuLink(string imagePath, bool throughPty = false)
    {
        _imagePath = imagePath;
        QemuProcess.CheckInstalled();
        CheckImage(imagePath);
        string folder = Directory.CreateTempSubdirectory("lowthrust-").FullName;
        try
        {
            string benchPath = Path.Combine(folder, QemuProcess.BenchFile);
            var file = Own(new FileStream(benchPath, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete));
            var map = MemoryMappedFile.CreateFromFile(
                file, null, BenchLayout.RamBytes, MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: true);
            _bench = Own(Own(map).CreateViewAccessor(0, BenchLayout.SlotsOffset));
            using Socket? listener = throughPty ? null : Listen(Path.Combine(folder, QemuProcess.SocketFile));
            _qemu = Own(new QemuProcess(folder, Path.GetFullPath(imagePath), throughPty));
            WaitUntil(() => Word(BenchLayout.BootsOffset) > 0 && Word(BenchLayout.VersionOffset) == BenchLayout.Version);
            _channel = Own(listener is null ? OpenPty() : new ByteChannel(Connect(listener), Name));
            if (throughPty)
            {
                // QEMU takes up to a second to notice that its pseudo-terminal is open, and drops bytes until then.
                WaitUntil(() => _channel.Answers(TimeSpan.FromSeconds(2)));
                ResetMachine();
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name => "QEMU";

    public bool? EnableLine => Word(BenchLayout.EnableOffset) != 0;

    public bool? PermitLine => Word(BenchLayout.PermitOffset) != 0;

    public bool CanReset => true;

    public bool PowerIsCut => Word(BenchLayout.PowerIsCutOffset) != 0;

    /// <summary>The image that firmware/build.sh made, in the checkout that holds the working folder or this program.</summary>
    public static string FindImage()
    {
        foreach (string start in (string[])[Environment.CurrentDirectory, AppContext.BaseDirectory])
        {
            for (string? folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
            {
                if (Path.Combine(folder, BuiltImage) is var path && File.Exists(path))
                {
                    return path;
                }
            }
        }

        throw new BoardLinkException($"There is no {BuiltImage}, and this copy of lowthrust carries no image. Use --target emulator, "
            + "which runs the same flight code, or name an image with --image (in a checkout, firmware/build.sh makes one).");
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (!PowerIsCut)
        {
            _channel.Write(bytes);
            _bytesWritten += (uint)bytes.Length;
        }
    }

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        long endMs = Environment.TickCount64 + (long)timeout.TotalMilliseconds;
        while (true)
        {
            ThrowIfFaulted();
            bool wasCut = PowerIsCut;
            long leftMs = Math.Max(endMs - Environment.TickCount64, 0);
            int count = _channel.Read(buffer, TimeSpan.FromMilliseconds(Math.Min(leftMs, LookEveryMs)));
            if (count > 0 || wasCut || leftMs <= LookEveryMs)
            {
                return count;
            }
        }
    }

    public void Reset()
    {
        // Bytes still queued for QEMU would reach the next boot.
        SpinWait.SpinUntil(() => Word(BenchLayout.BytesTakenOffset) == _bytesWritten, PatienceMs);
        ResetMachine();
    }

    public void CutPowerAfter(int storageBytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(storageBytes);
        _bench.Write(BenchLayout.CutAtByteOffset, (uint)storageBytes + 1);
    }

    public void Dispose()
    {
        while (_owned.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }

    private static void CheckImage(string path)
    {
        if (!File.Exists(path))
        {
            throw new BoardLinkException($"{path}: there is no such image. firmware/build.sh makes {BuiltImage}.");
        }

        // A 32-bit ELF header has the machine at byte 18, the entry point at 24, and the place and count of the final table at 32 and 48.
        using FileStream file = File.OpenRead(path);
        Span<byte> header = stackalloc byte[52];
        file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        bool isArm = header.StartsWith("\u007fELF\u0001"u8) && header[18] == 40;
        bool startsInFlash = BitConverter.ToUInt32(header[24..]) < 4 << 20;
        bool isWhole = BitConverter.ToUInt32(header[32..]) + 40L * BitConverter.ToUInt16(header[48..]) <= file.Length;
        if (!(isArm && startsInFlash && isWhole))
        {
            throw new BoardLinkException($"{path}: this is not an image for QEMU's mps2-an500. firmware/build.sh makes {BuiltImage}.");
        }
    }

    private static Socket Listen(string path)
    {
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        listener.Bind(new UnixDomainSocketEndPoint(path));
        listener.Listen();
        return listener;
    }

    // QEMU connects before it boots, so this never waits.
    private static NetworkStream Connect(Socket listener) => new(listener.Accept(), ownsSocket: true) { WriteTimeout = PatienceMs };

    private void ResetMachine()
    {
        uint boots = Word(BenchLayout.BootsOffset);
        _qemu.ResetMachine();
        WaitUntil(() => Word(BenchLayout.BootsOffset) != boots);
        _bench.Write(BenchLayout.CutAtByteOffset, 0u);
        _channel.Drain();
        _bytesWritten = Word(BenchLayout.BytesTakenOffset);
    }

    private ByteChannel OpenPty()
    {
        WaitUntil(() => _qemu.PtyPath is not null);
        return SerialPorts.Open(_qemu.PtyPath!);
    }

    private T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    private uint Word(int offset) => _bench.ReadUInt32(offset);

    private void WaitUntil(Func<bool> isDone)
    {
        for (long endMs = Environment.TickCount64 + PatienceMs; !isDone(); Thread.Sleep(2))
        {
            _qemu.ThrowIfEnded();
            ThrowIfFaulted();
            if (Environment.TickCount64 > endMs)
            {
                throw new BoardLinkException(
                    $"{_imagePath} did not start in {PatienceMs / 1000} s. Build it again with firmware/build.sh.");
            }
        }
    }

    private void ThrowIfFaulted()
    {
        if (Word(BenchLayout.FaultOffset) is not 0 and var code)
        {
            _bench.Write(BenchLayout.FaultOffset, 0u);
            string cause = code switch
            {
                1 => "an index out of range",
                2 => "an invalid argument",
                3 => "a division by zero",
                4 => "an arithmetic overflow",
                0x102 => "the watchdog",
                0x103 => "a hard fault, such as a stack overflow",
                _ => "an unexpected exception",
            };
            throw new BoardLinkException($"The flight image turned the thruster off and reset after {cause} (fault 0x{code:X}).");
        }
    }
}
