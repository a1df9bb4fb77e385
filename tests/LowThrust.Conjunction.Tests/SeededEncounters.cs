using System.Globalization;
using LowThrust.Hil;
using static System.FormattableString;

namespace LowThrust.Conjunction.Tests;

/// <summary>
/// Conjunctions during coasts, spirals, transfers and holds, each with a reset, a flame-out or a lost attitude in its avoidance burn.
/// Setting LOWTHRUST_ENCOUNTERS to "FIRST COUNT" flies other seeds.
/// </summary>
public class SeededEncounters
{
    private const double RevolutionS = 5700;

    /// <summary>By default one of each job, two with repeated resets, and two whose cheapest burn comes too late to repeat.</summary>
    public static TheoryData<int> Seeds => Environment.GetEnvironmentVariable("LOWTHRUST_ENCOUNTERS")?.Split(' ') is [var first, var count]
        ? [.. Enumerable.Range(int.Parse(first, CultureInfo.InvariantCulture), int.Parse(count, CultureInfo.InvariantCulture))]
        : [0, 1, 2, 3, 1040, 1091, 1067, 2008];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_is_avoided_and_the_flight_passes_every_verdict(int seed)
    {
        TestCase testCase = Case(seed);
        FlightResult flight = FlightRun.Emulate(testCase.Conjunctions!.Prepare(testCase.Setup));
        IEnumerable<string> events = flight.Board.Events.Where(one => one.Data.Id.ToString().StartsWith("Avoid", StringComparison.Ordinal))
            .Select(one => Invariant($"{one.Data.Id} at {one.TimeS:F0} s"));
        string[] failed = [.. testCase.Judge(flight).Where(check => !check.Passed).Select(check => $"{check.Name}: {check.Detail}")];
        Assert.True(failed.Length == 0, string.Join('\n', [.. failed, .. events, .. flight.Setup.Faults.Select(fault => $"{fault}")]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_guided_board_that_is_never_told_fails_the_verdict(int seed)
    {
        TestCase testCase = Case(seed);
        FlightSetup untold = testCase.Conjunctions!.Prepare(testCase.Setup) with { Commands = [], Faults = [] };
        Assert.Contains(testCase.Judge(FlightRun.Emulate(untold)), check => check is { Name: "avoids", Passed: false });
    }

    private static TestCase Case(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => least + (most - least) * random.NextDouble();
        double axisKm = Between(6778, 7078);
        string job = (seed % 4) switch
        {
            0 => "steering = { law = 'coast' }",
            1 => "steering = { law = 'constant', frame = 'tnh', direction = [1, 0, 0] }",
            2 => Invariant($"target = {{ a_km = {axisKm + Between(-12, 12)} }}"),
            _ => Invariant($"target = {{ a_km = {axisKm}, hold = true, box = {{ a_km = 12 }} }}"),
        };
        string text = Invariant($$"""
            epoch = 2027-{{random.Next(1, 13):00}}-11T06:00:00Z
            duration_days = 2.2
            orbit = { a_km = {{axisKm}}, e = 0.001, i_deg = {{Between(30, 100)}}, raan_deg = {{Between(0, 360)}}, true_anomaly_deg = 45 }
            spacecraft = { mass_kg = 150, dry_mass_kg = 130, area_m2 = 2 }
            forces = { shadow = "cone", gravity_degree = 12, sun_moon = true, drag = true, srp = true }
            simulation = { forces = "real", fix_interval_s = 600, position_noise_m = 10, velocity_noise_m_s = 0.02 }
            {{job}}
            [thruster]
            thrust_n = {{Between(0.015, 0.05)}}
            isp_s = 1500
            min_burn_s = 120
            max_burn_s = 1500
            min_coast_s = 300
            warm_up_s = 30
            shadow_margin_s = 10

            """);
        double tcaS = Between(7, 14) * RevolutionS;
        for (int count = random.Next(1, 5); count > 0; count--, tcaS += Between(0.02, 3) * RevolutionS)
        {
            string file = Repository.PathOf(random.Next(2) == 0 ? "examples/crossing.cdm" : "examples/head-on.xml");
            text += Invariant($"[[conjunction]]\nfile = '{file}'\nat_s = 3000\ntca_s = {tcaS}\nupset = true\n");
        }

        using var scratch = new ScratchFolder();
        TestCase testCase = TestCase.Read(scratch.Write("case.toml", text));
        return testCase with { Setup = testCase.Setup with { Seed = seed }, Budget = null };
    }
}
