using LowThrust.Core;
using static LowThrust.Ground.Tests.Samples;

namespace LowThrust.Ground.Tests;

public class OrbitMessageTests
{
    private const string Oem = """
        CCSDS_OEM_VERS = 2.0
        META_START
        CENTER_NAME = Mars Barycenter
        REF_FRAME = J2000
        TIME_SYSTEM = TAI
        META_STOP
        COMMENT 1 2 3

        2026-079T12:00:37 7.0e+003 -1.0e+002 0250.0 0.125 6 -4.5 0.001 0 0
        2026-079T12:01:37 1 2 3 4 5 6 0 0 0
        META_START
        CENTER_NAME = EARTH
        """;

    private const string Xml = """

        <?xml version="1.0" encoding="ISO-8859-1"?>
        <n:opm xmlns:n="urn:ccsds:schema:ndmxml" version="2.0"><body><segment>
        <metadata><OBJECT_NAME>A&amp;B <![CDATA[<1>]]></OBJECT_NAME><OBJECT_ID/><CENTER_NAME>earth</CENTER_NAME>
        <REF_FRAME>EME2000</REF_FRAME><TIME_SYSTEM>UTC</TIME_SYSTEM></metadata>
        <data><stateVector><EPOCH>
        2026-03-20T12:00:00
        </EPOCH><X units="m">7000000</X><Y>-100</Y><Z>250</Z><X_DOT>.125</X_DOT><Y_DOT>6</Y_DOT><Z_DOT units="m/s">-4500</Z_DOT>
        </stateVector></data></segment></body></n:opm>
        """;

    [Theory]
    [InlineData("X = 7000.0 [km]", "\tx\t=\t7000\t[KM]")]
    [InlineData("X = 7000.0 [km]", "X=7.0D+06[m]")]
    [InlineData("X = 7000.0 [km]", "X = +7000 km")]
    [InlineData("6.0 [km/s]", "6000 [m×s⁻¹]")]
    [InlineData("6.0 [km/s]", "6000 [m*s**-1]")]
    [InlineData("2026-03-20T12:00:00.000", "\"2026-079T12:00:00Z\"")]
    [InlineData("UTC\nEPOCH = 2026-03-20T12:00:00.000", "gps\nEPOCH = 2026-03-20T12:00:18")]
    [InlineData("UTC\nEPOCH = 2026-03-20T12:00:00.000", "TT\nEPOCH = 2026-03-20T12:01:09.184")]
    [InlineData("MASS = 200.0 [kg]", "MASS = NaN\nEPOCH = 2030-01-01T00:00:00")]
    [InlineData("MASS = 200.0 [kg]", "COV_REF_FRAME = RTN\nEPOCH = 2030-01-01T00:00:00")]
    public void Other_spellings_and_later_epochs_give_the_same_state(string old, string replacement) =>
        AssertIsSample(OrbitMessage.Parse(Opm.With(old, replacement), "a.opm"));

    [Fact]
    public void An_ephemeris_gives_its_first_state_and_centre()
    {
        OrbitMessage message = OrbitMessage.Parse(Oem, "a.oem");
        AssertIsSample(message);
        Assert.Equal(BodyName.Mars, message.Center);
        AssertRefused(() => OrbitMessage.Parse(Oem.With(" 0.125", ""), "a.oem"), "line 9", "9 fields");
        AssertRefused(() => OrbitMessage.Parse(Oem.With("J2000", "TOD"), "a.oem"), "line 4", "the centre is Mars");
    }

    [Fact]
    public void Xml_is_read_without_its_entities_and_within_a_depth()
    {
        OrbitMessage message = OrbitMessage.Parse(Xml, "a.xml");
        AssertIsSample(message);
        Assert.Equal("A&B <1>", message.Spacecraft.Name);
        AssertRefused(() => OrbitMessage.Parse(Xml.With("<n:opm", "<!DOCTYPE a [<!ENTITY e \"x\">]><n:opm"), "a.xml"), "DOCTYPE");
        AssertRefused(() => OrbitMessage.Parse(Xml.With("</Y>", "</Z>"), "a.xml"), "line 8", "well-formed");
        AssertRefused(() => OrbitMessage.Parse(string.Concat(Enumerable.Repeat("<a>", 100_000)), "a.xml"), "nested");
    }

    [Theory]
    [InlineData("7000.0 [km]", "7000.0 [km/s]", "line 11: X: the unit 'km/s'")]
    [InlineData("7000.0 [km]", "7000.0 [furlong]", "line 11: X: the unit 'furlong'")]
    [InlineData("7000.0 [km]", "7 000.0", "line 11: X")]
    [InlineData("7000.0", "7000,5", "decimal point")]
    [InlineData("7000.0", "NaN", "not a number")]
    [InlineData("= EME2000", "= RTN", "line 8: REF_FRAME")]
    [InlineData("= UTC", "= GMST", "time system 'GMST'")]
    [InlineData("= EARTH", "= EARTH BARYCENTER", "centre 'EARTH BARYCENTER'")]
    [InlineData("CENTER_NAME", "CENTRE_NAME", "Did you mean CENTER_NAME?")]
    [InlineData("Z_DOT = -4.5 [km/s]", "", "Z_DOT is missing")]
    [InlineData("MASS = 200.0", "X = 1", "already given on line 11")]
    [InlineData("OPM_VERS", "TDM_VERS", "this is a tracking data message, not an orbit")]
    public void A_refusal_names_its_cause(string old, string replacement, string cause) =>
        AssertRefused(() => OrbitMessage.Parse(Opm.With(old, replacement), "a.opm"), "a.opm", cause);

    [Fact]
    public void Only_the_start_of_a_long_ephemeris_is_read()
    {
        using var folder = new ScratchFolder();
        AssertIsSample(OrbitMessage.Read(folder.Write("a.oem", Oem + new string('\n', 2 * CcsdsMessage.MaxBytes))));
    }

    [Fact]
    public void Damage_ends_in_a_finite_state_or_a_refusal()
    {
        foreach (string text in new[] { Opm, Oem, Xml })
        {
            Damage.Check(text, damaged => Assert.True(OrbitMessage.Parse(damaged, "a").State.PositionKm.IsFinite));
        }
    }

    // The positions are those of the files, turned by the ERFA library with no Earth-orientation data.
    [Theory]
    [InlineData("anise_sample.opm", "1998-12-18T14:28:15.1172Z", BodyName.Earth, 6503.51385, 1239.64744, -717.49056, 9.732547)]
    [InlineData("gmat_CCSDSEphemFile.oem", "2000-01-01T11:59:28Z", BodyName.Earth, 7100.00000, 0.00000, 1300.00000, 7.417715)]
    [InlineData("oempy_LEO_60s.oem", "2020-06-01T12:00:00Z", BodyName.Earth, -4706.64143, -2918.62339, 3932.99629, 7.662663)]
    [InlineData("orekit_OEMExample1.txt", "1996-12-18T12:00:00.331Z", BodyName.Mars, 2789.61900, -280.04500, -1746.75500, 5.451888)]
    [InlineData("orekit_OEMExample3.xml", "1996-12-18T12:00:00.331Z", BodyName.Mars, 2789.60000, -280.00000, -1746.80000, 5.450183)]
    [InlineData("orekit_OEMExample5ITRF.txt", "2017-04-11T22:31:43.121856Z", BodyName.Earth, 2906.27608, 4076.35835, 4561.36287, 7.676141)]
    [InlineData("orekit_OPMExample1.txt", "1998-12-18T14:28:15.1172Z", BodyName.Earth, 4670.91311, -4692.07093, -717.11370, 10.168755)]
    [InlineData("orekit_OPMExample2.txt", "2006-06-03T00:00:00Z", BodyName.Earth, 6598.33332, -40228.07019, -85.34330, 3.150798)]
    [InlineData("orekit_OPMExample3.xml", "1996-12-18T14:28:15.1172Z", BodyName.Earth, 6503.25579, 1241.48301, -716.65540, 9.732547)]
    [InlineData("orekit_OPMExample5.txt", "2006-06-02T23:59:46Z", BodyName.Earth, 6655.99704, -40218.57463, -82.91691, 3.150798)]
    [InlineData("orekit_oemLowerCaseValue.oem", "2015-08-27T00:00:00Z", BodyName.Earth, -1600.19496, -6345.33192, 1422.10433, 7.747489)]
    public void Public_files_give_their_state(string name, string utc, BodyName center, double x, double y, double z, double speedKmS)
    {
        OrbitMessage message = OrbitMessage.Read(Repository.PublicCcsds($"odm/{name}"));
        Assert.Equal((utc, center), (message.Epoch.ToString(), message.Center));
        Assert.InRange(1e3 * (message.State.PositionKm - new Vec3(x, y, z)).Length, 0, 5e-8 * 1e3 * message.State.PositionKm.Length);
        Assert.Equal(speedKmS, message.State.VelocityKmS.Length, 2e-6);
    }

    [Fact]
    public void The_public_file_in_sidereal_time_is_refused_and_its_metres_are_converted()
    {
        string path = Repository.PublicCcsds("odm/orekit_OPM-non-standard-units.txt");
        AssertRefused(() => OrbitMessage.Read(path), "TIME_SYSTEM", "GMST");
        OrbitMessage message = OrbitMessage.Parse(TextFile.Read(path).With("GMST", "UTC").With("= TOD", "= J2000"), path);
        AssertNear(new(new(6503.514, 1239.647, -717.49), new(-0.87316, 8.74042, -4.191076)), message.State, 1e-6, 1e-9);
        Assert.Equal((3000.0, 18.77), (message.MassKg, message.Spacecraft.AreaM2));
    }

    private static void AssertIsSample(OrbitMessage message)
    {
        AssertNear(OpmState, message.State, 0, 0);
        Assert.Equal("2026-03-20T12:00:00Z", message.Epoch.ToString());
    }
}
