using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;

namespace LowThrust.Hil.Tests;

public class ShippedSuiteTests
{
    [Fact]
    public void It_passes_on_the_emulator() => Assert.Empty(EmulatorFailures());

    [Fact]
    public void It_passes_on_the_M7_through_a_pty_with_the_same_telemetry()
    {
        IReadOnlyList<CaseResult> emulated = Run("emulator", null);
        IReadOnlyList<CaseResult> booted = Run("qemu:pty", Repository.PathOf("artifacts/firmware/mps2-an500.elf"));
        Assert.Empty(Failures(booted));
        Assert.Equal(emulated.Select(result => result.Flight!.TelemetrySha256), booted.Select(result => result.Flight!.TelemetrySha256));
    }

    [Fact]
    public void It_has_every_kind_of_fault()
    {
        IEnumerable<FaultKind> kinds = Setups.ShippedSuite().SelectMany(test => test.Setup.Faults).Select(fault => fault.Kind);
        Assert.Equal(Enum.GetValues<FaultKind>(), kinds.Distinct().Order());
    }

    [Theory]
    [InlineData("IgnoresEclipses", "weak-thruster: no_thrust_in_shadow")]
    [InlineData("IgnoresMinCoast", "thruster-limits: thruster_limits")]
    [InlineData("ForgetsPlan", "reset-in-mid-burn: planned")]
    public void A_broken_flight_build_fails_it(string defect, string failure)
    {
        Assembly tests = new WithOtherFlight(BuildWith(defect)).LoadFromAssemblyName(typeof(ShippedSuiteTests).Assembly.GetName());
        MethodInfo run = tests.GetType(typeof(ShippedSuiteTests).FullName!)!
            .GetMethod(nameof(EmulatorFailures), BindingFlags.Static | BindingFlags.NonPublic)!;
        Assert.Contains((string[])run.Invoke(null, null)!, line => line.StartsWith(failure, StringComparison.Ordinal));
    }

    private static string[] EmulatorFailures() => Failures(Run("emulator", null));

    private static string[] Failures(IEnumerable<CaseResult> results) =>
        [.. results.SelectMany(result => result.Failures.Select(check => $"{result.Case.Name}: {check.Name}: {check.Detail}"))];

    private static IReadOnlyList<CaseResult> Run(string target, string? image)
    {
        using IBoardLink link = BoardLinks.Open(target, image);
        return Suite.Run(Setups.ShippedSuite(), link, new RunOptions());
    }

    private static string BuildWith(string defect)
    {
        string project = Repository.PathOf("firmware/LowThrust.Flight");
        string configuration = typeof(ShippedSuiteTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        string[] arguments =
        [
            "build", project, "-c", configuration, "--no-restore", "--no-dependencies", "-v:q", "-nodeReuse:false", "-p:RunAnalyzers=false",
            $"-p:FlightDefect={defect}",
        ];
        using Process build = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        string output = build.StandardOutput.ReadToEnd();
        build.WaitForExit();
        Assert.True(build.ExitCode == 0, output);
        return Directory.GetFiles(Path.Combine(project, "bin/defects", defect), "LowThrust.Flight.dll", SearchOption.AllDirectories)
            .Single();
    }

    /// <summary>Loads the rig and these tests a second time, on another build of the flight software.</summary>
    private sealed class WithOtherFlight(string flightPath) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) => assemblyName.Name switch
        {
            "LowThrust.Flight" => LoadFromAssemblyPath(flightPath),
            "LowThrust.Hil" or "LowThrust.Hil.Tests" =>
                LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, $"{assemblyName.Name}.dll")),
            _ => null,
        };
    }
}
