using System.Text.Json;

namespace LowThrust.Hil.Tests;

public class MatchedPlantTests
{
    private static readonly JsonElement Expected = JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests/cases/expected.json")));

    public static TheoryData<string> CasesWithoutShadow =>
        [.. Expected.EnumerateObject().Where(entry => !entry.Value.TryGetProperty("eclipses_s", out _)).Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(CasesWithoutShadow))]
    public void A_whole_flight_ends_within_a_metre_of_the_expected_state(string name)
    {
        FlightResult flight = FlightRun.Emulate(new FlightSetup(ScenarioFile.Read(Repository.Case(name))));
        Assert.InRange(MissM(name, flight), 0, 1);
        Assert.Single(flight.Burns);
    }

    /// <summary>The expected cases' Sun is good to 0.01°, which is worth this much.</summary>
    [Theory]
    [InlineData("leo-eclipses", 0.3, 0.01)]
    [InlineData("radiation-pressure", 2, 100)]
    public void Eclipses_and_radiation_pressure_match(string name, double edgeS, double missM)
    {
        FlightResult flight = FlightRun.Emulate(new FlightSetup(ScenarioFile.Read(Repository.Case(name))));
        double[] edges = [.. Expected.GetProperty(name).GetProperty("eclipses_s").EnumerateArray().SelectMany(pair => Numbers(pair))];
        Assert.Equal(
            edges, flight.Eclipses.SelectMany(eclipse => new[] { eclipse.StartS, eclipse.EndS }), (a, b) => Math.Abs(a - b) < edgeS);
        Assert.InRange(MissM(name, flight), 0, missM);
    }

    private static double[] Numbers(JsonElement array) => [.. array.EnumerateArray().Select(item => item.GetDouble())];

    private static double MissM(string name, FlightResult flight)
    {
        double[] km = Numbers(Expected.GetProperty(name).GetProperty("position_km"));
        return 1e3 * (flight.Plant.Orbit.State.PositionKm - new Xyz(km[0], km[1], km[2])).Length;
    }
}
