using System.Text.Json.Nodes;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>One way to go. The launch excess velocity is in the departure body's tnh frame.</summary>
internal readonly record struct Voyage(double DepartureTtS, double DurationS, int ExtraRevolutions, Vec3 ExcessTnhKmS, double Spacing)
{
    /// <summary>From the departure body's velocity, away from the Sun.</summary>
    public double ExcessInPlaneDeg => Math.Atan2(0 - ExcessTnhKmS.Y, ExcessTnhKmS.X) / PortableMath.RadPerDeg;

    /// <summary>Toward the departure body's orbit normal.</summary>
    public double ExcessOutOfPlaneDeg => Math.Atan2(ExcessTnhKmS.Z, double.Hypot(ExcessTnhKmS.X, ExcessTnhKmS.Y)) / PortableMath.RadPerDeg;
}

/// <summary>The best voyage found for one date and flight time. Its cost is null where no shape exists.</summary>
internal readonly record struct PorkchopCell(Voyage Voyage, double Score, TransferCost? Cost, double ArrayAreaM2);

/// <summary>The cells of a search, by date and then by flight time, and the best voyage, which may lie between them.</summary>
internal sealed record Porkchop(PlanetSearch Search, IReadOnlyList<PorkchopCell> Cells, Voyage? Best)
{
    private static readonly string[] Columns =
    [
        "departure_utc", "flight_days", "extra_revolutions", "delta_v_km_s", "propellant_kg", "propellant_fraction", "peak_thrust_n",
        "within_thrust_limit", "array_area_m2", "excess_km_s", "excess_in_plane_deg", "excess_out_of_plane_deg",
    ];

    public void WriteCsv(string path) => CsvTable.Write(path, Columns, Cells.Select(Row));

    public bool IsWithinLimit(PorkchopCell cell) => cell.Cost?.PeakThrustN <= Search.Model.Engine.MaxThrustN;

    public JsonObject ToJson() => new()
    {
        ["cells"] = Cells.Count,
        ["cells_with_shape"] = Cells.Count(cell => cell.Cost != null),
        ["cells_within_thrust_limit"] = Cells.Count(IsWithinLimit),
        ["extra_revolutions"] = Best?.ExtraRevolutions,
        ["excess_km_s"] = Best?.ExcessTnhKmS.Length,
        ["excess_in_plane_deg"] = Best?.ExcessInPlaneDeg,
        ["excess_out_of_plane_deg"] = Best?.ExcessOutOfPlaneDeg,
    };

    private object?[] Row(PorkchopCell cell)
    {
        Voyage voyage = cell.Voyage;
        object?[] figures = cell.Cost is { } cost
            ?
            [
                voyage.ExtraRevolutions, cost.DeltaVKmS, cost.PropellantKg, cost.PropellantFraction, cost.PeakThrustN, IsWithinLimit(cell),
                cell.ArrayAreaM2, voyage.ExcessTnhKmS.Length, voyage.ExcessInPlaneDeg, voyage.ExcessOutOfPlaneDeg,
            ]
            : new object?[Columns.Length - 2];
        return [Epoch.FromTtS(voyage.DepartureTtS), voyage.DurationS / Scenario.DayS, .. figures];
    }
}
