using LowThrust.Core;
using static LowThrust.Ground.Tests.Samples;

namespace LowThrust.Ground.Tests;

public sealed class EphemerisFileTests : IDisposable
{
    private const string Oem = """
        CCSDS_OEM_VERS = 2.0
        META_START
        OBJECT_NAME = A
        CENTER_NAME = EARTH
        REF_FRAME = EME2000
        TIME_SYSTEM = UTC
        USEABLE_START_TIME = 2026-03-20T12:01:00
        USEABLE_STOP_TIME = 2026-03-20T12:02:00
        META_STOP
        COMMENT MASS=450000.00
        2026-03-20T12:00:00 7000 0 0 0 7.5 0
        2026-03-20T12:01:00 7001 0 0 0 7.5 0
        2026-03-20T12:02:00 7002 0 0 0 7.5 0
        2026-03-20T12:03:00 7003 0 0 0 7.5 0
        COVARIANCE_START
        EPOCH = 2026-03-20T12:00:00
        1.0
        COVARIANCE_STOP
        META_START
        OBJECT_NAME = A
        CENTER_NAME = Earth
        REF_FRAME = J2000
        TIME_SYSTEM = GPS
        META_STOP
        2026-03-20T12:02:18 7012 0 0 0 7.6 0
        2026-03-20T12:04:18 7014 0 0 0 7.6 0
        """;

    private const string Ocm = """
        CCSDS_OCM_VERS = 3.0
        META_START
        EPOCH_TZERO = 2026-03-20T11:59:00
        META_STOP
        TRAJ_START
        TRAJ_TYPE = KEPLERIAN
        0 7000 0 0 0 0 0
        TRAJ_STOP
        TRAJ_START
        TRAJ_REF_FRAME = EME2000
        TRAJ_UNITS = [m, m, m, m/s, m/s, m/s]
        60 7e6 -1e5 2.5e5 125 6000 -4500
        2026-03-20T12:01:00 7e6 0 0 0 7500 0
        TRAJ_STOP
        PHYS_START
        WET_MASS = 200 [kg]
        PHYS_STOP
        COV_START
        0 1 2 3
        COV_STOP
        """;

    private const string OcmXml = """
        <ocm version="3.0"><EPOCH_TZERO>2026-03-20T12:00:00</EPOCH_TZERO>
        <traj><TRAJ_REF_FRAME>EME2000</TRAJ_REF_FRAME><TRAJ_TYPE>CARTPVA</TRAJ_TYPE>
        <trajLine>0 7000 -100 250 0.125 6 -4.5 0 0 0</trajLine></traj>
        <traj><TRAJ_BASIS>PREDICTED</TRAJ_BASIS><trajLine>60 7000 0 0 0 7.5 0</trajLine></traj>
        <phys><WET_MASS>200</WET_MASS></phys></ocm>
        """;

    private const double GeoKm = 42164.17, EarthRateRadS = 7.292115e-5;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_oem_gives_the_useable_states_of_all_its_segments()
    {
        EphemerisFile file = EphemerisFile.Parse(Oem, "a");
        Assert.Equal([7001, 7012, 7014], file.States.Select(state => state.State.PositionKm.X));
        Assert.Equal([0, 60, 180], file.States.Select(state => state.Epoch.SecondsSince(file.Start.Epoch)));

        OrbitMessage start = OrbitMessage.Parse(Oem, "a");
        Assert.Equal((7001, 450000), (start.State.PositionKm.X, start.MassKg));
        Assert.Contains("starts at 2026-03-20T12:01:00Z", Assert.Single(start.Warnings));
    }

    [Theory]
    [InlineData(Oem, "USEABLE_START_TIME", "USABLE_START_TIME")]
    [InlineData(Ocm, "TRAJ_REF_FRAME", "TRAJ_REF_FARME")]
    [InlineData(OcmXml, "WET_MASS", "WETMASS")]
    public void A_misspelt_optional_key_draws_a_warning(string text, string key, string slip)
    {
        Assert.Contains(OrbitMessage.Parse(text.With(key, slip), "a").Warnings, warning => warning.Contains($"Did you mean {key}?"));
        Assert.DoesNotContain(OrbitMessage.Parse(text, "a").Warnings, warning => warning.Contains("Did you mean"));
    }

    [Fact]
    public void Segments_of_two_objects_or_centres_are_not_mixed()
    {
        string two = Oem.With("A\nCENTER_NAME = Earth", "B\nCENTER_NAME = Earth");
        AssertRefused(() => EphemerisFile.Parse(two, "a"), "2 objects");
        Assert.Equal(7012, OrbitMessage.Parse(two, "a", new("B")).State.PositionKm.X);
        AssertRefused(() => EphemerisFile.Parse(Oem.With("= Earth", "= Moon"), "a"), "line 21", "about Earth");
        AssertRefused(() => EphemerisFile.Parse(Oem[..^6], "a"), "line 26", "5 fields");
    }

    [Theory]
    [InlineData(Ocm)]
    [InlineData(OcmXml)]
    public void An_ocm_gives_its_cartesian_states_and_its_mass(string text)
    {
        EphemerisFile file = EphemerisFile.Parse(text, "a");
        AssertNear(OpmState, file.Start.State, 1e-9, 1e-12);
        Assert.Equal(["2026-03-20T12:00:00Z", "2026-03-20T12:01:00Z"], file.States.Select(state => state.Epoch.ToString()));
        Assert.Equal(200, file.Start.MassKg);
    }

    [Fact]
    public void An_ocm_with_no_cartesian_states_is_refused_by_their_type() =>
        AssertRefused(() => OrbitMessage.Parse(Ocm.With("TRAJ_REF_FRAME = EME2000", "TRAJ_TYPE = GEODETIC"), "a"), "'KEPLERIAN'");

    [Theory]
    [InlineData("GPS", true, "2026-03-19T23:59:42Z")]
    [InlineData("BDT", false, "2026-03-19T23:59:56Z")]
    [InlineData("UTC", false, "2026-03-20T00:00:00Z")]
    public void An_sp3_satellite_circling_over_the_equator_has_the_right_inertial_speed(string clock, bool hasVelocities, string utc)
    {
        EphemerisFile file = EphemerisFile.Parse(Sp3(clock, hasVelocities, 24), "a", new("g07"));
        Assert.Equal((utc, 23), (file.Start.Epoch.ToString(), file.States.Count));
        Assert.All(file.States, row => Assert.Equal(2 * EarthRateRadS * GeoKm / 1.6, row.State.VelocityKmS.Length, 1e-6));
        Assert.All(file.States, row => Assert.Equal(0, row.State.PositionKm.Unit.Dot(row.State.VelocityKmS), 1e-6));
    }

    [Fact]
    public void An_sp3_file_is_refused_for_what_it_lacks()
    {
        AssertRefused(() => EphemerisFile.Parse(Sp3("GPS", true, 3), "a"), "2 objects", "'G07'");
        AssertRefused(() => EphemerisFile.Parse(Sp3("GPS", false, 3), "a", new("G07")), "no velocities");
        AssertRefused(() => EphemerisFile.Parse(Sp3("GLO", true, 3), "a", new("G07")), "'GLO'");
        AssertRefused(() => EphemerisFile.Parse(Sp3("GPS", true, 3)[..^10], "a", new("G07")), "six decimals");
    }

    [Fact]
    public void Damage_ends_in_finite_states_or_a_refusal()
    {
        foreach (string text in new[] { Oem, Ocm, OcmXml, Sp3("GPS", true, 2).Replace("PC01", "EP") })
        {
            Damage.Check(text, damaged => Assert.All(EphemerisFile.Parse(damaged, "a").States, row => Assert.NotEqual(default, row)));
        }
    }

    [Theory]
    [InlineData("a.oem", "1.900000000000000E+001 2.000000000000000E+001 2.100000000000000E+001\n\nCOVARIANCE_STOP")]
    [InlineData("a.xml", "<CZ_DOT_Z units=\"km**2/s\">1.800000000000000E+001</CZ_DOT_Z>")]
    public void A_written_oem_with_covariances_reads_back_whole(string name, string covariance)
    {
        Ephemeris written = ScenarioRunner.Run(ScenarioFile.Parse(Samples.Scenario), Method.Refined).Sample(60) with
        {
            Covariances = [new(0, [.. Enumerable.Range(1, 21).Select(term => (double)term)])],
        };
        Assert.Empty(written.WriteOem(folder.PathOf(name)));
        Assert.Contains(covariance, File.ReadAllText(folder.PathOf(name)));
        IReadOnlyList<DatedState> read = EphemerisFile.Read(folder.PathOf(name)).States;
        Assert.Equal(written.Samples.Select(sample => sample.TimeS), read.Select(state => state.Epoch.SecondsSince(written.Epoch)));
        AssertNear(written.Samples[^1].State, read[^1].State, 1e-8, 1e-11);
    }

    [Fact]
    public void The_step_is_halved_until_the_named_interpolation_is_good_to_metres()
    {
        Scenario transfer = ScenarioFile.Parse(Samples.Scenario.With("6878.0", "24505").With("0.001", "0.725"));
        Trajectory flown = ScenarioRunner.Run(transfer, Method.Refined);
        Assert.Contains("can be off by", Assert.Single(flown.Sample(240).WriteOem(folder.PathOf("a.oem"))));
        Assert.Contains("INTERPOLATION = LAGRANGE\nINTERPOLATION_DEGREE = 7", File.ReadAllText(folder.PathOf("a.oem")));

        IReadOnlyList<Sample> samples = OemInterpolation.SampleFinely(flown, 240).Samples;
        Assert.InRange(samples[1].TimeS, 60, 120);
        Assert.All(flown.Sample(7).Samples, truth =>
            AssertNear(truth.State, Lagrange.At(samples, 1 + (int)(truth.TimeS / samples[1].TimeS), 8, truth.TimeS), 3, 0.5));
    }

    /// <summary>G07 goes round twice a sidereal day, so once over the ground. Its sixth position is missing.</summary>
    private static string Sp3(string clock, bool hasVelocities, int epochs)
    {
        List<string> lines = ["#dV2026  3 20  0  0  0.00000000      24 ORBIT IGS20 HLM  IGS", $"%c M  cc {clock} ccc cccc", "/* PGM 1.0"];
        for (int index = 0; index < epochs; index++)
        {
            (double sin, double cos) = Math.SinCos(EarthRateRadS * 900 * index);
            double radiusKm = index == 5 ? 0 : GeoKm / 1.6, speedDmS = 1e4 * EarthRateRadS * radiusKm;
            lines.Add($"*  2026  3 20 {index / 4,2} {index % 4 * 15,2}  0.00000000");
            lines.Add($"PC01{GeoKm,14:F6}{0,14:F6}{0,14:F6}");
            lines.Add($"PG07{radiusKm * cos,14:F6}{radiusKm * sin,14:F6}{0,14:F6}    189.163300");
            lines.AddRange(hasVelocities ? [$"VG07{-speedDmS * sin,14:F6}{speedDmS * cos,14:F6}{0,14:F6}"] : []);
        }

        return string.Join('\n', lines) + "\nEOF\n";
    }
}
