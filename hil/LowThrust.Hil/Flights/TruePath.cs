using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>The truth at any time, found by flying the true burns again from a state shortly before. Rising times are quickest.</summary>
internal sealed class TruePath(FlightResult flight)
{
    private ReferencePropagator? again;

    public ReferenceState At(double timeS)
    {
        (ReferenceState start, IEnumerable<ReferenceBurn> burns) = flight.Plant.Record.Before(timeS);
        if (again is null || again.State.TimeS < start.TimeS || again.State.TimeS > timeS)
        {
            again = new ReferencePropagator(flight.Plant.Orbit.Model, flight.Plant.Orbit.Engine, start);
        }

        again.Replay(burns, timeS);
        return again.State;
    }
}
