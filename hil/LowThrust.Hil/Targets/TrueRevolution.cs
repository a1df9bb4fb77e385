using LowThrust.Core;
using LowThrust.Core.Guidance;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>One revolution of the truth, measured against a target. It owes nothing to the core's mean elements.</summary>
internal sealed class TrueRevolution
{
    /// <summary>Enough to average J2's terms out of a near circle, and out of an orbit that has them all at its perigee.</summary>
    private const int RoundSamples = 24, EccentricSamples = 720;

    private const double RoundEccentricity = 0.05;

    private readonly ForceModel forces;
    private readonly ReferenceModel model;
    private readonly ReferenceState[] states;

    /// <param name="flight">It gives the body and the axes.</param>
    /// <param name="near">The orbit, roughly.</param>
    /// <param name="span">The revolution.</param>
    /// <param name="stateAt">Asked in order of time.</param>
    public TrueRevolution(FlightResult flight, in Orbit near, Interval span, Func<double, ReferenceState> stateAt)
    {
        (forces, model, Span) = (flight.Scenario.Forces, flight.Plant.Orbit.Model, span);
        int count = near.Eccentricity < RoundEccentricity ? RoundSamples : EccentricSamples;
        states = [.. Enumerable.Range(0, count).Select(index => stateAt(span.StartS + (span.EndS - span.StartS) * (index + 0.5) / count))];
        Mean = Average(near.Retrograde);
    }

    public Interval Span { get; }

    public double MiddleS => (Span.StartS + Span.EndS) / 2;

    /// <summary>The osculating elements averaged, on the axes to which a target refers.</summary>
    public Orbit Mean { get; }

    /// <summary>A coast from half a revolution before a true state to half a revolution after it.</summary>
    public static TrueRevolution About(FlightResult flight, in ReferenceState state)
    {
        Orbit near = state.ToCore(flight.Scenario.MuKm3S2).Orbit;
        double halfS = near.PeriodS(flight.Scenario.MuKm3S2) / 2;
        var coast = new ReferencePropagator(flight.Plant.Orbit.Model, default, state);
        return new TrueRevolution(flight, near, new Interval(state.TimeS - halfS, state.TimeS + halfS), timeS =>
        {
            coast.CoastTo(timeS);
            return coast.State;
        });
    }

    /// <summary>The error in a mean element, in the mean longitude, or in the true crossing of the equator.</summary>
    public double Residual(in Constraint constraint) => constraint.Element switch
    {
        TargetElement.SlotRad => PortableMath.WrapPi(-constraint.Value - constraint.RatePerS * NodeS()),
        TargetElement.LongitudeRad => EastOf(constraint.Value).Average(),
        _ => constraint.Residual(Mean, forces, MiddleS),
    };

    /// <summary>The errors that a hold's box bounds, evenly through the revolution. A longitude's box bounds the true position.</summary>
    public double[] BoxResiduals(in Target target, in Constraint constraint) => constraint.Element switch
    {
        TargetElement.LongitudeRad => EastOf(constraint.Value),
        _ when BoundsLatitude(target, constraint) => [.. states.Select(state => PortableMath.Asin(EarthFixed(state).Unit.Z))],
        _ => [Residual(constraint)],
    };

    public static bool BoundsLatitude(in Target target, in Constraint constraint) =>
        constraint.Element == TargetElement.InclinationRad && target.Constrains(TargetElement.LongitudeRad);

    private Orbit Average(bool retrograde)
    {
        Triad equator = forces.EquatorAxes(MiddleS);
        Orbit[] orbits = [.. states.Select(state => Orbit.From(
            new CartesianState(equator.Resolve(state.PositionKm.ToCore()), equator.Resolve(state.VelocityKmS.ToCore())),
            model.MuKm3S2,
            retrograde))];
        Orbit mean = orbits[orbits.Length / 2] with
        {
            P1 = orbits.Average(orbit => orbit.P1),
            P2 = orbits.Average(orbit => orbit.P2),
            Q1 = orbits.Average(orbit => orbit.Q1),
            Q2 = orbits.Average(orbit => orbit.Q2),
        };
        return mean with { SemiLatusKm = orbits.Average(orbit => orbit.SemiMajorAxisKm) * (1 - mean.EccentricitySquared) };
    }

    /// <summary>A northward crossing, by Newton's method from the nearest sample. Thrust over those minutes is left out.</summary>
    private double NodeS()
    {
        Xyz pole = forces.EquatorAxes(MiddleS).Compose(new Vec3(0, 0, 1)).ToReference();
        var coast = new ReferencePropagator(
            model, default, states.Where(state => state.VelocityKmS.Dot(pole) > 0).MinBy(state => Math.Abs(state.PositionKm.Dot(pole))));
        for (int iteration = 0; iteration < 3; iteration++)
        {
            coast.CoastTo(coast.State.TimeS - coast.State.PositionKm.Dot(pole) / coast.State.VelocityKmS.Dot(pole));
        }

        return coast.State.TimeS;
    }

    private double[] EastOf(double longitudeRad) =>
        [.. states.Select(EarthFixed).Select(place => PortableMath.WrapPi(PortableMath.Atan2(place.Y, place.X) - longitudeRad))];

    private Xyz EarthFixed(ReferenceState state) => ReferenceRotation.EarthAxes(model, state.TimeS).Resolve(state.PositionKm);
}
