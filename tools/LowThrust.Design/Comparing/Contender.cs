using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>One method, made ready for one scenario.</summary>
/// <param name="StatesAt">The states at times in rising order. It ends early where the method breaks down.</param>
/// <param name="Workload">The whole propagation, for timing.</param>
/// <param name="Warnings">What the method says of its own result.</param>
internal sealed record Contender(
    Func<IReadOnlyList<double>, IReadOnlyList<OrbitState>> StatesAt, Action Workload, IReadOnlyList<string> Warnings)
{
    /// <summary>With more propellant burnt than this share of the mass, the acceleration is not taken as constant.</summary>
    private const double MaxMassShare = 0.01;

    private const string NoRealForces = "knows no drag, Sun, Moon or gravity field";

    public static Contender Of(Trajectory trajectory, double? toleranceM) =>
        new(trajectory.StatesAt, ScenarioRunner.Workload(trajectory.Scenario, trajectory.Method, toleranceM), trajectory.Warnings);

    /// <exception cref="NoAnswerException">Thrust or sunlight switches during the flight, or a force is beyond the method.</exception>
    public static Contender Forward(Trajectory reference, double arcsPerRevolution)
    {
        Scenario scenario = reference.Scenario;
        bool thrustSwitches = reference.Burns.Count > 0 && !BurnsThroughout(reference);
        if (thrustSwitches || (scenario.Forces.RadiationAreaM2 > 0 && reference.Eclipses.Count > 0))
        {
            throw Refuse("has no scheduler, and here the thrust or the sunlight switches");
        }

        if (scenario.Forces.NeedsSky)
        {
            throw Refuse(NoRealForces);
        }

        Thrust thrust = reference.Burns is [var burn] ? burn.Thrust : Thrust.Coast;
        var dynamics = new Dynamics { Model = scenario.Forces, Thruster = scenario.Thruster, Thrust = thrust };
        return Of(timesS => FlyForward(scenario.Start, dynamics, 2 * Math.PI / arcsPerRevolution, timesS), scenario);
    }

    /// <exception cref="NoAnswerException">The scenario is outside the solution's assumptions.</exception>
    public static Contender Asymptotic(Trajectory reference, AsymptoticMethod method)
    {
        Scenario scenario = reference.Scenario;
        RequireOneBurn(reference);
        double meanKmS2 = reference.DeltaVKmS / scenario.DurationS, lostShare = 1 - reference.Final.MassKg / scenario.Start.MassKg;
        var flight = new ConstantThrust(scenario.Start.Orbit, scenario.MuKm3S2, reference.Burns[0].Thrust, meanKmS2, scenario.DurationS);
        string? refusal = method.Refusal(flight)
            ?? OtherForce(scenario.Forces)
            ?? (lostShare > MaxMassShare ? "needs a constant acceleration, and the mass falls by over 1%" : null);
        OrbitState State(Orbit orbit, double timeS) => new(timeS, orbit, scenario.Start.MassKg - scenario.Thruster.MassFlowKgS * timeS);
        return refusal is null
            ? Of(timesS => [.. method.Solve(flight).AtTimes(timesS).Zip(timesS, State)], scenario)
            : throw Refuse(refusal);
    }

    /// <exception cref="NoAnswerException">The scenario is outside the model's assumptions.</exception>
    public static Contender Fourier(Trajectory reference, bool isFull, double arcsPerRevolution)
    {
        RequireOneBurn(reference);
        Thrust thrust = reference.Burns[0].Thrust;
        bool isInTnh = thrust.Frame == ThrustFrame.Tnh || thrust is { Frame: ThrustFrame.Rtn, Direction: { X: 0, Y: 0 } };

        // The series span a revolution, so a shorter arc would cost as much.
        var flight = new FourierFlight(reference.Scenario, thrust.Direction, isFull, Math.Max(1, 1 / arcsPerRevolution));
        return (isInTnh ? OtherForce(reference.Scenario.Forces) : "needs thrust fixed in the tnh frame") is { } refusal
            ? throw Refuse(refusal)
            : Of(flight.StatesAt, reference.Scenario);
    }

    private static string? OtherForce(in ForceModel forces) =>
        forces.Body.J2 != 0 ? "knows no J2: set j2 = false"
        : forces.RadiationAreaM2 > 0 || forces.InertialMS2.Length > 0 ? "knows no radiation pressure or inertial force"
        : forces.NeedsSky ? NoRealForces
        : null;

    private static void RequireOneBurn(Trajectory reference)
    {
        if (!BurnsThroughout(reference))
        {
            throw Refuse("needs one burn from start to end");
        }
    }

    private static Contender Of(Func<IReadOnlyList<double>, IReadOnlyList<OrbitState>> statesAt, Scenario scenario)
    {
        double[] endS = [scenario.DurationS];
        return new Contender(statesAt, () => statesAt(endS), []);
    }

    private static NoAnswerException Refuse(string reason) => new("not_applicable", reason);

    private static bool BurnsThroughout(Trajectory reference) =>
        reference.Burns is [var burn] && burn.StartS == reference.Initial.TimeS && burn.EndS == reference.Final.TimeS;

    // A state between two rectifications comes from the earlier one, so sampling adds none.
    private static List<OrbitState> FlyForward(OrbitState rectified, in Dynamics dynamics, double spanRad, IReadOnlyList<double> timesS)
    {
        var states = new List<OrbitState>();
        foreach (double timeS in timesS)
        {
            OrbitState state = rectified;
            Status status;
            while ((status = ForwardMode.Step(ref state, state.Orbit.LongitudeRad + spanRad, timeS, dynamics)) == Status.InProgress)
            {
                rectified = state;
            }

            if (status != Status.Done)
            {
                break;
            }

            states.Add(state);
        }

        return states;
    }
}
