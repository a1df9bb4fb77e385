using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Design;

/// <summary>One method's error after one arc, with no rectification.</summary>
/// <param name="Method">As printed.</param>
/// <param name="Strength">Thrust over gravity at the starting semi-major axis.</param>
/// <param name="ArcDeg">The angle swept.</param>
/// <param name="PositionError">From the reference at the time that the method gives, over that axis.</param>
/// <param name="AxisError">In a, over the starting a.</param>
/// <param name="EccentricityError">In e.</param>
internal sealed record SweepPoint(
    string Method, double Strength, double ArcDeg, double PositionError, double AxisError, double EccentricityError);

/// <summary>
/// The error of each expansion over thrust level and arc length (Palmas, 3.4.1). It starts from the scenario's orbit with the thrust as
/// the only perturbation. A point is left out where the method does not apply, or the flight ends early.
/// </summary>
internal sealed record ErrorSweep(IReadOnlyList<SweepPoint> Points)
{
    public static IReadOnlyList<double> Strengths { get; } = [1e-5, 1e-4, 1e-3, 1e-2, 1e-1];

    public static IReadOnlyList<double> ArcsDeg { get; } = [10, 20, 45, 90, 360, 1800];

    public IEnumerable<string> Methods => Points.Select(point => point.Method).Distinct();

    /// <summary>Uses the direction of a constant law, and otherwise thrusts along the velocity.</summary>
    public static ErrorSweep Run(Scenario scenario)
    {
        Thrust thrust = scenario.Steering is { Law: SteeringLaw.Constant } plan
            ? plan.Thrust
            : new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0));
        var forces = new ForceModel { Body = scenario.Forces.Body.WithoutJ2 };
        double gravityMS2 = 1e3 * scenario.MuKm3S2 / PortableMath.Square(scenario.Start.Orbit.SemiMajorAxisKm);
        return new ErrorSweep(
            [
                .. from strength in Strengths
                   let thruster = new Thruster { AccelerationMS2 = strength * gravityMS2 }
                   let dynamics = new Dynamics { Model = forces, Thrust = thrust, Thruster = thruster }
                   from arcDeg in ArcsDeg
                   from end in Ends(scenario.Start, dynamics, arcDeg * PortableMath.RadPerDeg)
                   let point = Measure(scenario.Start, dynamics, end.State, new SweepPoint(end.Method, strength, arcDeg, 0, 0, 0))
                   where point is not null
                   select point,
            ]);
    }

    /// <summary>The power of the thrust with which a method's error over one revolution falls, from the two lowest levels.</summary>
    public double? Order(string method) =>
        Points.Where(point => point.Method == method && point.ArcDeg == 360).ToArray() is [var low, var high, ..]
        && low.PositionError > 0 && high.PositionError > 0
        ? Math.Log(high.PositionError / low.PositionError) / Math.Log(high.Strength / low.Strength)
        : null;

    private static IEnumerable<(string Method, OrbitState State)> Ends(OrbitState start, Dynamics dynamics, double arcRad)
    {
        yield return ("forward", ForwardMode.Step(start, start.Orbit.LongitudeRad + arcRad, dynamics));
        yield return ("centred", Centred(start, dynamics, arcRad));

        // The arc bounds this flight, not a duration.
        var flight =
            new ConstantThrust(start.Orbit, dynamics.MuKm3S2, dynamics.Thrust, dynamics.Thruster.AccelerationKmS2(start.MassKg), 0);
        foreach (AsymptoticMethod method in AsymptoticMethod.All.Where(method => method.Refusal(flight) is null))
        {
            PlanarSolution solution = method.Solve(flight);
            yield return (method.Name, new OrbitState(start.TimeS + solution.TimeS(arcRad), solution.At(arcRad), start.MassKg));
        }
    }

    private static OrbitState Centred(in OrbitState start, in Dynamics dynamics, double arcRad)
    {
        new CentredArcs(dynamics, start).Sweep(Waypoint.Start(start.Orbit, dynamics), arcRad, out Waypoint end);
        return new OrbitState(start.TimeS + end.ElapsedS, end.Orbit, start.MassKg);
    }

    private static SweepPoint? Measure(OrbitState start, Dynamics dynamics, OrbitState end, SweepPoint point)
    {
        // An expansion that has failed can give any time at all.
        double revolutions = (end.TimeS - start.TimeS) / start.Orbit.PeriodS(dynamics.MuKm3S2);
        ReferencePropagator reference = ReferenceBridge.Start(dynamics.Model, dynamics.Thruster, start);
        if (!(end.Orbit is { EccentricitySquared: < 1, SemiLatusKm: > 0 } && revolutions is > 0 and < 100)
            || reference.AdvanceTo(end.TimeS, dynamics.Thrust) != ReferenceOutcome.Done)
        {
            return null;
        }

        StateError error = StateError.Between(end, reference.ToOrbitState(), dynamics.MuKm3S2);
        double axisKm = start.Orbit.SemiMajorAxisKm;
        return point with
        {
            PositionError = 1e-3 * error.PositionM / axisKm,
            AxisError = Math.Abs(error.AxisKm) / axisKm,
            EccentricityError = Math.Abs(error.Eccentricity),
        };
    }
}
