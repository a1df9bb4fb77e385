using System.Runtime.CompilerServices;
using LowThrust.Core.Refined;

namespace LowThrust.Core.Forces;

/// <summary>
/// The gravity of the Sun and of the companion, as point masses: their pull on the spacecraft less their pull on the central body,
/// μ (d / |d|³ - s / |s|³), where s leads to the third body from the centre and d from the spacecraft (Montenbruck and Gill,
/// "Satellite Orbits", 3.37). In double precision the difference keeps eleven digits.
/// </summary>
internal struct ThirdBodies
{
    /// <summary>The nearest that the Moon comes to the Earth, and the Sun to any of the central bodies.</summary>
    private const double NearestCompanionKm = 356_000, NearestSunKm = 1.46e8;

    /// <summary>The companion's greatest speed about the central body.</summary>
    private const double CompanionSpeedKmS = 1.1;

    private SlowVector _sunKm, _companionKm;

    /// <summary>Over the central body's. The flip is -1 where the orbit's own axes reverse y and z.</summary>
    private double _sunMu, _companionMu, _startDays, _daysPerTime, _lengthKm, _flip;

    /// <summary>The most that they add to the acceleration within a radius. The tidal term is doubled for those beyond it.</summary>
    public static double BoundKmS2(in ForceModel model, double radiusKm) => !model.ThirdBodies ? 0
        : 4 * radiusKm * (Body.Sun.MuKm3S2 / (NearestSunKm * NearestSunKm * NearestSunKm)
            + CompanionMuKm3S2(model) / (NearestCompanionKm * NearestCompanionKm * NearestCompanionKm));

    public static SampleBound Bound(in ForceModel model, in OrbitRange range)
    {
        // Over gravity they grow with the cube of the radius, which at the apoapsis is sensitive to e.
        double e = range.MostEccentricity, apoapsisKm = range.AxisKm * (1 + e);
        double size = BoundKmS2(model, apoapsisKm) * apoapsisKm * apoapsisKm / model.Body.MuKm3S2;
        return model.ThirdBodies ? new SampleBound { LongestRad = 0.6 * TwoPi, Sensitivity = 3 * size } : default;
    }

    /// <summary>The error of the companion's polynomial tells steeply with height, up to a few metres a day.</summary>
    public static double LeastToleranceM(in ForceModel model, in Orbit orbit)
    {
        double reach = Square(orbit.ApoapsisKm / NearestCompanionKm);
        return !model.HasCompanion ? 0 : Min(10, model.Body.Name == BodyName.Earth ? 100 * reach * reach : 800 * reach);
    }

    /// <summary>An arc lasts well under the time in which the spacecraft could reach the companion, where the force has its pole.</summary>
    public static double LongestArcS(in ForceModel model, in Sky sky, in OrbitState start)
    {
        if (!model.HasCompanion || 3 * start.Orbit.ApoapsisKm < NearestCompanionKm)
        {
            return double.PositiveInfinity;
        }

        CartesianState now = start.Orbit.ToCartesian(model.Body.MuKm3S2);
        return 0.5 * (sky.CompanionKm.At(sky.Days(start.TimeS)) - now.PositionKm).Length / (now.VelocityKmS.Length + CompanionSpeedKmS);
    }

    public void Set(in ArcSetting arc)
    {
        _sunKm = arc.Sky.SunKm;
        _companionKm = arc.Sky.CompanionKm;
        _sunMu = Body.Sun.MuKm3S2 / arc.Model.Body.MuKm3S2;
        _companionMu = CompanionMuKm3S2(arc.Model) / arc.Model.Body.MuKm3S2;
        _startDays = arc.StartDays;
        _daysPerTime = arc.DaysPerTime;
        _lengthKm = arc.Units.LengthKm;
        _flip = arc.Start.Orbit.Retrograde ? -1 : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public readonly void Sample<T>(ref double block, int row, int columns)
        where T : struct, ILane<T>
    {
        for (int column = 0; column < columns; column += T.Width)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            var at = new ArcPoint<T>(ref node);
            T days = T.All(_startDays) + at.Time * T.All(_daysPerTime), radiusKm = at.Radius * T.All(_lengthKm);
            LaneVec3<T> rtn = default;
            for (int body = 0; body < (_companionMu > 0 ? 2 : 1); body++)
            {
                LaneVec3<T> place = (body == 0 ? ref _sunKm : ref _companionKm).At(days);
                LaneVec3<T> s = at.ToRtn(new LaneVec3<T>(place.X, place.Y * T.All(_flip), place.Z * T.All(_flip)));
                T ahead = s.X - radiusKm, aside = s.Y * s.Y + s.Z * s.Z, s2 = s.X * s.X + aside, d2 = ahead * ahead + aside;
                T scale = T.All(body == 0 ? _sunMu : _companionMu) * (radiusKm * radiusKm);
                T direct = scale / (d2 * T.Sqrt(d2)), tidal = direct - scale / (s2 * T.Sqrt(s2));
                rtn.X += s.X * tidal - radiusKm * direct;
                rtn.Y += s.Y * tidal;
                rtn.Z += s.Z * tidal;
            }

            GaussRates.StoreSample(rtn, ref node, row);
        }
    }

    private static double CompanionMuKm3S2(in ForceModel model) => model.HasCompanion ? model.Companion.MuKm3S2 : 0;
}
