using System.Text.Json.Nodes;
using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>A stretch of time in seconds from the epoch.</summary>
public readonly record struct Interval(double StartS, double EndS);

/// <summary>The JSON shapes that every verb shares.</summary>
public static class ResultJson
{
    public static JsonArray Vector(Vec3 vector) => new(vector.X, vector.Y, vector.Z);

    public static JsonObject State(OrbitState state, double muKm3S2) =>
        State(state.TimeS, state.Orbit.ToCartesian(muKm3S2), state.Orbit, state.MassKg);

    public static JsonObject State(double timeS, CartesianState state, double massKg, double muKm3S2) =>
        State(timeS, state, Orbit.From(state, muKm3S2), massKg);

    public static JsonArray Burns(IEnumerable<Burn> burns) => new([.. burns.Select(burn => new JsonObject
    {
        ["start_s"] = burn.StartS,
        ["end_s"] = burn.EndS,
        ["frame"] = Spelling.Of(burn.Thrust.Frame),
        ["direction"] = Vector(burn.Thrust.Direction),
    })]);

    public static JsonArray Intervals(IEnumerable<Interval> intervals) =>
        new([.. intervals.Select(interval => new JsonObject { ["start_s"] = interval.StartS, ["end_s"] = interval.EndS })]);

    public static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static JsonObject Elements(Orbit orbit) => WithElements([], orbit);

    private static JsonObject State(double timeS, CartesianState state, Orbit orbit, double massKg) => WithElements(new()
    {
        ["time_s"] = timeS,
        ["position_km"] = Vector(state.PositionKm),
        ["velocity_km_s"] = Vector(state.VelocityKmS),
        ["mass_kg"] = massKg,
    }, orbit);

    private static JsonObject WithElements(JsonObject json, Orbit orbit)
    {
        json["a_km"] = orbit.SemiMajorAxisKm;
        json["e"] = orbit.Eccentricity;
        json["i_deg"] = orbit.InclinationRad / PortableMath.RadPerDeg;
        return json;
    }
}
