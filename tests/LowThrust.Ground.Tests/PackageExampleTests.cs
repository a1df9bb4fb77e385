using LowThrust.Core;

namespace LowThrust.Ground.Tests;

public sealed class PackageExampleTests : IDisposable
{
    /// <summary>Stands for the system's, so that the example's lines compile unchanged.</summary>
    private StringWriter Console { get; } = new();

    public void Dispose() => Console.Dispose();

    [Fact]
    public void The_example_in_the_package_is_this_code_and_schedules_a_day()
    {
        var forces = new ForceModel { Body = Body.Earth, Shadow = ShadowModel.Cylinder, EpochTtS = 827_280_069.184 }; // 2026-03-20T12:00Z
        var thruster = new Thruster { ThrustN = 0.015, IspS = 1300, DryMassKg = 140, ShadowMarginS = 30 };
        var start = new OrbitState(timeS: 0, Orbit.From(new KeplerianElements(6878, 0.001, 0.925, 0, 0, 0)), massKg: 150);
        var scheduler = new Scheduler<ScalarLanes>(forces, thruster, Accuracy.Refined, start, endS: 86_400);
        var alongVelocity = Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0)));
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[128];
        Status status = scheduler.Next(alongVelocity, events, out int count); // InProgress would mean: call again for more
        foreach (ScheduleEvent next in events[..count]) { Console.WriteLine($"{next.TimeS,8:F1} s  {next.Kind}"); }
        Console.WriteLine($"{status}: a = {scheduler.State.Orbit.SemiMajorAxisKm:F1} km");

        string[] example = File.ReadAllText(Repository.PathOf("core/LowThrust.Core/README.md")).Split("```")[1].Trim().Split('\n')[3..];
        string source = File.ReadAllText(Repository.PathOf("tests/LowThrust.Ground.Tests/PackageExampleTests.cs"));
        Assert.Contains(string.Join("\n        ", example), source, StringComparison.Ordinal);
        Assert.InRange(example.Length, 5, 9);
        Assert.Equal(Epoch.Parse("2026-03-20T12:00Z").TtS, forces.EpochTtS);
        Assert.Equal(Status.Done, status);
        Assert.InRange(Console.ToString().AsSpan().Count("BurnStart"), 15, 17);
    }
}
