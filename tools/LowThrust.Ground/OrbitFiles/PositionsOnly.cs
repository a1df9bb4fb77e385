using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Gives velocities to an ephemeris that has none, as the slope of its inertial positions.</summary>
internal static class PositionsOnly
{
    /// <summary>The usual order for precise orbits. The slope through two points fewer tells its error.</summary>
    private const int Points = 11, LeastPoints = 5;

    /// <summary>As good as an ordinary GNSS fix.</summary>
    private const double MaxErrorKmS = 1e-4;

    /// <summary>A state whose neighbours are too far off to give its velocity is left out.</summary>
    public static List<DatedState> AddVelocities(OrbitFile file, List<DatedState> states)
    {
        states = [.. states.DistinctBy(state => state.Epoch).OrderBy(state => state.Epoch.TtS)];
        List<Sample> samples = states.ConvertAll(state => new Sample(state.Epoch.SecondsSince(states[0].Epoch), state.State, 0));
        int points = Math.Min(Points, states.Count);
        List<DatedState> kept = [];
        for (int index = 0; index < states.Count && points >= LeastPoints; index++)
        {
            Vec3 velocityKmS = Lagrange.At(samples, index, points, samples[index].TimeS).VelocityKmS;
            if ((velocityKmS - Lagrange.At(samples, index, points - 2, samples[index].TimeS).VelocityKmS).Length <= MaxErrorKmS)
            {
                kept.Add(states[index] with { State = new CartesianState(states[index].State.PositionKm, velocityKmS) });
            }
        }

        if (kept.Count == 0)
        {
            throw new InputException(
                file.Name,
                $"it has no velocities, and its {states.Count} positions are too few or too far apart to give them to 0.1 m/s",
                "Give a file with velocities, or with a dozen positions or more at 40 to a revolution.");
        }

        if (kept.Count < states.Count)
        {
            file.Warn($"{file.Name}: {states.Count - kept.Count} of its {states.Count} positions are left out, because their neighbours do "
                + $"not give a velocity to 0.1 m/s. The first that is used is at {kept[0].Epoch}.");
        }

        return kept;
    }
}
