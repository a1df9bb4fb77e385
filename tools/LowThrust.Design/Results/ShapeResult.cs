using System.Text.Json.Nodes;

namespace LowThrust.Design;

/// <summary>
/// A solved shape. The array is sized only for a single shape or chain about the Sun, and the table is there only between planets.
/// </summary>
internal sealed record ShapeResult(VerifiedDesign Design, double? ArrayAreaM2 = null, Porkchop? Porkchop = null) : IDesignResult
{
    public string Title => Porkchop is { Search: var search } ? $"Shape from {search.From.Name} to {search.To.Name}" : "Shape";

    public IEnumerable<string> Warnings => Design.Warnings;

    public IEnumerable<Figure> Figures => Design.Figures().Concat(OwnFigures());

    public JsonObject ToJson()
    {
        JsonObject json = Design.ToJson();
        json["array_area_m2"] = ArrayAreaM2;
        json["search"] = Porkchop?.ToJson();
        return json;
    }

    private IEnumerable<Figure> OwnFigures()
    {
        if (ArrayAreaM2 is { } areaM2)
        {
            yield return new("solar array", $"{areaM2:G4}", "m²");
        }

        if (Porkchop is { Best: { } best, Search.MaxExcessKmS: > 0 })
        {
            yield return new(
                "launch excess", $"{best.ExcessTnhKmS.Length:F3}",
                $"km/s, {best.ExcessInPlaneDeg:F2}° in plane, {best.ExcessOutOfPlaneDeg:F2}° out");
        }

        if (Porkchop is { } table)
        {
            yield return new("searched", $"{table.Cells.Count}", $"cells, {table.Cells.Count(table.IsWithinLimit)} within the limit");
        }
    }
}
