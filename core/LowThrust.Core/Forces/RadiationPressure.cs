using System.Runtime.CompilerServices;
using LowThrust.Core.Analytic;
using LowThrust.Core.Averaging;

namespace LowThrust.Core.Forces;

/// <summary>
/// Sunlight on a constant area, falling with the square of the distance and off in shadow. About a planet the light is parallel, so the
/// force is inertial and turns only as the Sun moves. About the Sun it is radial, and weakens gravity by a fixed share: the lightness.
/// </summary>
internal struct RadiationPressure
{
    private const double PressureAtOneAuNM2 = 4.56e-6;

    /// <summary>A quadratic follows the Sun to 3e-7 for this long.</summary>
    public const double LongestArcS = ErrorBudget.DayS;

    /// <summary>Sunlight turns, or weakens about the Sun, no faster than this from Mercury outward.</summary>
    private const double FastestDriftPerS = 1e-6;

    /// <summary>Whether it acts, and about a planet.</summary>
    public readonly bool IsInertial;

    /// <summary>At the starting mass; zero about a planet.</summary>
    public readonly double Lightness;

    /// <summary>About a planet, at the starting mass: the terms of a quadratic in time.</summary>
    private Vec3 _start, _rate, _curvature;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RadiationPressure(in Dynamics dynamics, in OrbitState start)
    {
        bool aboutSun = dynamics.Model.Body.Name == BodyName.Sun;
        IsInertial = Acts(dynamics) && !aboutSun;
        Lightness = Acts(dynamics) && aboutSun ? LightnessOf(dynamics.Model, start.MassKg) : 0;
        _start = IsInertial ? Scaled(dynamics, start, 0) : default;
    }

    public readonly double InertialBound => _start.Length;

    public static bool IsOn(in ForceModel model) => model.RadiationAreaM2 > 0;

    /// <summary>At 1 au, in light or shadow.</summary>
    public static double BoundKmS2(in ForceModel model, double massKg) => ForceTimesDistanceSquared(model) / (Square(Sun.AuKm) * massKg);

    /// <summary>At a position in sunlight, in EME2000.</summary>
    public static Vec3 AccelerationKmS2(in ForceModel model, double timeS, in Vec3 positionKm, double massKg) =>
        ForceKN(model, model.Body.Name == BodyName.Sun ? -positionKm : model.SunKm(timeS)) / massKg;

    /// <summary>The share by which it may change each second.</summary>
    public static double DriftPerS(in Dynamics dynamics) => Acts(dynamics) ? FastestDriftPerS : 0;

    /// <summary>Adds itself to the one of the two frames in which it is constant.</summary>
    public static void AddFrozen(in Dynamics dynamics, in OrbitState state, ref Vec3 rtnKmS2, ref Vec3 inertialKmS2)
    {
        if (Acts(dynamics) && dynamics.Model.Body.Name == BodyName.Sun)
        {
            rtnKmS2 += new Vec3(ForceTimesDistanceSquared(dynamics.Model) / (Square(state.Orbit.RadiusKm) * state.MassKg), 0, 0);
        }
        else if (Acts(dynamics))
        {
            inertialKmS2 += ForceKN(dynamics.Model, dynamics.Model.SunKm(state.TimeS)) / state.MassKg;
        }
    }

    /// <summary>About the Sun, weaker gravity leaves the ellipse alone and slows the motion along it.</summary>
    public static void AddRevolution(ref ArcIntegrals sum, in ForceModel model, double massKg)
    {
        if (IsOn(model) && model.Body.Name == BodyName.Sun)
        {
            sum.Virial += TwoPi * ForceTimesDistanceSquared(model) / (massKg * model.Body.MuKm3S2);
        }
    }

    /// <summary>About a planet it acts from the shadow's exit to its entry, with the Sun held still.</summary>
    public static void SendRevolution<TSink>(ref TSink sink, in ForceModel model, in OrbitState mean, in ShadowWindow shadow)
        where TSink : struct, IStretchSink
    {
        if (IsOn(model) && model.Body.Name != BodyName.Sun)
        {
            var radiation = new FrozenAccelerations(default, default, ForceKN(model, model.SunKm(mean.TimeS)) / mean.MassKg);
            sink.Add(shadow.Exists ? shadow.ExitRad : 0, (shadow.Exists ? shadow.EntryRad : 0) + TwoPi, radiation, 0);
        }
    }

    /// <summary>Fits the Sun's motion over a duration of <see cref="LongestArcS"/> at most.</summary>
    public void Fit(in Dynamics dynamics, in OrbitState start, in ArcUnits units, double durationS)
    {
        // Differences over less than a minute would be mostly rounding.
        double halfS = Math.Abs(durationS) < 120 ? 60 : 0.5 * durationS, half = halfS / units.TimeS;
        Vec3 middle = Scaled(dynamics, start, halfS), end = Scaled(dynamics, start, 2 * halfS);
        _curvature = (end - 2 * middle + _start) / (2 * half * half);
        _rate = (middle - _start) / half - _curvature * half;
    }

    /// <summary>About a planet, at the starting mass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly LaneVec3<T> Inertial<T>(T time)
        where T : struct, ILane<T>
    {
        LaneVec3<T> light = default;
        if (IsInertial)
        {
            light.X = T.All(_start.X) + time * (T.All(_rate.X) + time * T.All(_curvature.X));
            light.Y = T.All(_start.Y) + time * (T.All(_rate.Y) + time * T.All(_curvature.Y));
            light.Z = T.All(_start.Z) + time * (T.All(_rate.Z) + time * T.All(_curvature.Z));
        }

        return light;
    }

    private static bool Acts(in Dynamics dynamics) => IsOn(dynamics.Model) && !dynamics.InShadow;

    /// <summary>In kN km².</summary>
    private static double ForceTimesDistanceSquared(in ForceModel model) =>
        1e-3 * PressureAtOneAuNM2 * Sun.AuKm * Sun.AuKm * model.RadiationAreaM2;

    private static double LightnessOf(in ForceModel model, double massKg) =>
        ForceTimesDistanceSquared(model) / (model.Body.MuKm3S2 * massKg);

    /// <summary>About a planet, in EME2000.</summary>
    private static Vec3 ForceKN(in ForceModel model, in Vec3 sunKm)
    {
        double distanceKm = sunKm.Length;
        return sunKm * (-ForceTimesDistanceSquared(model) / (distanceKm * distanceKm * distanceKm));
    }

    private static Vec3 Scaled(in Dynamics dynamics, in OrbitState start, double laterS) => start.Orbit.ToOwnAxes(
        ForceKN(dynamics.Model, dynamics.SunKm(start.TimeS + laterS))
        * (Square(start.Orbit.SemiLatusKm) / (dynamics.MuKm3S2 * start.MassKg)));
}
