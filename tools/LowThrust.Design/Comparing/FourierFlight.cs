using LowThrust.Core;
using LowThrust.Core.Conjunctions;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>
/// One long burn by Bocci's Fourier model. The series hold for a few revolutions, so they are fitted again to the orbit at the end of
/// each arc, with the arc's mean acceleration.
/// </summary>
/// <param name="Scenario">With no force but the thrust.</param>
/// <param name="Direction">Of the thrust, in tnh.</param>
/// <param name="IsFull">The full form, in place of the small-thrust one.</param>
/// <param name="ArcRevolutions">Between two fits.</param>
internal sealed record FourierFlight(Scenario Scenario, Vec3 Direction, bool IsFull, double ArcRevolutions)
{
    /// <summary>Of the series, relative to the thrust's effect. It is below the full form's own error.</summary>
    private const double SeriesTolerance = 1e-9;

    /// <summary>The states at times in rising order, as far as the orbit stays closed.</summary>
    public List<OrbitState> StatesAt(IReadOnlyList<double> timesS)
    {
        var states = new List<OrbitState>();
        OrbitState? next = Scenario.Start;
        while (states.Count < timesS.Count && next is { } start)
        {
            double lengthS = Math.Min(ArcRevolutions * start.Orbit.PeriodS(Scenario.MuKm3S2), Scenario.DurationS - start.TimeS);
            Vec3 accelerationKmS2 = Direction * (Scenario.Thruster.DeltaVKmS(start.MassKg, lengthS) / lengthS);
            SmallThrustModel model = default;
            model.Fit(start.Orbit, Scenario.MuKm3S2, SeriesTolerance);
            double endS = Math.Min(Scenario.DurationS, start.TimeS + lengthS);
            if (IsFull)
            {
                var arc = new FullThrustArc(model, accelerationKmS2, lengthS, new ApsidalElements[FullThrustArc.WorkspaceLength(model)]);
                next = Follow(ref arc, model.Frame, start, endS, timesS, states);
            }
            else
            {
                var arc = new SmallThrustArc(in model, accelerationKmS2);
                next = Follow(ref arc, model.Frame, start, endS, timesS, states);
            }
        }

        return states;
    }

    /// <summary>Adds the states that fall within an arc, and gives the one at its end.</summary>
    private OrbitState? Follow<TArc>(
        ref TArc arc, in ApsidalFrame frame, OrbitState start, double endS, IReadOnlyList<double> timesS, List<OrbitState> states)
        where TArc : struct, IFourierArc, allows ref struct
    {
        while (states.Count < timesS.Count && timesS[states.Count] <= endS)
        {
            if (At(ref arc, frame, start, timesS[states.Count]) is not { } state)
            {
                return null;
            }

            states.Add(state);
        }

        return endS < Scenario.DurationS ? At(ref arc, frame, start, endS) : null;
    }

    private OrbitState? At<TArc>(ref TArc arc, in ApsidalFrame frame, OrbitState start, double timeS)
        where TArc : struct, IFourierArc, allows ref struct
    {
        double elapsedS = timeS - start.TimeS;
        Status status = TimeLaw.Invert(ref arc, frame, elapsedS, out ApsidalElements elements);
        Orbit orbit = Orbit.From(frame.StateOf(elements), Scenario.MuKm3S2);
        return status == Status.Done && orbit is { IsFinite: true, Eccentricity: < 1 }
            ? new OrbitState(timeS, orbit, start.MassKg - Scenario.Thruster.MassFlowKgS * elapsedS)
            : null;
    }
}
