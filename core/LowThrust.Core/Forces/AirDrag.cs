using System.Runtime.CompilerServices;
using LowThrust.Core.Refined;

namespace LowThrust.Core.Forces;

/// <summary>
/// Drag on a constant area, -½ ρ (C_D A / m) |w| w, where w is the velocity through an <see cref="Atmosphere"/> that turns with the Earth
/// (Montenbruck and Gill, "Satellite Orbits", 3.97 and 3.98). There is no lift and no wind.
/// </summary>
internal struct AirDrag
{
    /// <summary>The flattening and the bulge give the density low harmonics, which 16 nodes resolve over this much longitude.</summary>
    private const double LongestRad = 0.55 * TwoPi;

    /// <summary>Drag whose whole work is under this share of the error allowed is left out.</summary>
    private const double NegligibleShare = 0.1;

    private Atmosphere _air;
    private Vec3 _pole, _apex, _apexRate;

    /// <summary>The scale, times a density in kg/m³, is the drag at unit speed and the starting mass.</summary>
    private double _scale, _spin, _lengthKm, _equatorKm, _massFlow;

    /// <summary>At a state, in EME2000.</summary>
    public static Vec3 AccelerationKmS2(in ForceModel model, double timeS, in CartesianState state, double massKg)
    {
        Vec3 spinRadS = EarthOrientation.Pole(model.EpochTtS + timeS) * EarthOrientation.SpinRadS;
        Vec3 windKmS = spinRadS.Cross(state.PositionKm) - state.VelocityKmS;
        return windKmS * (PerKmPerDensity(model, massKg) * Atmosphere.DensityKgM3(model, timeS, state.PositionKm) * windKmS.Length);
    }

    /// <summary>Near the periapsis the density is a Gaussian in longitude (King-Hele, "Satellite Orbits in an Atmosphere").</summary>
    public static SampleBound Bound(in ForceModel model, in OrbitRange range)
    {
        if (!(model.DragAreaM2 > 0))
        {
            return default;
        }

        var air = new Atmosphere(model);
        double radiusKm = range.LeastPeriapsisKm, e = range.MostEccentricity;
        double heightKm = Max(radiusKm - model.Body.RadiusKm, Atmosphere.ReentryHeightKm), densityKgM3 = air.DensityKgM3(heightKm, 1);
        double scaleHeightKm = densityKgM3 / (densityKgM3 - air.DensityKgM3(heightKm + 1, 1));
        double size = PerKmPerDensity(model, range.MassKg) * densityKgM3 * radiusKm * (1 + e);
        return size < NegligibleShare * range.ErrorPerRad ? default : new SampleBound
        {
            LongestRad = LongestRad,
            Sensitivity = 2 * size * radiusKm / scaleHeightKm,
            PeakWidthRad = Math.Sqrt(scaleHeightKm * (1 + e) / (radiusKm * e)),
            PeakSize = size,
        };
    }

    public void Set(in ArcSetting arc, double massFlow)
    {
        // The bulge moves a degree a day, so a straight line through a place just ahead follows it.
        const double aheadDays = 0.02;
        ref readonly Orbit orbit = ref arc.Start.Orbit;
        _air = new Atmosphere(arc.Model);
        _pole = orbit.ToOwnAxes(arc.Sky.Pole.At(arc.StartDays));
        _apex = orbit.ToOwnAxes(Atmosphere.Apex(arc.Sky.SunKm.At(arc.StartDays)));
        _apexRate = (orbit.ToOwnAxes(Atmosphere.Apex(arc.Sky.SunKm.At(arc.StartDays + aheadDays))) - _apex) * (arc.DaysPerTime / aheadDays);
        _lengthKm = arc.Units.LengthKm;
        _equatorKm = arc.Model.Body.RadiusKm;
        _scale = PerKmPerDensity(arc.Model, arc.Start.MassKg) * _lengthKm;
        _spin = EarthOrientation.SpinRadS * arc.Units.TimeS;
        _massFlow = massFlow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public readonly void Sample<T>(ref double block, int row, int columns)
        where T : struct, ILane<T>
    {
        for (int column = 0; column < columns; column += T.Width)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            var at = new ArcPoint<T>(ref node);
            LaneVec3<T> pole = at.ToRtn(new LaneVec3<T>(_pole));
            T heightKm = Atmosphere.HeightKm(at.Radius * T.All(_lengthKm), pole.X, _equatorKm);
            T densityKgM3 = _air.DensityKgM3(heightKm, at.ToRtn(LaneVec3<T>.Moving(_apex, _apexRate, at.Time)).X);

            // The air's velocity less the spacecraft's.
            T overMomentum = T.Load(in node, GaussRates.Momentum) * at.OverP, turning = T.All(_spin) * at.Radius;
            T up = T.All(0) - at.Climb * overMomentum, along = turning * pole.Z - at.Phi * overMomentum;
            T across = T.All(0) - turning * pole.Y;
            T scale = T.All(_scale) * densityKgM3 * T.Sqrt(up * up + along * along + across * across) * at.OverGravity
                / (T.All(1) - T.All(_massFlow) * at.Time);
            GaussRates.StoreSample(new LaneVec3<T>(up * scale, along * scale, across * scale), ref node, row);
        }
    }

    /// <summary>½ C_D A / m, in the unit that gives km/s² from kg/m³ and km/s.</summary>
    private static double PerKmPerDensity(in ForceModel model, double massKg) => 500 * model.DragAreaM2 / massKg;
}
