using System.Diagnostics;

namespace LowThrust.FirmwareTool;

internal static class Binutils
{
    /// <summary>The lines that one of the ARM tools prints.</summary>
    public static string[] Run(string tool, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo($"arm-none-eabi-{tool}", arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Split('\n') : throw new IOException($"arm-none-eabi-{tool} failed.");
    }

    public static uint AddressOf(string symbol, string elfPath) =>
        Convert.ToUInt32(Run("nm", elfPath).Select(line => line.Split(' ')).Single(fields => fields[^1] == symbol)[0], 16);
}
