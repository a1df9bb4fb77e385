using System.Text.Json.Nodes;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>The fields of <c>compare --json</c>.</summary>
internal static class ComparisonJson
{
    public static JsonObject Of(Comparison comparison, ErrorSweep? sweep)
    {
        Trajectory reference = comparison.Reference;
        var json = new JsonObject
        {
            ["reference"] = ResultJson.State(reference.Final, reference.Scenario.MuKm3S2),
            ["methods"] = new JsonArray([.. comparison.Results.Select(Of)]),
            ["warnings"] = ResultJson.Texts([.. reference.Scenario.Warnings, .. reference.Warnings]),
        };
        if (sweep is not null)
        {
            json["sweep"] = new JsonArray([.. sweep.Points.Select(Of)]);
            json["orders"] = new JsonObject(sweep.Methods.Select(method => KeyValuePair.Create(method, (JsonNode?)sweep.Order(method))));
        }

        return json;
    }

    private static JsonObject Of(MethodResult result) => result.Flight is null
        ? new JsonObject { ["method"] = result.Name, ["applies"] = false, ["reason"] = result.Reason }
        : new JsonObject
        {
            ["method"] = result.Name,
            ["applies"] = true,
            ["position_error_m"] = result.Errors[^1].PositionM,
            ["largest_position_error_m"] = result.Errors.Max(error => error.PositionM),
            ["a_error_km"] = result.Errors[^1].AxisKm,
            ["e_error"] = result.Errors[^1].Eccentricity,
            ["i_error_deg"] = result.Errors[^1].InclinationDeg,
            ["mass_error_kg"] = result.Errors[^1].MassKg,
            ["seconds_per_run"] = result.SecondsPerRun,
            ["warnings"] = ResultJson.Texts(result.Flight.Warnings),
        };

    private static JsonObject Of(SweepPoint point) => new()
    {
        ["method"] = point.Method,
        ["thrust_over_gravity"] = point.Strength,
        ["arc_deg"] = point.ArcDeg,
        ["relative_position_error"] = point.PositionError,
        ["relative_a_error"] = point.AxisError,
        ["e_error"] = point.EccentricityError,
    };
}
