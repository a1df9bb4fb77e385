namespace LowThrust.Core.Analytic;

/// <summary>
/// Chooses the length of each analytic arc and takes it. The arc is flown whole and in two halves: their difference
/// measures the error, and Richardson's extrapolation then removes most of it.
/// </summary>
internal struct AnalyticStepper
{
    private const int MaxTries = 40, MaxLandings = 4;

    /// <summary>On longer arcs the whole and the halves can make the same error, which their difference then hides.</summary>
    private const double LongestSpanRad = 2.1;

    /// <summary>Only a shorter arc is worth testing for whether one hop will do.</summary>
    private const double ShortSpanRad = 0.08;

    /// <summary>Errors swing with the place on the orbit. The span is steered for their average, so one arc may take more.</summary>
    private const double MostShare = 2.5;

    /// <summary>The span that the last error suggests; zero at first.</summary>
    private double _spanRad;

    /// <summary>Whether a tolerance has been asked for that these arcs cannot keep.</summary>
    public bool MissedTolerance { readonly get; private set; }

    /// <summary>Takes one arc toward a longitude, landing on it exactly if it is in reach. False if no arc is short enough.</summary>
    public bool TryStep(ref OrbitState state, double stopRad, in Dynamics dynamics, in ErrorBudget budget)
    {
        var tolerance = new ArcTolerance(state, dynamics, budget);
        MissedTolerance |= tolerance.IsLostInRounding;
        var arcs = new CentredArcs(dynamics, state, tolerance.IsNearEscape);
        Waypoint end = Waypoint.Start(state.Orbit, dynamics);
        double leftRad = stopRad - state.Orbit.LongitudeRad, startRad = end.Orbit.LongitudeRad;
        bool lands = leftRad == 0 || (Math.Abs(leftRad) < ShortSpanRad && arcs.TryHop(ref end, leftRad, tolerance));
        if (!lands && !TryArc(arcs, ref end, leftRad, tolerance, out lands))
        {
            return false;
        }

        end.Orbit.LongitudeRad = lands ? stopRad : state.Orbit.LongitudeRad + (end.Orbit.LongitudeRad - startRad);
        state = new OrbitState(state.TimeS + end.ElapsedS, end.Orbit, state.MassKg - dynamics.MassFlowKgS * end.ElapsedS);
        return true;
    }

    private bool TryArc(in CentredArcs arcs, ref Waypoint place, double leftRad, in ArcTolerance tolerance, out bool lands)
    {
        double sense = leftRad > 0 ? 1 : -1, roomRad = Math.Abs(leftRad), stopRad = place.Orbit.LongitudeRad + leftRad;
        double wantedRad = Min(_spanRad > 0 ? _spanRad : 0.25 * LongestSpanRad, ReachRad(place.Orbit, sense));
        for (int tries = 0; tries < MaxTries && wantedRad > 1e-12; tries++)
        {
            // Even arcs cost the same as long ones and a sliver, and err less.
            double spanRad = roomRad > 10 * wantedRad ? wantedRad : roomRad / Ceiling(roomRad / (1.05 * wantedRad));
            arcs.Sweep(place, sense * 0.5 * spanRad, out Waypoint middle);
            arcs.Sweep(middle, sense * 0.5 * spanRad, out Waypoint halves);
            arcs.SweepAbout(middle, place, sense * spanRad, out Waypoint whole);
            Waypoint end = Extrapolate(halves, whole);
            double error = end.Orbit.EccentricitySquared < 1 ? tolerance.ShareUsed(halves, whole, spanRad) : double.PositiveInfinity;

            // The error for each radian goes with the span squared.
            double factor = error < 25 ? 0.9 / Math.Sqrt(Max(error, 0.1)) : 0.2;
            lands = spanRad == roomRad || sense * (end.Orbit.LongitudeRad - stopRad) >= 0;
            if (error <= MostShare && (!lands || TryUntwist(arcs, ref end, stopRad, tolerance)))
            {
                double nextRad = spanRad * Math.Sqrt(factor);
                _spanRad = Min(LongestSpanRad, factor > 1 ? Max(wantedRad, nextRad) : nextRad);
                place = end;
                return true;
            }

            wantedRad = spanRad * Min(factor, 0.8);
        }

        lands = false;
        return false;
    }

    /// <summary>
    /// About the apoapsis a little true longitude holds much time and thrust, so there the eccentric longitude bounds the arc.
    /// </summary>
    private static double ReachRad(in Orbit orbit, double sense)
    {
        if (orbit.EccentricitySquared < 0.01)
        {
            return LongestSpanRad;
        }

        double eccentricRad = Kepler.EccentricLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad);
        eccentricRad += sense * LongestSpanRad * (1 - 0.7 * orbit.Eccentricity);
        return sense * (Kepler.TrueLongitudeRad(orbit.P1, orbit.P2, eccentricRad) - orbit.LongitudeRad);
    }

    /// <summary>
    /// Flies off the small twist by which an arc missed its longitude. Each sweep shrinks it by the perturbation's strength.
    /// </summary>
    private static bool TryUntwist(in CentredArcs arcs, ref Waypoint place, double stopRad, in ArcTolerance tolerance)
    {
        for (int landing = 0; landing < MaxLandings; landing++)
        {
            double leftRad = stopRad - place.Orbit.LongitudeRad;
            if (leftRad == 0 || arcs.TryHop(ref place, leftRad, tolerance))
            {
                return true;
            }

            arcs.Sweep(place, leftRad, out Waypoint nearer);
            place = nearer;
        }

        return false;
    }

    /// <summary>The halves err a quarter as much as the whole.</summary>
    private static Waypoint Extrapolate(in Waypoint halves, in Waypoint whole)
    {
        Waypoint end = halves;
        end.Orbit.SemiLatusKm = Beyond(halves.Orbit.SemiLatusKm, whole.Orbit.SemiLatusKm);
        end.Orbit.P1 = Beyond(halves.Orbit.P1, whole.Orbit.P1);
        end.Orbit.P2 = Beyond(halves.Orbit.P2, whole.Orbit.P2);
        end.Orbit.Q1 = Beyond(halves.Orbit.Q1, whole.Orbit.Q1);
        end.Orbit.Q2 = Beyond(halves.Orbit.Q2, whole.Orbit.Q2);
        end.Orbit.LongitudeRad = Beyond(halves.Orbit.LongitudeRad, whole.Orbit.LongitudeRad);
        end.ElapsedS = Beyond(halves.ElapsedS, whole.ElapsedS);
        end.EnergyKm2S2 = Beyond(halves.EnergyKm2S2, whole.EnergyKm2S2);
        end.CentreRad = Beyond(halves.CentreRad, whole.CentreRad);
        return end;
    }

    private static double Beyond(double halves, double whole) => halves + (halves - whole) * (1.0 / 3);
}
