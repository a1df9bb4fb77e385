using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace LowThrust.Benchmarks;

/// <summary>One of the C++ programs whose speed is the one to beat.</summary>
internal sealed class Peer
{
    private const int Runs = 5;

    private readonly string program;

    /// <exception cref="InvalidOperationException">It did not build.</exception>
    public Peer(string name)
    {
        program = Checkout.PathOf($"artifacts/benchmarks/{name}");
        Directory.CreateDirectory(Path.GetDirectoryName(program)!);
        string source = Checkout.PathOf($"tools/LowThrust.Benchmarks/peer/{name}.cpp");
        Output("g++", ["-std=c++17", "-O3", "-march=native", "-fno-math-errno", source, "-o", program]);
    }

    /// <summary>The fastest of a few runs, in each of which it picks its cheapest setting that stays within the error given.</summary>
    public JsonNode Best(params object[] arguments) => Enumerable.Range(0, Runs)
        .Select(_ => JsonNode.Parse(Output(program, arguments.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)!)))!)
        .MinBy(run => (double)run["seconds_per_run"]!)!;

    private static string Output(string program, IEnumerable<string> arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}.");
    }
}
