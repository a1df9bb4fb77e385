using System.Text.Json.Nodes;
using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Design;

/// <summary>A design together with its flight in the numerical reference: what both verbs report and export.</summary>
internal sealed record VerifiedDesign(Epoch Departure, DesignSetting Setting, DesignedTrajectory Planned, FlownTrajectory Flown)
{
    /// <summary>
    /// A flight that misses its goal by over this share of the distance from the body, or of the speed, does not verify its design.
    /// </summary>
    public const double MaxMissShare = 1e-3;

    private const double NotableShadowShare = 1e-4, LimitRoundOff = 1e-9;

    private static readonly string[] Columns =
    [
        "time_s", "utc", "arc", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s", "mass_kg", "a_km", "e", "i_deg",
        "thrust_n", "thrust_r_n", "thrust_t_n", "thrust_h_n",
    ];

    public Epoch Arrival => Departure.AddSeconds(Planned.Cost.DurationS);

    public string Dates => $"{ToSecond(Departure)} to {ToSecond(Arrival)}";

    public double MuKm3S2 => Setting.Forces.Body.MuKm3S2;

    /// <summary>The check that the design fails, if any.</summary>
    public NoAnswerException? Failure =>
        Flown.Outcome != ReferenceOutcome.Done
            ? new(
                Spelling.Of(Flown.Outcome),
                $"Flown in the reference, the control ends with {Flown.Outcome} on day {Flown.Final.TimeS / Scenario.DayS:F2}.")
        : !Arrives
            ? new(
                "not_verified",
                $"Flown in the reference, the control misses by {Flown.MissKm:G4} km and {Flown.MissMS:G4} m/s. "
                + "Use more nodes or elements.")
        : Planned.Cost.PeakThrustN > Setting.Engine.MaxThrustN * (1 + LimitRoundOff)
            ? new(
                "over_thrust_limit",
                $"The shape needs {Planned.Cost.PeakThrustN:G4} N, and the limit is {Setting.Engine.MaxThrustN:G4} N. "
                + "Allow more time or revolutions.")
        : Planned.Cost.EndMassKg < Setting.DryMassKg
            ? new("ran_dry", $"The transfer ends at {Planned.Cost.EndMassKg:F3} kg, below the dry mass of {Setting.DryMassKg} kg.")
        : null;

    public IEnumerable<string> Warnings
    {
        get
        {
            if (Flown.Timing == ControlTiming.Phase)
            {
                yield return "Flown by the clock alone, the control diverges. Each arc was started at its planned place instead.";
            }

            if (Flown.DeltaVInShadowKmS > NotableShadowShare * Flown.DeltaVKmS)
            {
                yield return $"{Flown.Final.ThrustInShadowS:F0} s of the thrust, or {1e3 * Flown.DeltaVInShadowKmS:G3} m/s, is in shadow.";
            }
        }
    }

    private bool Arrives =>
        Flown.MissKm <= MaxMissShare * Planned.Goal.PositionKm.Length
        && Flown.MissMS <= MaxMissShare * 1e3 * Planned.Goal.VelocityKmS.Length;

    /// <summary>Flies the control by the clock, and a spiral that then diverges by phase.</summary>
    public static VerifiedDesign Of(Epoch departure, DesignSetting setting, DesignedTrajectory planned)
    {
        VerifiedDesign byClock = Flying(ControlTiming.Clock);
        return byClock.Arrives || planned.Arcs.Count(arc => arc.Start != null) < 2 ? byClock : Flying(ControlTiming.Phase);

        VerifiedDesign Flying(ControlTiming timing) =>
            new(
                departure, setting, planned,
                FlownTrajectory.Fly(planned, setting.Forces with { EpochTtS = departure.TtS }, setting.Engine, timing));
    }

    /// <summary>The flown states. A time that two arcs share appears once.</summary>
    public Ephemeris ToEphemeris() => new(
        Departure,
        Setting.Forces.Body,
        Setting.Spacecraft,
        [.. Flown.Arcs.SelectMany(arc => arc.Skip(1)).Prepend(Flown.Initial)
            .Select(point => new Sample(point.TimeS, point.State, point.MassKg))]);

    /// <summary>The flown states with the control. A time that two arcs share appears in both, for the thrust may jump there.</summary>
    public void WriteCsv(string path) =>
        CsvTable.Write(path, Columns, Flown.Arcs.SelectMany((arc, index) => arc.Select(point => Row(index, point))));

    public Figure[] Figures()
    {
        TransferCost cost = Planned.Cost;
        (double flightTime, string unit) = cost.DurationS < 3 * Scenario.DayS
            ? (cost.DurationS / 3600, "h")
            : (cost.DurationS / Scenario.DayS, "days");
        return
        [
            new("delta-v", $"{cost.DeltaVKmS:G5}", "km/s"),
            new("propellant", $"{cost.PropellantKg:G5}", $"kg, {100 * cost.PropellantFraction:G4}% of the start"),
            new("final mass", $"{cost.EndMassKg:F3}", "kg"),
            new("peak thrust", $"{cost.PeakThrustN:G4}", "N"),
            new("flight time", $"{flightTime:F2}", $"{unit}, {Planned.Revolutions:F2} revolutions"),
            new("miss when flown", $"{Flown.MissKm:G3}", $"km, {Flown.MissMS:G3} m/s"),
        ];
    }

    public JsonObject ToJson() => new()
    {
        ["status"] = Failure?.Status ?? "done",
        ["departure"] = Departure.ToString(),
        ["arrival"] = Arrival.ToString(),
        ["duration_days"] = Planned.Cost.DurationS / Scenario.DayS,
        ["revolutions"] = Planned.Revolutions,
        ["delta_v_km_s"] = Planned.Cost.DeltaVKmS,
        ["propellant_kg"] = Planned.Cost.PropellantKg,
        ["propellant_fraction"] = Planned.Cost.PropellantFraction,
        ["peak_thrust_n"] = Planned.Cost.PeakThrustN,
        ["initial"] = ResultJson.State(0, Planned.Start, Planned.Cost.StartMassKg, MuKm3S2),
        ["goal"] = ResultJson.State(Planned.Cost.DurationS, Planned.Goal, Planned.Cost.EndMassKg, MuKm3S2),
        ["final"] = ResultJson.State(Flown.Final.TimeS, Flown.Final.State, Flown.Final.MassKg, MuKm3S2),
        ["flown_by"] = Spelling.Of(Flown.Timing),
        ["miss_km"] = Flown.MissKm,
        ["miss_m_s"] = Flown.MissMS,
        ["flown_delta_v_km_s"] = Flown.DeltaVKmS,
        ["thrust_in_shadow_s"] = Flown.Final.ThrustInShadowS,
        ["delta_v_in_shadow_m_s"] = 1e3 * Flown.DeltaVInShadowKmS,
    };

    private static string ToSecond(Epoch epoch) => $"{epoch.AddSeconds(0.5).Format(TimeScale.Utc).Split('.')[0]}Z";

    private object?[] Row(int arc, in FlownPoint point)
    {
        Vec3 r = point.State.PositionKm, v = point.State.VelocityKmS, thrustN = point.ThrustRtnN;
        Orbit orbit = Orbit.From(point.State, MuKm3S2);
        return
        [
            point.TimeS, Departure.AddSeconds(point.TimeS), arc, r.X, r.Y, r.Z, v.X, v.Y, v.Z, point.MassKg, orbit.SemiMajorAxisKm,
            orbit.Eccentricity, orbit.InclinationRad / PortableMath.RadPerDeg, thrustN.Length, thrustN.X, thrustN.Y, thrustN.Z,
        ];
    }
}
