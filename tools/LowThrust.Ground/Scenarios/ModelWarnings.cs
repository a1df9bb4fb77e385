using LowThrust.Core;
using LowThrust.Core.Averaging;

namespace LowThrust.Ground;

/// <summary>Says where a scenario's forces would mislead. A scenario that names a force, on or off, has made its choice.</summary>
internal static class ModelWarnings
{
    /// <summary>Above this, drag moves an ordinary satellite by under a kilometre in a day of average solar activity.</summary>
    private const double LowPeriapsisKm = 600;

    /// <summary>By 2050 the Earth's equator is 0.28° from that of 2000. That matters to a target this near to either.</summary>
    private const double NearEquatorDeg = 2;

    /// <summary>Drag coefficient times area over mass, where the scenario gives no area.</summary>
    private const double OrdinaryM2Kg = 0.022;

    public static IEnumerable<string> Of(Scenario scenario) =>
        new[] { MissingDrag(scenario), WrongEquator(scenario), MissingShadow(scenario) }
            .OfType<string>().Select(warning => $"{scenario.File}: {warning}");

    private static string? MissingShadow(Scenario scenario) =>
        scenario.Forces is { Body.Name: BodyName.Moon, CastsShadow: true } && !scenario.Document.Section("forces").Has("sun_moon")
            ? "about the Moon, the Earth's shadow and gravity are left out. Add sun_moon = true under [forces], or sun_moon = false."
            : null;

    private static string? MissingDrag(Scenario scenario)
    {
        ForceModel forces = scenario.Forces;
        double startKm = scenario.Start.Orbit.PeriapsisKm;
        double targetKm = scenario.Target is { HasAxis: true } target ? target.SemiMajorAxisKm * (1 - target.Eccentricity) : startKm;
        double heightKm = Math.Min(startKm, targetKm) - forces.Body.RadiusKm;
        if (forces.Body.Name != BodyName.Earth || heightKm >= LowPeriapsisKm || scenario.Document.Section("forces").Has("drag"))
        {
            return null;
        }

        double areaM2 = scenario.Spacecraft.DragAreaTimesCoefficientM2;
        forces.DragAreaM2 = areaM2 > 0 ? areaM2 : OrdinaryM2Kg * scenario.Start.MassKg;
        double fallKm = -Scenario.DayS * SampledAverage.Rates(forces, scenario.Start, withResonance: false).AxisKm;
        string effect = startKm - forces.Body.RadiusKm is > Atmosphere.ReentryHeightKm and < LowPeriapsisKm
            ? $" At the start it would lower a by about {fallKm:G2} km a day{(areaM2 > 0 ? "" : ", on an ordinary satellite")}."
            : "";
        return $"the perigee is as low as {heightKm:F0} km, and drag is left out.{effect} Add drag = true under [forces], or drag = false.";
    }

    private static string? WrongEquator(Scenario scenario)
    {
        ForceModel forces = scenario.Forces;
        if (forces.HasTrueEquator || forces.Body.Name == BodyName.Sun || scenario.Target is not { HasInclination: true } target
            || Math.Abs(Math.Sin(target.InclinationRad)) > double.DegreesToRadians(NearEquatorDeg))
        {
            return null;
        }

        double offsetDeg = double.RadiansToDegrees(Math.Acos(Equator.Pole(forces.Body.Name, forces.EpochTtS).Z));
        return $"the target's i_deg refers to the Earth's equator of 2000, which is {offsetDeg:F2}° off the true equator. "
            + "Add gravity_degree under [forces] to aim at the true one.";
    }
}
