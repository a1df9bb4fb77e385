using System.Text.RegularExpressions;
using CsCheck;

namespace LowThrust.Conjunction.Tests;

public partial class CdmFileTests
{
    private const string RadiusLine = "COMMENT HBR = 10 [m]";

    private static readonly string Kvn = Examples.Text("crossing.cdm"), Xml = Examples.Text("head-on.xml");
    private static readonly string[] Splinters = ["", "0", "-", "e9", "\n", "=", "[", "<", "NaN", "\0"];

    [Fact]
    public void A_message_gives_its_time_names_states_and_covariances()
    {
        Cdm cdm = Parse(Kvn);
        Assert.Equal("2026-03-21T12:00:00Z", cdm.Tca.ToString());
        Assert.Equal(("EXAMPLE SAT", "EXAMPLE DEBRIS"), (cdm.Primary.Name, cdm.Secondary.Name));
        Assert.Equal(7000, Orbit.From(cdm.Primary.State, Examples.Mu).SemiMajorAxisKm, 1e-5);
        Assert.Equal([625, -2500, 250000, 30, -150, 400], cdm.Secondary.CovarianceM2);
    }

    [Fact]
    public void A_file_cut_within_its_last_number_draws_a_warning()
    {
        string cut = Kvn[..(Kvn.IndexOf("CN_N = 400", StringComparison.Ordinal) + "CN_N = 4".Length)];
        Assert.Contains("cut short", Assert.Single(Parse(cut).Warnings), StringComparison.Ordinal);
        Assert.Empty(Parse(string.Join('\n', Kvn.Split('\n').Where(line => line is not ['C', _, 'D', 'O', 'T', ..]))).Warnings);
    }

    [Fact]
    public void A_miss_distance_that_cannot_be_read_is_only_a_warning() => Assert.Contains(
        "line 8: MISS_DISTANCE", Assert.Single(Parse(Kvn.Replace("142 [m]", "142 [m/s]", StringComparison.Ordinal)).Warnings));

    [Fact]
    public void An_earth_fixed_velocity_gains_the_earths_turning() =>
        Assert.Equal(6950, Orbit.From(Parse(Xml).Primary.State, Examples.Mu).SemiMajorAxisKm, 1e-3);

    [Theory]
    [InlineData("2026-03-21T", "2026-080T")]
    [InlineData("= -", "= \u2212")]
    [InlineData("\n", "\r\n")]
    [InlineData(" = ", "\t=")]
    [InlineData("CT_T = 250000 [m**2]", "ct_t = 0.25 [km**2]")]
    [InlineData("CRDOT_R = 0 [m**2/s]", "CRDOT_R = NaN")]
    [InlineData("MISS_DISTANCE = 142 [m]", "MISS_DISTANCE = NaN [m]\nRELATIVE_VELOCITY_R = 3 [m]")]
    public void The_quirks_of_real_files_change_nothing(string from, string to)
    {
        Assert.Contains(from, Kvn, StringComparison.Ordinal);
        using var scratch = new ScratchFolder();
        Cdm cdm = CdmFile.Read(scratch.Write("quirk.cdm", Kvn.Replace(from, to, StringComparison.Ordinal)));
        Assert.Equal(Parse(Kvn).Tca, cdm.Tca);
        Assert.Equal(Assessment.Of(Parse(Kvn)).Pc, Assessment.Of(cdm).Pc, 1e-15);
    }

    [Theory]
    [InlineData("COMMENT HBR = 12.5", 12.5)]
    [InlineData("comment hbr=12.5m", 12.5)]
    [InlineData("COMMENT HBR 0.0125 km", 12.5)]
    [InlineData("COMMENT Hard body radius: 12.5 meters", 12.5)]
    [InlineData("COMMENT HARD_BODY_RADIUS [m] = 1.25e1", 12.5)]
    [InlineData("COMMENT Combined Hard-Body Radius (HBR) = 12.5 [m]", 12.5)]
    [InlineData("HBR = 12.5 [m]", 12.5)]
    [InlineData("COMMENT Primary HBR = 3\nCOMMENT Secondary HBR = 4", 7)]
    [InlineData("COMMENT HBR = 6\nCOMMENT Exclusion Volume Radius = 5\nCOMMENT Exclusion Volume Radius = 5", 6)]
    [InlineData("COMMENT Operator Hard Body Radius = 0.00 [m]\nCOMMENT EXCLUSION_VOLUME_RADIUS = 5\nCOMMENT EXCLUSION_VOLUME_RADIUS = 1",
        6)]
    public void The_radius_is_found_in_any_spelling(string lines, double radiusM) =>
        Assert.Equal(radiusM, Parse(Kvn.Replace(RadiusLine, lines, StringComparison.Ordinal)).Radius.Metres, 1e-12);

    [Fact]
    public void A_radius_in_each_object_is_added_and_the_option_overrides_any()
    {
        string each = Kvn.Replace(RadiusLine, "", StringComparison.Ordinal).Replace(
            "CATALOG_NAME", "COMMENT HBR = 4\nCATALOG_NAME", StringComparison.Ordinal);
        Assert.Equal(8, Parse(each).Radius.Metres);
        Assert.Equal(3, CdmFile.Parse(Kvn.Replace("HBR = 10", "HBR = 1,5", StringComparison.Ordinal), "test.cdm", 3).Radius.Metres);
    }

    [Theory]
    [InlineData(RadiusLine, "COMMENT HBR is unknown", "no hard-body radius. Give the sum")]
    [InlineData(RadiusLine, "COMMENT We took the HBR to be 5 m", "line 6: 'We took the HBR to be 5 m' is not understood")]
    [InlineData(RadiusLine, "COMMENT HBR = 10,5", "line 6: HBR: '10,5' is not a number")]
    [InlineData(RadiusLine, "COMMENT HBR = 10 [kg]", "cannot be converted")]
    [InlineData(RadiusLine, "COMMENT HBR = -3", "is not from 1 mm to 10 km")]
    [InlineData("CCSDS_CDM_VERS", "CCSDS_OPM_VERS", "this is an OPM, not a conjunction data message")]
    [InlineData("TCA =", "TAC =", "has no TCA")]
    [InlineData("REF_FRAME", "REF_FARME", "Should line 18 be REF_FRAME")]
    [InlineData("EME2000", "LVLH", "cannot be converted")]
    [InlineData("OBJECT = OBJECT2", "OBJECT = OBJECT1", "there is no OBJECT = OBJECT2")]
    [InlineData("OBJECT = OBJECT2", "", "already given on line")]
    [InlineData("CATALOG_NAME = SATCAT", "ORBIT_CENTER = MOON", "about the Earth")]
    [InlineData("[km]", "[m]", "from the Earth's centre")]
    [InlineData("[km/s]", "[m/s]", "is no orbit")]
    [InlineData("CT_T = 250000", "CT_T = NaN", "CT_T: 'NaN [m**2]' is not a number")]
    [InlineData("CT_T = 250000", "CT_T = 1e30", "over a million km")]
    public void A_fault_is_named(string from, string to, string words) => Assert.Contains(
        words, Assert.Throws<InputException>(() => Parse(Kvn.Replace(from, to, StringComparison.Ordinal))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Two_messages_are_refused_where_one_must_be_meant() =>
        Assert.Contains("a second message", Assert.Throws<InputException>(() => Parse(Kvn + Kvn)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_miss_distance_that_contradicts_the_states_is_reported() =>
        Assert.StartsWith(
            "MISS_DISTANCE is 1420 m", Assert.Single(Parse(Kvn.Replace("= 142 ", "= 1420 ", StringComparison.Ordinal)).Warnings));

    [Fact]
    public void Damage_gives_a_probability_or_a_clear_refusal() =>
        Gen.Select(Gen.Bool, Gen.Double.Unit, Gen.Int[-40, 20], Gen.Int[0, Splinters.Length - 1]).Check(600, damage =>
        {
            string text = damage.Item1 ? Kvn : Xml;
            int at = (int)(damage.Item2 * text.Length);
            CheckSurvives(text[..at] + Splinters[damage.Item4] + text[Math.Min(text.Length, at + Math.Max(0, damage.Item3))..]);
        });

    [Fact]
    public void Any_covariance_gives_a_probability() => Gen.Double[-12, 16].Array[12].Check(200, exponents =>
    {
        int index = 0;
        CheckSurvives(PositionCovarianceValue().Replace(Kvn,
            _ => $"{Math.Round(Math.Sin(1e3 * exponents[index])) * Math.Pow(10, exponents[index++])}"));
    });

    [Fact]
    public void The_standards_example_reads_the_same_in_kvn_and_xml()
    {
        double PcOf(string name) => Assessment.Of(CdmFile.Read(Repository.PublicCcsds($"cdm/{name}"), 20)).Pc;
        Assert.InRange(PcOf("CDMExample1.txt"), 1e-12, 1e-3);
        Assert.Equal(PcOf("CDMExample1.txt"), PcOf("CDMExample1.xml"));
        Assert.Equal(PcOf("CDMExample1.txt"), PcOf("CDMExample2.txt"));
    }

    private static Cdm Parse(string text) => CdmFile.Parse(text, "test.cdm");

    private static void CheckSurvives(string text)
    {
        try
        {
            Assessment risk = Assessment.Of(Parse(text));
            Assert.All([risk.Pc, risk.PcChan], pc => Assert.InRange(pc, 0, 1));
        }
        catch (InputException refusal)
        {
            Assert.StartsWith("test.cdm", refusal.Message, StringComparison.Ordinal);
        }
    }

    [GeneratedRegex(@"(?<=C[RTN]_[RTN] = )\S+")]
    private static partial Regex PositionCovarianceValue();
}
