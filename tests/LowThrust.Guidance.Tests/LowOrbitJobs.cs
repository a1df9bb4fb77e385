using System.Text;
using static System.FormattableString;
using static System.Math;

namespace LowThrust.Guidance.Tests;

/// <summary>Seeded jobs in low orbit with every mix of limits, sized by hand formulas that owe nothing to the planner.</summary>
internal sealed class LowOrbitJobs
{
    private const double EarthMu = 398600.4418, EarthKm = 6378.137, PeriodS = 5700, DaylightS = 3300;

    /// <summary>Of the pole, from 2000 to 2026.</summary>
    private const double PrecessionDeg = 0.147;

    private readonly Random random;
    private readonly StringBuilder thruster = new(), tables = new();
    private readonly double massKg, accelerationMS2;

    /// <summary>A low estimate of the share of the time that the thruster can fire.</summary>
    private double share = DaylightS / PeriodS;

    private LowOrbitJobs(int seed)
    {
        random = new Random(seed);
        massKg = Spread(10, 500);
        ChooseLimits();

        // A thruster that can seldom fire is a strong one, so that no job takes months.
        accelerationMS2 = Max(Spread(4e-5, 4e-4), Min(2e-5 / share, 1e-3));
    }

    /// <summary>For the planner, under J2 alone or with drag. It asks for the least time, and allows ample.</summary>
    public static string ToPlan(int seed)
    {
        var job = new LowOrbitJobs(seed);
        bool hasDrag = job.Chance(0.4);
        return job.Write(job.Between(350, 900), job.Chance(0.7), hasDrag ? "drag = true" : "", timeFactor: 8, "time", out _);
    }

    /// <summary>For the board, from 250 to 600 km. The thruster could always climb, but for the hours of a storm.</summary>
    public static string ToFly(int seed)
    {
        var job = new LowOrbitJobs(2_000_000 + seed);
        bool isReal = job.Chance(0.5), knowsDrag = isReal || job.Chance(0.5);
        double heightKm = job.Between(250, 600);
        string forces = (isReal ? "gravity_degree = 8\nsun_moon = true\n" : "") + (knowsDrag ? "drag = true" : "");
        bool climbs = heightKm < 400 || job.Chance(0.7), isHurried = job.Chance(0.2);
        string text = job.Write(heightKm, climbs, forces, job.Spread(1.3, 10), isHurried ? "time" : "propellant", out double days);
        double stormS = job.Between(0, isHurried ? 0.002 : 0.6) * days * 86400, lengthS = job.Between(2e4, 9e4) * Min(1, days / 4);
        string storm = Invariant($"[[fault]]\nkind = \"storm\"\nat_s = {stormS:F0}\nduration_s = {lengthS:F0}");
        return text + Invariant($"""

            [simulation]
            forces = "{(isReal ? "real" : "full")}"
            thrust_scale = {job.Between(0.95, 1.03):F3}
            density_scale = {job.Spread(0.7, 1.5):F2}
            fix_interval_s = {job.Spread(600, 3600):F0}
            position_noise_m = 10
            velocity_noise_m_s = {(job.Chance(0.5) ? 0.1 : 0.01)}
            seed = {seed}
            {(job.Chance(0.5) ? storm : "")}
            """);
    }

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private double Spread(double low, double high) => low * Pow(high / low, random.NextDouble());

    private bool Chance(double odds) => random.NextDouble() < odds;

    private void ChooseLimits()
    {
        double leastS = Chance(0.6) ? Round(Spread(60, 1500)) : 0, coastS = Chance(0.5) ? Round(Spread(60, 8000)) : 0;
        double mostS = !Chance(0.5) ? 0 : leastS > 200 && Chance(0.3) ? leastS : Round(Max(leastS, 200) * Spread(1, 6));
        double warmUpS = Chance(0.5) ? Round(Spread(10, 600)) : 0, burnS = Min(mostS > 0 ? mostS : DaylightS, DaylightS - warmUpS);
        thruster.Append(Invariant($"min_burn_s = {leastS}\nmin_coast_s = {coastS}\nwarm_up_s = {warmUpS}\n"));
        thruster.Append(mostS > 0 ? Invariant($"max_burn_s = {mostS}\n") : "");
        if (Chance(0.25))
        {
            double duty = Round(Between(0.15, 0.6), 2), windowS = Round(Max(Spread(3000, 30000), 1.3 * (leastS + warmUpS) / duty));
            thruster.Append(Invariant($"max_duty = {duty}\nduty_window_s = {windowS}\n"));
            burnS = Min(burnS, duty * windowS - warmUpS);
            share = Min(share, 0.7 * duty * burnS / (burnS + warmUpS));
        }

        if (Chance(0.25))
        {
            // Half of the battery carries the night, and a least burn at the least.
            double arrayW = Round(Between(45, 130)), drainW = Max(112 - arrayW, 10), nightJ = 12 * (PeriodS - DaylightS);
            double batteryWh = Round(Max(Spread(20, 500), (nightJ + 1.3 * drainW * (leastS + warmUpS + 100)) / 1800));
            burnS = Min(burnS, (1800 * batteryWh - nightJ) / drainW - warmUpS);
            tables.Append(Invariant($"[power]\nbattery_wh = {batteryWh}\narray_w = {arrayW}\nthruster_w = 100\nbase_load_w = 12\n"));
            tables.Append(Invariant($"min_charge = 0.5\nfire_in_shadow = {(Chance(0.3) ? "true" : "false")}\n"));
            share = Min(share, 0.8 * (0.6 * arrayW - 12) / 100 * burnS / (burnS + warmUpS));
        }

        double turnS = 0;
        if (Chance(0.3))
        {
            double rateDegS = Round(Spread(0.1, 2), 2), settleS = Round(Between(0, 120));
            tables.Append(Invariant($"[attitude]\nslew_deg_s = {rateDegS}\nsettle_s = {settleS}\n"));
            turnS = 90 / rateDegS + settleS;
        }

        double cycleS = burnS + Max(coastS + warmUpS, turnS);
        share = Min(share, Max(Floor(DaylightS / cycleS), 1) * burnS / (PeriodS * Ceiling(cycleS / PeriodS)));
    }

    private string Write(double heightKm, bool climbs, string forces, double timeFactor, string objective, out double days)
    {
        // J2 puts the mean axis up to 10 km from the osculating one that the scenario gives.
        double tiltDeg = Chance(0.4) ? Between(96, 99) : Between(20, 85), anomalyDeg = Between(0, 360), axisKm = EarthKm + heightKm;
        double swingKm = 1.5 * 1.0826e-3 * EarthKm * EarthKm / axisKm * Pow(Sin(tiltDeg * PI / 180), 2) * Cos(anomalyDeg * PI / 90);
        double speedMS = 1e3 * Sqrt(EarthMu / axisKm), capacityMS2 = accelerationMS2 * share;
        double riseKm = (climbs ? 1 : -1) * Clamp(capacityMS2 * 86400 * Spread(0.3, 2) * 2 * axisKm / speedMS, 3, 60);
        double? eccentricity = Chance(0.5) ? Round(Between(0.0005, 0.002), 4) : null;
        double? turnDeg = Chance(0.2) ? Between(-1, 1) * Abs(riseKm) / 400 : null;
        double shapeShare = eccentricity is null ? 0 : 0.001, planeShare = turnDeg is null ? 0 : 0.03 * (Abs(turnDeg.Value) + 0.03);
        double deltaVMS = speedMS * (Abs(riseKm) / (2 * axisKm) + shapeShare + planeShare);

        // The area makes drag take up to a third of the thrust, in air like that of a mean Sun.
        double pressure = 0.5 * 2.4e-11 * Exp((300 - heightKm - Min(0, riseKm)) / (heightKm < 300 ? 45 : 58)) * speedMS * speedMS * 2.2;
        double areaM2 = massKg * Min(Spread(0.004, 0.03), Between(0.05, 0.33) * capacityMS2 / pressure);
        double netMS2 = capacityMS2 - (climbs ? 1.5 * pressure * areaM2 / massKg : 0);
        double needDays = (deltaVMS / netMS2 + 4 * PeriodS) / 86400;
        days = timeFactor * needDays;
        int month = random.Next(1, 13);

        // With a gravity field, a target's inclination is on the equator of date.
        double nodeDeg = Round(Between(0, 360), 1);
        turnDeg -= forces.Contains("gravity_degree", StringComparison.Ordinal) ? PrecessionDeg * Sin(nodeDeg * PI / 180) : 0;
        return Invariant($"""
            epoch = 2026-{month:00}-15T12:00:00Z
            duration_days = {days:F3}
            [orbit]
            a_km = {axisKm + swingKm:F3}
            e = 0.001
            i_deg = {tiltDeg:F3}
            raan_deg = {nodeDeg:F1}
            argp_deg = {anomalyDeg:F1}
            [spacecraft]
            mass_kg = {massKg:F1}
            area_m2 = {areaM2:F4}
            [thruster]
            thrust_n = {massKg * accelerationMS2:F6}
            isp_s = {Between(1000, 2500):F0}
            shadow_margin_s = {Between(10, 60):F0}
            {thruster}{tables}[forces]
            shadow = "cone"
            shadow_pad_km = 10
            {forces}
            [target]
            a_km = {axisKm + riseKm:F3}
            {(eccentricity is null ? "" : Invariant($"e = {eccentricity}"))}
            {(turnDeg is null ? "" : Invariant($"i_deg = {tiltDeg + turnDeg:F3}"))}
            minimize = "{objective}"
            """);
    }
}
