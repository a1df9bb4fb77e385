using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace LowThrust.Cli.Tests;

/// <summary>The command as it is for a user with no checkout.</summary>
public sealed partial class InstalledTests : IDisposable
{
    private const string AbsentPort = "/dev/no-such-board";

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> VerbNames
    {
        get
        {
            var root = new RootCommand();
            Verbs.AddAll(root);
            return [.. root.Subcommands.Select(verb => verb.Name)];
        }
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(VerbNames))]
    public void The_example_in_a_verbs_help_runs_in_an_empty_folder(string verb)
    {
        string[] lines = CommandRun.Of(verb, "--help").Output.Split("Example:")[1]
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Contains(lines, line => line.StartsWith($"lowthrust {verb}", StringComparison.Ordinal));
        foreach (string line in lines.Select(ForThisMachine))
        {
            // With no board, an example can get only as far as opening its port, which comes after reading its files.
            (int exitCode, string error) = RunInFolder(line);
            Assert.True(line.Contains(AbsentPort) ? error.Contains(AbsentPort) : exitCode == 0, $"{line}: exit {exitCode}: {error}");
        }
    }

    [Fact]
    public void The_examples_and_the_suite_are_written_whole_and_an_edited_file_is_kept()
    {
        CommandRun.Of("examples", folder.Root).Expect(0);
        IEnumerable<string> rigFolders = Directory.GetDirectories(Repository.PathOf("hil"))
            .Where(path => Directory.GetFiles(path, "*.csproj").Length == 0);
        foreach (string source in rigFolders.Append(Repository.PathOf("examples")).SelectMany(path => Directory.GetFiles(path)))
        {
            Assert.Equal(File.ReadAllBytes(source), File.ReadAllBytes(folder.PathOf(Path.GetRelativePath(Repository.Root, source))));
        }

        string edited = folder.Write("examples/leo-day.toml", "mine");
        CommandRun.Of("examples", folder.Root).Expect(0, "leo-day.toml differs");
        Assert.Equal("mine", File.ReadAllText(edited));
    }

    /// <summary>No real port is touched, and the long runs are cut short. The tests of the boards and the packages fly in QEMU.</summary>
    private static string ForThisMachine(string line) => UdpPort().Replace(SerialPort().Replace(line, AbsentPort), _ => FreePort())
        .Replace("qemu:pty", "emulator").Replace("qemu", "emulator")
        .Replace("--runs 1000", "--runs 1").Replace("hil/suite ", "hil/suite/conjunction-while-coasting.toml ");

    private static string FreePort()
    {
        using var socket = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return $"{((IPEndPoint)socket.Client.LocalEndPoint!).Port}";
    }

    [GeneratedRegex(@"(?<=--udp(-to)? )\S+")]
    private static partial Regex UdpPort();

    [GeneratedRegex(@"/dev/tty\w+")]
    private static partial Regex SerialPort();

    // The working folder belongs to the whole process, so each line gets a process of its own.
    private (int ExitCode, string Error) RunInFolder(string line)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "lowthrust.dll");
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [program, .. line.Split(' ').Skip(1)])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.BeginOutputReadLine();

        // Only a guard against a hang: no example takes ten seconds of a core.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(8));
        using CancellationTokenRegistration stop = patience.Token.Register(process.Kill);
        string error = "";
        while (process.StandardError.ReadLine() is { } said)
        {
            // A verb that serves until it is stopped has done its part once it listens.
            error += said;
            if (said.Contains("Ctrl-C stops it"))
            {
                process.Kill();
                process.WaitForExit();
                return (0, error);
            }
        }

        process.WaitForExit();
        return (process.ExitCode, error);
    }
}
