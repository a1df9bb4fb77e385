using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using LowThrust.Boards.Mps2;

namespace LowThrust.Hil;

/// <summary>One qemu-system-arm, which cannot outlive this process however that ends.</summary>
internal sealed partial class QemuProcess : IDisposable
{
    public const string BenchFile = "bench", SocketFile = "link";

    private const string Program = "qemu-system-arm", Ended = "QEMU has ended";

    // QEMU's monitor reads our end of a pipe. When that closes, even because we were killed, the monitor is told to quit.
    private const string Tether = $$"""
        trap '' INT HUP PIPE
        { cat; echo quit; } 2>/dev/null | { "$@"; echo "{{Ended}}"; } 2>&1
        rm -rf -- "$0"
        """;

    private readonly Process _shell;
    private readonly ConcurrentQueue<string> _complaints = new();
    private volatile string? _ptyPath;
    private volatile bool _hasEnded;

    /// <param name="folder">Holds the bench file and the socket. It is removed when QEMU ends.</param>
    /// <param name="imagePath">An absolute path.</param>
    /// <param name="throughPty">Put the UART on a new pseudo-terminal, in place of the socket.</param>
    public QemuProcess(string folder, string imagePath, bool throughPty)
    {
        string[] arguments =
        [
            "-c", Tether, folder, Program, "-M", "mps2-an500,memory-backend=bench", "-icount", "shift=0", "-kernel", imagePath,
            "-object", $"memory-backend-file,id=bench,size={BenchLayout.RamBytes},mem-path={BenchFile},share=on",
            "-display", "none", "-monitor", "stdio", "-serial", throughPty ? "pty" : $"unix:{SocketFile}",
        ];
        _shell = Process.Start(new ProcessStartInfo("/bin/sh", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        StreamReader output = _shell.StandardOutput;
        new Thread(() => Listen(output)) { IsBackground = true, Name = Program }.Start();
    }

    public string? PtyPath => _ptyPath;

    public static void CheckInstalled()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (OperatingSystem.IsWindows() || !folders.Any(folder => File.Exists(Path.Combine(folder, Program))))
        {
            throw new BoardLinkException($"{Program} is not on the PATH. Install it (on Windows, inside WSL), or use --target emulator.");
        }
    }

    public void ThrowIfEnded()
    {
        if (_hasEnded)
        {
            throw new BoardLinkException($"QEMU stopped: {(_complaints.TryPeek(out string? first) ? first : "it gave no reason")}");
        }
    }

    public void ResetMachine()
    {
        ThrowIfEnded();
        _shell.StandardInput.WriteLine("system_reset");
    }

    public void Dispose()
    {
        _shell.StandardInput.BaseStream.Close();
        if (!_shell.WaitForExit(TimeSpan.FromSeconds(5)))
        {
            _shell.Kill(entireProcessTree: true);
            _shell.WaitForExit();
        }

        _shell.Dispose();
    }

    [GeneratedRegex(@"char device redirected to (\S+)")]
    private static partial Regex PtyNotice();

    [GeneratedRegex("qemu[a-z-]*: (?!warning)(.+)")]
    private static partial Regex Complaint();

    private void Listen(StreamReader output)
    {
        using StreamReader owned = output;
        while (output.ReadLine() is { } line && !line.EndsWith(Ended, StringComparison.Ordinal))
        {
            if (PtyNotice().Match(line) is { Success: true } notice)
            {
                _ptyPath = notice.Groups[1].Value;
            }
            else if (Complaint().Match(line) is { Success: true } complaint)
            {
                _complaints.Enqueue(complaint.Groups[1].Value);
            }
        }

        _hasEnded = true;
    }
}
