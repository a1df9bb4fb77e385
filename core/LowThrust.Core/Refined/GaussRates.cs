using System.Runtime.CompilerServices;

namespace LowThrust.Core.Refined;

/// <summary>
/// Gauss's equations by true longitude (Zuiani and Vasile, equations 2 and 33), with the out-of-plane term of dL/dt that the paper drops.
/// They work on a block of rows, one a quantity, with a column for each node, in the units of <see cref="ArcForces"/>.
/// </summary>
internal static class GaussRates
{
    /// <summary>The angular momentum over its starting value, √(p / p0), which needs no square root in the rates.</summary>
    public const int Momentum = 0;

    public const int P1 = 1 * GaussNodes.Count, P2 = 2 * GaussNodes.Count, Q1 = 3 * GaussNodes.Count, Q2 = 4 * GaussNodes.Count;
    public const int Time = 5 * GaussNodes.Count;

    /// <summary>Add to the row of a quantity for the row of its rate.</summary>
    public const int Rate = 6 * GaussNodes.Count;

    /// <summary>The rate of work of all but gravity, over μ / p0.</summary>
    public const int WorkRate = 12 * GaussNodes.Count;

    /// <summary>dt/dL over its value without out-of-plane forces.</summary>
    public const int Slowing = 13 * GaussNodes.Count;

    public const int Sin = 14 * GaussNodes.Count, Cos = 15 * GaussNodes.Count, BlockLength = 16 * GaussNodes.Count;

    /// <summary>Fills in the rates of the first columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Evaluate<T>(in ArcForces forces, ref double block, int columns)
        where T : struct, ILane<T>
    {
        T one = T.All(1);
        for (int column = 0; column < columns; column += T.Width)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            T sin = T.Load(in node, Sin), cos = T.Load(in node, Cos), momentum = T.Load(in node, Momentum);
            T p1 = T.Load(in node, P1), p2 = T.Load(in node, P2), q1 = T.Load(in node, Q1), q2 = T.Load(in node, Q2);

            // phi and climb are the transverse and radial speeds over √(μ / p).
            T phi = one + (p1 * sin + p2 * cos), climb = p2 * sin - p1 * cos, below = q1 * cos - q2 * sin;
            T tilt = one + (q1 * q1 + q2 * q2), overTilt = one / tilt, overPhi = one / phi, p = momentum * momentum, overP = one / p;
            T radius = p * overPhi, overGravity = radius * radius;

            // From here on accelerations are over the local gravity.
            T overMass = forces.MassFlow == 0 ? one : one / (one - T.All(forces.MassFlow) * T.Load(in node, Time));
            T radial = T.All(forces.Lightness) * overMass, transverse = T.All(0), normal = T.All(0), thrust = overGravity * overMass;
            if (forces.AlongVelocity)
            {
                T overSpeed = thrust / T.Sqrt(climb * climb + phi * phi), along = T.All(forces.Thrust.X), inward = T.All(forces.Thrust.Y);
                radial += (along * climb - inward * phi) * overSpeed;
                transverse = (along * phi + inward * climb) * overSpeed;
                normal = T.All(forces.Thrust.Z) * thrust;
            }
            else if (forces.InRadialFrame)
            {
                radial += T.All(forces.Thrust.X) * thrust;
                transverse = T.All(forces.Thrust.Y) * thrust;
                normal = T.All(forces.Thrust.Z) * thrust;
            }

            if (forces.HasInertial)
            {
                InertialAt(forces, T.Load(in node, Time), overMass, out T x, out T y, out T z);
                T lift = (q1 * x - q2 * y + z) * (overTilt + overTilt), alongF = x - q1 * lift, alongG = y + q2 * lift;
                radial += (alongF * cos + alongG * sin) * overGravity;
                transverse += (alongG * cos - alongF * sin) * overGravity;
                normal += (lift - z) * overGravity;
            }

            T power = (radial * climb + transverse * phi) * overP;

            T overRadius = phi * overP, j2 = T.All(1.5 * forces.J2) * (overRadius * overRadius);
            T halfSinLatitude = below * overTilt, j2Latitude = j2 * halfSinLatitude * T.All(4), j2Tilted = j2Latitude * overTilt;
            radial += j2Latitude * (T.All(3) * halfSinLatitude) - j2;
            transverse += (j2Tilted + j2Tilted) * (q2 * cos + q1 * sin);
            normal += j2Tilted + j2Tilted - j2Latitude;

            T spin = transverse * overPhi, turn = normal * overPhi, twist = below * turn, slowing = one / (one - twist);
            T push = transverse + spin, planeRate = T.All(0.5) * tilt * turn * slowing;
            T.Store(momentum * spin * slowing, ref node, Rate + Momentum);
            T.Store((push * sin - radial * cos + (p1 * spin - p2 * twist)) * slowing, ref node, Rate + P1);
            T.Store((push * cos + radial * sin + (p2 * spin + p1 * twist)) * slowing, ref node, Rate + P2);
            T.Store(planeRate * sin, ref node, Rate + Q1);
            T.Store(planeRate * cos, ref node, Rate + Q2);
            T.Store(radius * momentum * overPhi * slowing, ref node, Rate + Time);
            T.Store(power * slowing, ref node, WorkRate);
            T.Store(slowing, ref node, Slowing);
        }
    }

    /// <summary>The rate of time alone, from elements newer than the other rates. Time otherwise lags them by one order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T TimeRate<T>(ref double node)
        where T : struct, ILane<T>
    {
        T momentum = T.Load(in node, Momentum);
        T phi = T.All(1) + (T.Load(in node, P1) * T.Load(in node, Sin) + T.Load(in node, P2) * T.Load(in node, Cos));
        return momentum * momentum * (momentum * T.Load(in node, Slowing)) / (phi * phi);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void InertialAt<T>(in ArcForces forces, T time, T overMass, out T x, out T y, out T z)
        where T : struct, ILane<T>
    {
        x = y = z = T.All(0);
        if (forces.HasRadiation)
        {
            x = T.All(forces.Radiation.X) + time * (T.All(forces.RadiationRate.X) + time * T.All(forces.RadiationCurvature.X));
            y = T.All(forces.Radiation.Y) + time * (T.All(forces.RadiationRate.Y) + time * T.All(forces.RadiationCurvature.Y));
            z = T.All(forces.Radiation.Z) + time * (T.All(forces.RadiationRate.Z) + time * T.All(forces.RadiationCurvature.Z));
        }

        if (forces.InInertialFrame)
        {
            x += T.All(forces.Thrust.X);
            y += T.All(forces.Thrust.Y);
            z += T.All(forces.Thrust.Z);
        }

        x = T.All(forces.Inertial.X) + x * overMass;
        y = T.All(forces.Inertial.Y) + y * overMass;
        z = T.All(forces.Inertial.Z) + z * overMass;
    }
}
