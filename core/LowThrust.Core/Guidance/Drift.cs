using LowThrust.Core.Analytic;
using LowThrust.Core.Averaging;
using LowThrust.Core.Navigation;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>The rates of the slow elements in a coast.</summary>
internal static class Drift
{
    /// <summary>
    /// The mean motion and J2's secular rates, which move only the three angles. They are to second order, since a plane or a slot is kept
    /// for months (Brouwer, "Solution of the Problem of Artificial Satellite Theory without Drag", section 9).
    /// </summary>
    public static SlowElements Secular(in Body body, in SlowElements elements)
    {
        double axisKm = elements.AxisKm(body.MuKm3S2), meanMotionRadS = elements[Speed] / axisKm;
        double eta2 = 1 - Square(elements.Eccentricity), eta = Math.Sqrt(eta2), tiltSquared = Square(elements.SizeOf(Q1));
        double cos = (1 - tiltSquared) / (1 + tiltSquared), cos2 = cos * cos;
        double gamma = 0.5 * body.J2 * Square(body.RadiusKm / (axisKm * eta2));
        double node = -5 + 12 * eta + 9 * eta2 - (35 + 36 * eta + 5 * eta2) * cos2;
        double perigee = -35 + 24 * eta + 25 * eta2 + (90 - 192 * eta - 126 * eta2 + (385 + 360 * eta + 45 * eta2) * cos2) * cos2;
        double anomaly = -15 + 16 * eta + 25 * eta2 + (30 - 96 * eta - 90 * eta2 + (105 + 144 * eta + 25 * eta2) * cos2) * cos2;
        SlowElements rates = default;
        rates[Node] = meanMotionRadS * gamma * cos * (-3 + 3.0 / 8 * gamma * node);
        rates[Apse] = rates[Node] + meanMotionRadS * gamma * (1.5 * (5 * cos2 - 1) + 3.0 / 32 * gamma * perigee);
        rates[Phase] = rates[Apse] + meanMotionRadS * (1 + gamma * eta * (1.5 * (3 * cos2 - 1) + 3.0 / 32 * gamma * anomaly));
        return rates;
    }

    /// <summary>Of a mean orbit's ascending node under the body's zonal harmonics.</summary>
    public static double NodeRateRadS(in ForceModel forces, in Orbit mean)
    {
        ForceModel field = forces with { DragAreaM2 = 0, ThirdBodies = false };
        ElementChange change = SampledAverage.Rates(field, new OrbitState(0, mean, 1), withResonance: false, onEquator: true);
        double rateRadS = Secular(forces.Body, Of(mean, forces.Body.MuKm3S2, 0, 0))[Node]
            + (mean.Q2 * change.Q1 - mean.Q1 * change.Q2) / (Square(mean.Q1) + Square(mean.Q2));
        return mean.Retrograde ? -rateRadS : rateRadS;
    }

    public static Jacobian SecularJacobian(in Body body, in SlowElements elements)
    {
        Jacobian jacobian = default;
        SlowElements rates = Secular(body, elements);
        for (int column = 0; column < Shape; column++)
        {
            jacobian[column] = Secular(body, elements.Nudged(column)).Plus(rates, -1).Times(1 / elements.NudgeOf(column));
        }

        return jacobian;
    }

    /// <summary>Everything else but drag. The turning field counts only at a longitude, where the place along the orbit is known.</summary>
    public static SlowElements Perturbed(in TransferProblem problem, in SlowElements elements, double timeS, double massKg)
    {
        var mean = new OrbitState(timeS, elements.ToOrbit(problem.MuKm3S2, problem.Retrograde), massKg);
        ForceModel forces = problem.Forces with { DragAreaM2 = 0 };
        ElementChange change = SampledAverage.Rates(forces, mean, problem.Target.Constrains(TargetElement.LongitudeRad), onEquator: true);
        if (forces.RadiationAreaM2 > 0 || forces.InertialMS2.Length > 0)
        {
            var pushes = new ForceModel
            {
                Body = forces.Body.WithoutJ2,
                Shadow = forces.Shadow,
                RadiationAreaM2 = forces.RadiationAreaM2,
                InertialMS2 = problem.Axes.Resolve(forces.InertialMS2),
                FixedSunKm = problem.SunKm(timeS),
            };
            change += Revolution.Rates(pushes, default, mean, Steering.Coast).PerSecond;
        }

        return ToSlow(change, elements, problem.MuKm3S2).Plus(ThirdZonal(problem, elements), problem.ThirdZonalShare);
    }

    public static SlowElements Dragged(in TransferProblem problem, in SlowElements elements, double timeS, double massKg)
    {
        if (!problem.HasDrag)
        {
            return default;
        }

        ForceModel air = problem.Forces with { GravityDegree = 0, ThirdBodies = false };
        var mean = new OrbitState(timeS, elements.ToOrbit(problem.MuKm3S2, problem.Retrograde), massKg);
        return ToSlow(SampledAverage.Rates(air, mean, withResonance: false), elements, problem.MuKm3S2);
    }

    /// <summary>In the orbit's size and shape. The plane matters little.</summary>
    public static Jacobian DragJacobian(in TransferProblem problem, in SlowElements elements, double timeS, out SlowElements rates)
    {
        Jacobian jacobian = default;
        rates = Dragged(problem, elements, timeS, problem.Start.MassKg);
        for (int column = Speed; column <= P2; column++)
        {
            SlowElements nudged = Dragged(problem, elements.Nudged(column), timeS, problem.Start.MassKg);
            jacobian[column] = nudged.Plus(rates, -1).Times(1 / elements.NudgeOf(column));
        }

        return jacobian;
    }

    /// <summary>
    /// The Earth's J3 pushes a near-circular orbit's eccentricity along the line of nodes, by up to 0.002 over weeks. That balances J2's
    /// turning of the perigee at the frozen eccentricity, -J3 R sin i / 2 J2 a.
    /// </summary>
    private static SlowElements ThirdZonal(in TransferProblem problem, in SlowElements elements)
    {
        double axisKm = elements.AxisKm(problem.MuKm3S2), size = problem.Forces.Body.RadiusKm / axisKm;
        double tiltSquared = Square(elements.SizeOf(Q1)), cosTilt = (1 - tiltSquared) / (1 + tiltSquared);
        double rate = (problem.Retrograde ? 0.75 : -0.75) * ZonalField.J3 * elements[Speed] / axisKm * size * size * size
            * (5 * cosTilt * cosTilt - 1) / (1 + tiltSquared);
        SlowElements rates = default;
        new Phasor(elements[Node] - elements[Apse]).Turn(rate * elements[Q2], rate * elements[Q1], out rates[P2], out rates[P1]);
        return rates;
    }

    private static SlowElements ToSlow(in ElementChange change, in SlowElements elements, double muKm3S2)
    {
        SlowElements slow = default;
        slow[Speed] = -0.5 * elements[Speed] * change.AxisKm / elements.AxisKm(muKm3S2);
        new Phasor(elements[Apse]).TurnBack(change.P2, change.P1, out slow[P2], out slow[P1]);
        new Phasor(elements[Node]).TurnBack(change.Q2, change.Q1, out slow[Q2], out slow[Q1]);
        slow[Phase] = change.EpochRad;
        return slow;
    }
}
