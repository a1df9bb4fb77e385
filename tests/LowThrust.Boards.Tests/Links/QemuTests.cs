namespace LowThrust.Boards.Tests;

public sealed class QemuTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    /// <summary>A copy of the image, whose path marks this test's QEMU among any others.</summary>
    private readonly string _image;

    public QemuTests()
    {
        _image = _folder.PathOf("an image, with $odd 'marks'.elf");
        File.Copy(Bench.Image, _image);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Closing_the_link_ends_QEMU_and_removes_its_files()
    {
        string folder;
        using (new QemuLink(_image))
        {
            folder = WorkingFolder(Assert.Single(Machines()));
            Assert.True(Directory.Exists(folder));
        }

        Assert.Empty(Machines());
        Assert.False(Directory.Exists(folder));
    }

    [Fact]
    public void QEMU_does_not_outlive_a_killed_host()
    {
        using var host = new Tool("dotnet", Tool.Cli, "fly", Repository.Case("gto-pattern"), "--target", "qemu", "--image", _image);
        Tool.WaitUntil(() => Machines().Count == 1, "QEMU to start");
        string folder = WorkingFolder(Machines()[0]);

        host.Signal("KILL");

        Tool.WaitUntil(() => Machines().Count == 0 && !Directory.Exists(folder), "QEMU to end");
    }

    [Fact]
    public void A_QEMU_that_dies_is_an_error_and_not_a_silence()
    {
        using var link = new QemuLink(_image);
        Tool.Run("/bin/sh", "-c", $"kill -KILL {Path.GetFileName(Assert.Single(Machines()))}");
        Assert.Contains("gone away", Assert.Throws<BoardLinkException>(() => link.Read(new byte[1], TimeSpan.FromSeconds(60))).Message);
    }

    [Fact]
    public void A_file_that_is_not_the_image_is_refused()
    {
        Assert.Contains("no such image", Refusal(_folder.PathOf("missing.elf")));
        Assert.Contains("not an image", Refusal(_folder.Write("empty.elf", "")));
        Assert.Contains("not an image", Refusal(Tool.Artifact("firmware/nucleo-h753zi.elf")));
        Assert.Contains("not an image", Refusal(Tool.Artifact("firmware/nucleo-h753zi.bin")));
    }

    [Fact]
    public void An_image_cut_short_is_refused()
    {
        File.WriteAllBytes(_image, File.ReadAllBytes(_image)[..^1]);
        Assert.Contains("not an image", Refusal(_image));
    }

    [Fact]
    public void A_fault_in_the_image_is_named_and_leaves_no_QEMU()
    {
        // The vectors open the first segment. Clearing the reset vector's Thumb bit makes the first instruction fault.
        byte[] elf = File.ReadAllBytes(_image);
        elf[BitConverter.ToInt32(elf, BitConverter.ToInt32(elf, 28) + 4) + 4] &= 0xFE;
        File.WriteAllBytes(_image, elf);
        Assert.Contains("hard fault", Refusal(_image));
        Assert.Empty(Machines());
    }

    private static string Refusal(string image) => Assert.Throws<BoardLinkException>(() => new QemuLink(image)).Message;

    private static string WorkingFolder(string process) => new DirectoryInfo($"{process}/cwd").LinkTarget!;

    private List<string> Machines() => [.. Directory.EnumerateDirectories("/proc").Where(IsOurMachine)];

    private bool IsOurMachine(string process)
    {
        try
        {
            string[] arguments = File.ReadAllText($"{process}/cmdline").Split('\0');
            return arguments[0] == "qemu-system-arm" && arguments.Contains(_image);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
