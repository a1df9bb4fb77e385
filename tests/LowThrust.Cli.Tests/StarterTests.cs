using System.Text.Json;
using System.Text.RegularExpressions;

namespace LowThrust.Cli.Tests;

public sealed partial class StarterTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_option_works_when_uncommented_alone()
    {
        string text = Starter();
        Assert.InRange(Option().Count(text), 10, 30);
        foreach (Match option in Option().Matches(text))
        {
            string verb = option.Value.StartsWith("# [target]", StringComparison.Ordinal) ? "plan" : "schedule";
            string changed = text[..option.Index] + Uncommented(option) + text[(option.Index + option.Length)..];
            CommandRun.Of(verb, folder.Write("one.toml", changed)).Expect(0);
        }
    }

    [Fact]
    public void All_the_options_together_are_flown_to_the_target()
    {
        string path = folder.Write("all.toml", Option().Replace(Starter(), Uncommented));
        Assert.InRange(CommandRun.JsonOf("fly", path).GetProperty("final").GetProperty("a_km").GetDouble(), 6890, 6910);
    }

    [Theory]
    [InlineData("EARTH", 42164, 3.0747, "COMMENT MASS=450000.00\nCOMMENT DRAG_AREA=1600", 450000)]
    [InlineData("MOON", 2500, 1.4, "", 150)]
    [InlineData("MARS", 5000, 2.93, "", 150)]
    public void A_starter_from_an_orbit_says_what_it_made_up_and_its_options_suit_the_orbit(
        string center, double radiusKm, double speedKmS, string comments, double massKg)
    {
        string oem = folder.Write("a.oem", $"""
            CCSDS_OEM_VERS = 2.0
            CENTER_NAME = {center}
            REF_FRAME = EME2000
            TIME_SYSTEM = UTC
            {comments}
            2026-06-20T12:00:00 {radiusKm} 0 0 0 {0.8 * speedKmS} {0.6 * speedKmS}
            """);
        CommandRun run = CommandRun.Of("new", folder.PathOf("a.toml"), "--orbit", oem, "--json").Expect(0, "made-up", "isp_s = 1300");
        Assert.Equal(comments.Length == 0, run.Json.GetProperty("made_up").EnumerateArray().Any(line => $"{line}" == "mass_kg = 150.0"));

        string all = Option().Replace(File.ReadAllText(folder.PathOf("a.toml")), Uncommented);
        JsonElement plan = CommandRun.JsonOf("plan", folder.Write("all.toml", all));
        Assert.Equal(massKg, plan.GetProperty("initial").GetProperty("mass_kg").GetDouble());
    }

    private static string Uncommented(Match option) => ("\n" + option.Value).Replace("\n# ", "\n")[1..];

    /// <summary>A commented table with its keys, or one commented key with any other that its comment leads on to.</summary>
    [GeneratedRegex(@"^# \[.*\n(# [\w.]+ = .*\n)+|^# \w+ = (.*:\n)?.*\n", RegexOptions.Multiline)]
    private static partial Regex Option();

    private string Starter()
    {
        CommandRun.Of("new", folder.PathOf("starter.toml")).Expect(0);
        return File.ReadAllText(folder.PathOf("starter.toml"));
    }
}
