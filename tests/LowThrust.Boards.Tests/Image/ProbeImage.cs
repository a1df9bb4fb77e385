using System.Globalization;

namespace LowThrust.Boards.Tests;

/// <summary>A program built on the probe's meter, linked for QEMU.</summary>
public class ProbeImage : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public ProbeImage(string projectFolder, string assembly) => Tool.Run(
        Repository.PathOf("firmware/link.sh"),
        $"{projectFolder}/bin/Release/net10.0/{assembly}.dll", "firmware/runtime/cortex-m7/unlimited.ld", Path);

    public string Path => _folder.PathOf("probe.elf");

    /// <summary>The values that it prints, by name.</summary>
    public ILookup<string, long> Run(string input = "")
    {
        using var qemu = new Tool(
            "qemu-system-arm", "-M", "mps2-an500", "-display", "none", "-monitor", "none", "-serial", "stdio", "-no-reboot",
            "-icount", "shift=0", "-kernel", Path);
        return qemu.Finish(input).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .ToLookup(words => words[0], words => long.Parse(words[1], CultureInfo.InvariantCulture));
    }

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }
}
