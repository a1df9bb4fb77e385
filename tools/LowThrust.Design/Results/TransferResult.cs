using System.Text.Json.Nodes;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>A solved transfer.</summary>
internal sealed record TransferResult(VerifiedDesign Design, TranscriptionProblem Problem, TransferDesign Solution) : IDesignResult
{
    public string Title => $"Transfer on {Problem.Elements} {Spelling.Of(Problem.Expansion)} elements";

    public IEnumerable<string> Warnings => Solution.IsStationary
        ? Design.Warnings
        : Design.Warnings.Append("The optimiser stopped before it converged, so a cheaper transfer may lie near this one.");

    public IEnumerable<Figure> Figures =>
    [
        .. Design.Figures(),
        Solution.ShapeCost is { } shape
            ? new("first guess", $"{shape.DeltaVKmS:G5}", $"km/s, a shape that needs {shape.PeakThrustN:G3} N")
            : new("first guess", "0", "km/s, a coast"),
        new("optimiser", $"{Solution.Steps}", $"steps, {Solution.Corrections} corrections"),
    ];

    public JsonObject ToJson()
    {
        JsonObject json = Design.ToJson();
        json["shape_delta_v_km_s"] = Solution.ShapeCost?.DeltaVKmS;
        json["converged"] = Solution.IsStationary;
        json["steps"] = Solution.Steps;
        json["corrections"] = Solution.Corrections;
        json["elements"] = new JsonArray([.. Design.Planned.Arcs.Select(arc => new JsonObject
        {
            ["start_s"] = arc.TimesS[0],
            ["end_s"] = arc.TimesS[^1],
            ["thrust_rtn_n"] = ResultJson.Vector(arc.ThrustRtnN[0]),
        })]);
        return json;
    }
}
