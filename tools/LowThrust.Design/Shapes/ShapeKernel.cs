using System.Runtime.CompilerServices;
using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>
/// Prinetto's shape at every node: distance and declination are blends of those of two orbits (2.36, 2.37), and the thrust
/// within the reference plane lies along the path, which fixes the timing (2.15). Jets supply every derivative.
/// Where the path curves away from the body no timing exists, and the node's results are not numbers.
/// </summary>
/// <param name="leg">The two orbits.</param>
/// <param name="bulge">The free coefficient of the blend (2.27), which sets the flight time. Zero gives 2.26.</param>
/// <param name="body">Its J2 is cancelled by the thrust.</param>
/// <param name="nodes">Receives the results.</param>
internal readonly struct ShapeKernel(in ShapeLeg leg, double bulge, in Body body, ShapeNodes nodes) : ILaneKernel
{
    private const int BatchLength = 8;

    private readonly ProjectedOrbit _from = leg.From, _to = leg.To;
    private readonly double _perRad = 1 / leg.AngleRad, _muKm3S2 = body.MuKm3S2;
    private readonly double _j2Km5S2 = 1.5 * body.J2 * body.MuKm3S2 * body.RadiusKm * body.RadiusKm;
    private readonly Vec3 _pole = new(leg.X.Z, leg.Y.Z, leg.Z.Z);

    public void Run<T>()
        where T : struct, ILane<T>
    {
        // Each stage is one long chain of dependent steps, so it runs over a batch of lanes, whose chains the processor overlaps.
        Batch<T> distanceKm = default, declinationRad = default;
        for (int first = 0; first < nodes.Count; first += BatchLength * T.Width)
        {
            int end = Math.Min(nodes.Count, first + BatchLength * T.Width);
            for (int node = first, lane = 0; node < end; node += T.Width, lane++)
            {
                Trace(_from, node, out distanceKm[lane], out declinationRad[lane]);
            }

            for (int node = first, lane = 0; node < end; node += T.Width, lane++)
            {
                Trace(_to, node, out Jet<T> toKm, out Jet<T> toRad);
                Blend(node, ref distanceKm[lane], toKm, ref declinationRad[lane], toRad);
            }

            for (int node = first, lane = 0; node < end; node += T.Width, lane++)
            {
                Follow(node, distanceKm[lane], declinationRad[lane]);
            }
        }

        for (int node = 0; node < nodes.Count; node += T.Width)
        {
            if (_j2Km5S2 != 0)
            {
                CancelJ2<T>(node);
            }

            Measure<T>(node);
        }
    }

    // The stages stay separate methods so that each fits the compiler's budget for inlining lane arithmetic.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Trace<T>(in ProjectedOrbit orbit, int node, out Jet<T> distanceKm, out Jet<T> declinationRad)
        where T : struct, ILane<T>
    {
        T cos = T.Load(in nodes.Cos[0], node), sin = T.Load(in nodes.Sin[0], node);
        var tilt = Jet<T>.Harmonic(orbit.TiltCos, orbit.TiltSin, cos, sin);
        T w = tilt.Value, secant = T.Sqrt(T.All(1) + w * w), cosine = T.All(1) / secant, slope = cosine * cosine;
        declinationRad = tilt.Into(
            LaneAngles.Atan(w, secant), slope, T.All(-2) * w * slope * slope, (T.All(6) * w * w - T.All(2)) * slope * slope * slope);
        Jet<T> eCosAnomaly = Jet<T>.Harmonic(orbit.EccentricityCos, orbit.EccentricitySin, cos, sin)
            * declinationRad.Cos(cosine, w * cosine);
        distanceKm = eCosAnomaly.Reciprocal(orbit.SemiLatusKm, 1);
    }

    /// <summary>Moves toward the second orbit by χ = 35x⁴ - 84x⁵ + 70x⁶ - 20x⁷ + bulge y⁴, with y = x(1 - x).</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Blend<T>(int node, ref Jet<T> distanceKm, in Jet<T> toKm, ref Jet<T> declinationRad, in Jet<T> toRad)
        where T : struct, ILane<T>
    {
        T x = T.Load(in nodes.Fraction[0], node);
        T y = x * (T.All(1) - x), dy = T.All(1) - T.All(2) * x, y2 = y * y, b = T.All(bulge), perRad = T.All(_perRad);
        T value = x * x * x * x * (T.All(35) + x * (T.All(-84) + x * (T.All(70) - T.All(20) * x))) + b * y2 * y2;

        // χ' = y³ g, with g linear in x.
        T g = T.All(140) + T.All(4) * b * dy, dg = T.All(-8) * b;
        T cube = y2 * y, dCube = T.All(3) * y2 * dy, ddCube = T.All(6) * y * (dy * dy - y);
        var blend = new Jet<T>(
            value, cube * g * perRad, (dCube * g + cube * dg) * perRad * perRad,
            (ddCube * g + T.All(2) * dCube * dg) * perRad * perRad * perRad);
        distanceKm += (toKm - distanceKm) * blend;
        declinationRad += (toRad - declinationRad) * blend;
    }

    /// <summary>Binet's form of Prinetto's 2.15 to 2.19, in u = 1/r, w = tan δ and h = r² dθ/dt.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Follow<T>(int node, in Jet<T> distanceKm, in Jet<T> declinationRad)
        where T : struct, ILane<T>
    {
        LaneAngles.SinCos(declinationRad.Value, out T sin, out T cos);
        Jet<T> radiusKm = distanceKm * declinationRad.Cos(cos, sin), u = radiusKm.Reciprocal(1, 0);
        T w = sin / cos, secantSquared = T.All(1) + w * w, dw = secantSquared * declinationRad.First;
        T ddw = secantSquared * declinationRad.Second + T.All(2) * w * dw * declinationRad.First;

        T flatnessKm = T.All(1) / (u.Value + u.Second), hSquared = T.All(_muKm3S2) * cos * cos * cos * flatnessKm;
        T centripetal = hSquared * u.Value * u.Value * u.Value, radialSlope = radiusKm.First * u.Value;
        T transverse = T.All(-0.5) * centripetal * (T.All(3) * w * declinationRad.First + (u.First + u.Third) * flatnessKm);
        T radial = transverse * radialSlope;

        T.Store(distanceKm.Value, ref nodes.DistanceKm[0], node);
        T.Store(w, ref nodes.TanDeclination[0], node);
        T.Store(radialSlope, ref nodes.RadialSlope[0], node);
        T.Store(dw, ref nodes.TanDeclinationSlope[0], node);
        T.Store(radiusKm.Value * radiusKm.Value / T.Sqrt(hSquared), ref nodes.SecondsPerRad[0], node);
        T.Store(radial, ref nodes.RadialKmS2[0], node);
        T.Store(transverse, ref nodes.TransverseKmS2[0], node);
        T.Store(centripetal * (ddw + w) + w * radial + dw * transverse, ref nodes.AxialKmS2[0], node);
    }

    /// <summary>Adds the opposite of J2's pull, which is -(3/2) J2 μ R² / s⁴ [(1 - 5 sin²φ) ŝ + 2 sin φ pole].</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CancelJ2<T>(int node)
        where T : struct, ILane<T>
    {
        T cos = T.Load(in nodes.Cos[0], node), sin = T.Load(in nodes.Sin[0], node);
        T w = T.Load(in nodes.TanDeclination[0], node), s = T.Load(in nodes.DistanceKm[0], node);
        T poleRadial = T.All(_pole.X) * cos + T.All(_pole.Y) * sin, poleTransverse = T.All(_pole.Y) * cos - T.All(_pole.X) * sin;
        T cosDeclination = T.All(1) / T.Sqrt(T.All(1) + w * w), sinLatitude = cosDeclination * (poleRadial + T.All(_pole.Z) * w);
        T strength = T.All(_j2Km5S2) / (s * s * s * s), polar = T.All(2) * strength * sinLatitude;
        T outward = strength * (T.All(1) - T.All(5) * sinLatitude * sinLatitude) * cosDeclination;
        Add(nodes.RadialKmS2, outward + polar * poleRadial);
        Add(nodes.TransverseKmS2, polar * poleTransverse);
        Add(nodes.AxialKmS2, outward * w + polar * T.All(_pole.Z));

        void Add(double[] component, T amount) => T.Store(T.Load(in component[0], node) + amount, ref component[0], node);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Measure<T>(int node)
        where T : struct, ILane<T>
    {
        T radial = T.Load(in nodes.RadialKmS2[0], node), transverse = T.Load(in nodes.TransverseKmS2[0], node);
        T axial = T.Load(in nodes.AxialKmS2[0], node), size = T.Sqrt(radial * radial + transverse * transverse + axial * axial);
        T.Store(size, ref nodes.AccelerationKmS2[0], node);
        T.Store(size * T.Load(in nodes.SecondsPerRad[0], node), ref nodes.DeltaVPerRadKmS[0], node);
    }

    [InlineArray(BatchLength)]
    private struct Batch<T>
        where T : struct, ILane<T>
    {
        private Jet<T> _first;
    }
}
