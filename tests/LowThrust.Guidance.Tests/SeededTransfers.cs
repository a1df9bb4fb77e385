using static System.Math;

namespace LowThrust.Guidance.Tests;

/// <summary>Scenarios of many kinds, each given ample time by a hand formula that owes nothing to the planner.</summary>
internal sealed class SeededTransfers(int seed)
{
    private const double EarthMu = 398600.4418, GeoKm = 42164;

    private readonly Random random = new(seed);

    public static string Toml(int seed) => new SeededTransfers(seed).Write(seed % 16);

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private bool Chance(double share) => random.NextDouble() < share;

    private Kind Choose(int kind)
    {
        double lowKm = Between(6750, 7300), middleKm = Between(12000, 30000), tilt = Between(15, 85), small = Between(0, 0.004);
        double transferKm = Between(23000, 30000), transferE = 1 - Between(6650, 7000) / transferKm;
        return kind switch
        {
            0 => new("GTO at 28.5 degrees, any apse line", transferKm, transferE, 28.5, GeoKm, 0, 0),
            1 => new("GTO, no plane change", transferKm, transferE, tilt / 3, GeoKm, 0, Chance(0.5) ? tilt / 3 : null),
            2 => new("raising a low orbit", lowKm, small, tilt, lowKm + Between(30, 900), Between(0, 0.003), null),
            3 => new("lowering to a low orbit", lowKm + Between(50, 1200), small, tilt, lowKm, 0.001, tilt),
            4 => new("sun-synchronous", lowKm, small, 97.5, lowKm + Between(50, 400), 0.001, 97.5 + Between(-0.5, 1.2)),
            5 => new("circle to inclined circle", middleKm, 0, tilt, middleKm * Between(0.7, 1.5), 0, tilt + Between(-12, 12)),
            6 => new("on target", GeoKm, 0, 0, GeoKm, 0, 0),
            7 => new("near the geostationary orbit", GeoKm + Between(-500, 500), small, Between(0, 2), GeoKm + Between(0, 300), 0, 0),
            8 => new(
                "stretching a circle", middleKm, 0, tilt, middleKm * Between(1, 1.4), Between(0.05, 0.4), Chance(0.5) ? tilt + 3 : null),
            9 => new("the axis alone", middleKm, Between(0, 0.3), tilt, middleKm * Between(0.85, 1.6), null, null),
            10 => new("the plane alone", middleKm, Between(0, 0.2), Chance(0.3) ? 0 : tilt, null, null, -1),
            11 => new("low orbit to GEO", lowKm + 300, small, Between(0, 30), GeoKm, 0, 0),
            12 => new("the shape alone", middleKm, Between(0.05, 0.4), tilt, null, Between(0, 0.3), null),
            13 => new("lowering an ellipse", middleKm + 8000, Between(0.1, 0.6), tilt, middleKm, Between(0, 0.2), tilt + Between(-6, 6)),
            14 => new("low ellipse and plane", lowKm + 500, Between(0.01, 0.05), tilt, lowKm + Between(200, 900), 0, tilt + Between(-2, 2)),
            _ => new(
                "retrograde", middleKm, Between(0, 0.2), 180 - tilt,
                middleKm * Between(0.9, 1.3), Between(0, 0.1), Between(175, 185) - tilt),
        };
    }

    private string Write(int index)
    {
        Kind kind = Choose(index);
        kind = kind.FinalI < 0 ? kind with { FinalI = kind.I + Between(1, 8) } : kind;
        double speed = Sqrt(EarthMu / kind.A), finalSpeed = Sqrt(EarthMu / (kind.FinalA ?? kind.A));
        double turnRad = Abs((kind.FinalI ?? kind.I) - kind.I) * PI / 180;
        double edelbaumKmS = Sqrt(Max(0, speed * speed + finalSpeed * finalSpeed - 2 * speed * finalSpeed * Cos(PI / 2 * turnRad)));
        double deltaVKmS = edelbaumKmS + 0.7 * speed * Abs(Asin(kind.FinalE ?? kind.E) - Asin(kind.E)) + 0.01;

        double massKg = Between(200, 2500), accelerationMS2 = Between(0.6e-4, 3e-4) * (deltaVKmS > 3 ? 2 : 1);
        bool hasShadow = Chance(0.7), hasLimits = Chance(0.3);
        double days =
            deltaVKmS * 1e3 / accelerationMS2 / 86400 * Between(1.2, 2) * (hasShadow && kind.A < 9000 ? 1.7 : 1.1) * (hasLimits ? 1.3 : 1);
        return FormattableString.Invariant($"""
            # {kind.Name}
            epoch = 2026-{random.Next(1, 13):00}-15T12:00:00Z
            duration_days = {days + 3 * 2 * PI * kind.A / speed / 86400:F3}
            [orbit]
            a_km = {kind.A}
            e = {kind.E}
            i_deg = {kind.I}
            raan_deg = {Between(0, 360):F1}
            argp_deg = {Between(0, 360):F1}
            true_anomaly_deg = {Between(0, 360):F1}
            [spacecraft]
            mass_kg = {massKg:F1}
            [thruster]
            thrust_n = {massKg * accelerationMS2:F4}
            isp_s = {Between(1500, 3200):F0}
            {(hasLimits ? $"min_burn_s = {random.Next(300)}\nmin_coast_s = {random.Next(240)}\nwarm_up_s = {random.Next(60)}" : "")}
            {(hasLimits ? $"shadow_margin_s = {random.Next(90)}" : "")}
            [forces]
            j2 = {(Chance(0.8) ? "true" : "false")}
            shadow = "{(hasShadow ? Chance(0.5) ? "cylinder" : "cone" : "none")}"
            [target]
            {Line("a_km", kind.FinalA)}
            {Line("e", kind.FinalE)}
            {Line("i_deg", kind.FinalI)}
            minimize = "{(Chance(0.5) ? "time" : "propellant")}"
            """);
    }

    private static string Line(string key, double? value) => value is null ? "" : FormattableString.Invariant($"{key} = {value}");

    private sealed record Kind(string Name, double A, double E, double I, double? FinalA, double? FinalE, double? FinalI);
}
