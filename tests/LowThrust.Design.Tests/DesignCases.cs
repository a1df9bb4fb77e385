using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design.Tests;

/// <summary>Builds the inputs of shape and transfer tests.</summary>
internal static class DesignCases
{
    public const double DayS = Scenario.DayS;

    public static CartesianState State(
        in Body body, double axisKm, double e, double iDeg, double raanDeg = 0, double argpDeg = 0, double anomalyDeg = 0)
    {
        const double Rad = PortableMath.RadPerDeg;
        return Orbit.From(
            new KeplerianElements(axisKm, e, iDeg * Rad, raanDeg * Rad, argpDeg * Rad, anomalyDeg * Rad)).ToCartesian(body.MuKm3S2);
    }

    /// <summary>An example file, with some of its text replaced.</summary>
    public static TomlSection Example(string name, params (string Old, string New)[] edits)
    {
        string text = File.ReadAllText(Repository.PathOf($"examples/{name}.toml"));
        foreach ((string old, string replacement) in edits)
        {
            Assert.Contains(old, text, StringComparison.Ordinal);
            text = text.Replace(old, replacement, StringComparison.Ordinal);
        }

        return TomlFile.Parse(text, name);
    }

    public static ShapeResult SolveShape(string name, params (string Old, string New)[] edits) =>
        ShapeFile.Read(Example(name, edits)).Solve(null);
}
