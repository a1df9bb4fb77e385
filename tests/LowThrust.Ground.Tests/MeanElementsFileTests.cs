using LowThrust.Core;
using static LowThrust.Ground.Tests.Samples;

namespace LowThrust.Ground.Tests;

public class MeanElementsFileTests
{
    private const string Tle = """
        DEMO
        1 99001U 26001A   26079.50000000  .00000000  00000-0  10000-3 0  9991
        2 99001  53.0000 100.0000 0010000  20.0000  30.0000 15.20000000  1005

        """;

    private static readonly (string Key, string Value)[] Keys =
    [
        ("OBJECT_NAME", "DEMO"), ("OBJECT_ID", "2026-001A"), ("NORAD_CAT_ID", "99001"), ("EPOCH", "2026-03-20T12:00:00"),
        ("MEAN_MOTION", "15.2"), ("ECCENTRICITY", "0.001"), ("INCLINATION", "53"), ("RA_OF_ASC_NODE", "100"),
        ("ARG_OF_PERICENTER", "20"), ("MEAN_ANOMALY", "30"), ("BSTAR", "1e-4"),
    ];

    private static readonly Dictionary<string, string> Forms = new()
    {
        ["tle"] = Tle,
        ["kvn"] = $"CCSDS_OMM_VERS = 2.0\nMEAN_ELEMENT_THEORY = SGP/SGP4\n{Each("{0} = {1}", "\n")}\n",
        ["xml"] = $"<ndm><omm version='2.0'><REF_FRAME>TEME</REF_FRAME>{Each("<{0}>{1}</{0}>", "")}</omm></ndm>",
        ["json"] = $"[{{{Each("\"{0}\": \"{1}\"", ",\n").With("\"15.2\"", "15.2")}}}]",
        ["csv"] = $"{Each("{0}", ",")}\n{Each("{1}", ",")}\n",
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    // The state is that of an independent SGP4 and frame conversion.
    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_form_gives_the_same_state_in_eme2000(string form)
    {
        OrbitMessage message = OrbitMessage.Parse(Forms[form], "a");
        AssertNear(new(new(-3855.8589, 3823.4914, 4213.4488), new(-1.9135813, -6.2509814, 3.91693)), message.State, 0.5, 1e-3);
        Assert.Equal(("2026-03-20T12:00:00Z", "DEMO", "2026-001A"), ($"{message.Epoch}", message.Spacecraft.Name, message.Spacecraft.Id));
        Assert.Empty(message.Warnings);

        // Only a later state feels the drag term.
        var later = new OrbitRequest(Epoch: Epoch.Parse("2026-03-25T12:00:00"));
        AssertNear(OrbitMessage.Parse(Forms["kvn"], "a", later).State, OrbitMessage.Parse(Forms[form], "a", later).State, 1e-6, 1e-9);
        Damage.Check(Forms[form], damaged => Assert.True(OrbitMessage.Parse(damaged, "a").State.PositionKm.IsFinite));
    }

    [Fact]
    public void A_scenarios_epoch_is_reached_by_sgp4()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.tle", Tle);
        const string Text = "duration_days = 0.25\n[orbit]\nfile = 'a.tle'\nobject = 99001";
        Scenario early = ScenarioFile.Read(folder.Write("early.toml", Text));
        Scenario late = ScenarioFile.Read(folder.Write("late.toml", $"epoch = 2026-03-20T18:00:00Z\n{Text}"));
        Assert.Contains("SGP4 carried the elements 0.25 days", Assert.Single(late.Warnings, text => text.Contains("a.tle")));
        CartesianState flown = ScenarioRunner.Run(early, Method.Numerical).Final.Orbit.ToCartesian(early.MuKm3S2);
        AssertNear(flown, late.Start.Orbit.ToCartesian(late.MuKm3S2), 3000, 3);
    }

    [Fact]
    public void Once_the_object_has_decayed_no_later_date_gives_a_state()
    {
        string falling = Forms["kvn"].With("15.2", "16.3").With("0.001", "0.005").With("1e-4", "2e-3");
        bool HasState(int hours) => Record.Exception(
            () => OrbitMessage.Parse(falling, "a", new(Epoch: Epoch.Parse("2026-03-20T12:00:00").AddSeconds(3600 * hours)))) is null;
        bool[] states = [.. Enumerable.Range(0, 400).Select(HasState)];
        Assert.InRange(Array.IndexOf(states, false), 2, 100);
        Assert.DoesNotContain(true, states.SkipWhile(hasState => hasState));
    }

    [Fact]
    public void A_catalogue_needs_a_choice_and_a_history_gives_its_newest_set()
    {
        string other = Tle.With("99001", "A0001").With("DEMO", "0 OTHER").With("9991", "9993").With("1005", "1007");
        AssertRefused(() => OrbitMessage.Parse(Tle + other, "a"), "2 objects", "'99001' or '2026-001A' or 'DEMO'", "--object");
        AssertRefused(() => OrbitMessage.Parse(Tle, "a", new("ISS")), "no object called 'ISS'");
        Assert.Equal("OTHER", OrbitMessage.Parse(Tle + other, "a", new("100001")).Spacecraft.Name);
        Assert.Equal("DEMO", OrbitMessage.Parse(Tle + other, "a", new("demo")).Spacecraft.Name);

        string history = Forms["kvn"] + Forms["kvn"].With("03-20", "03-22") + Forms["kvn"].With("03-20", "03-21");
        Assert.Equal("2026-03-22T12:00:00Z", OrbitMessage.Parse(history, "a").Epoch.ToString());
    }

    [Theory]
    [InlineData("tle", "53.0000", "54.0000", "line 3: the TLE's checksum is '5', but the line adds up to 6")]
    [InlineData("tle", "  53.0000", " 53.0000", "fixed columns")]
    [InlineData("tle", "2 99001", "2 99010", "different objects")]
    [InlineData("tle", "2 99001", "# 99001", "lacks its other line")]
    [InlineData("tle", "-3 0  9991", "-3 4  9995", "SGP4-XP")]
    [InlineData("kvn", "SGP/SGP4", "DSST", "another theory")]
    [InlineData("kvn", "15.2", "19", "decayed")]
    [InlineData("kvn", "BSTAR = 1e-4", "", "BSTAR is missing")]
    [InlineData("xml", "TEME", "EME2000", "are in TEME")]
    [InlineData("csv", "0.001", "1.2", "ECCENTRICITY: 1.2 is out of range")]
    public void A_refusal_names_its_cause(string form, string old, string replacement, string cause) =>
        AssertRefused(() => OrbitMessage.Parse(Forms[form].With(old, replacement), "a"), cause);

    private static string Each(string format, string separator) =>
        string.Join(separator, Keys.Select(pair => string.Format(null, format, pair.Key, pair.Value)));
}
