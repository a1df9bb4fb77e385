using System.Text.Json.Nodes;

namespace LowThrust.Design;

/// <summary>A solved shape. The array is sized only for a single shape or chain about the Sun, and the table is there only between planets.</summary>
internal sealed record ShapeResult(VerifiedDesign Design, double? ArrayAreaM2 = null, Porkchop? Porkchop = null)
{
    public string Title => Porkchop is { Search: var search } ? $"Shape from {search.From.Name} to {search.To.Name}" : "Shape";

    public (string Label, string Value)[] Figures()
    {
        List<(string, string)> figures = [.. Design.Figures()];
        if (ArrayAreaM2 is { } areaM2)
        {
            figures.Add(("solar array", $"{areaM2:G4} m²"));
        }

        if (Porkchop is { Best: { } best, Search.MaxExcessKmS: > 0 })
        {
            figures.Add(("launch excess",
                $"{best.ExcessTnhKmS.Length:F3} km/s, {best.ExcessInPlaneDeg:F2} deg in the plane, {best.ExcessOutOfPlaneDeg:F2} deg out of it"));
        }

        if (Porkchop is { } table)
        {
            figures.Add(("searched", $"{table.Cells.Count} cells, {table.Cells.Count(table.IsWithinLimit)} with a shape within the limit"));
        }

        return [.. figures];
    }

    public JsonObject ToJson()
    {
        JsonObject json = Design.ToJson();
        json["array_area_m2"] = ArrayAreaM2;
        json["search"] = Porkchop?.ToJson();
        return json;
    }
}
