using System.Diagnostics;

namespace LowThrust.Boards.Tests;

/// <summary>A program that a test started. Disposing it ends it. A program that is not installed fails the test.</summary>
internal sealed class Tool : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output, _error;

    public Tool(string program, params string[] arguments)
    {
        _process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _output = Collect(_process.StandardOutput);
        _error = Collect(_process.StandardError);
    }

    public static string Cli => Path.Combine(AppContext.BaseDirectory, "lowthrust.dll");

    public int Id => _process.Id;

    /// <summary>Standard output, of a run that must succeed.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using var tool = new Tool(program, arguments);
        (int exitCode, string output, string error) = tool.Finish();
        Assert.True(exitCode == 0, $"{program} exited with {exitCode}: {error}{output}");
        return output;
    }

    /// <summary>A file that a build script makes.</summary>
    public static string Artifact(string relativePath)
    {
        string path = Repository.PathOf($"artifacts/{relativePath}");
        Assert.True(File.Exists(path), $"{path} is missing. scripts/test.sh builds it.");
        return path;
    }

    public static void WaitUntil(Func<bool> condition, string what)
    {
        for (long endMs = Environment.TickCount64 + 60_000; !condition(); Thread.Sleep(10))
        {
            Assert.True(Environment.TickCount64 < endMs, $"Waited in vain for {what}.");
        }
    }

    public (int ExitCode, string Output, string Error) Finish(string input = "")
    {
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
        Assert.True(_process.WaitForExit(TimeSpan.FromMinutes(8)), $"{_process.StartInfo.FileName} did not end.");
        return (_process.ExitCode, _output.Result, _error.Result);
    }

    public void Signal(string name) => Run("/bin/sh", "-c", $"kill -{name} {Id}");

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private static Task<string> Collect(StreamReader reader) => Task.Factory.StartNew(
        reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
