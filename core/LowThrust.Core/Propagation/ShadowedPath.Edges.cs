namespace LowThrust.Core;

// Deciding, from beside it, where an edge is or that there is none.
internal partial struct ShadowedPath<TLanes>
{
    /// <summary>Follows the light curve's parabola to the edge, or to the bottom of a near miss.</summary>
    private Verdict Settle(ref Leg leg, ref Status status)
    {
        for (int step = 0; step < MaxApproaches; step++)
        {
            LightCurve light = LightHere();
            leg.Slope = light.Slope;
            if (light.IsDark == _inOwnShadow && ShortOfAimRad(leg) > WellShortRad && IsAt(leg.StopS, leg.StopRad))
            {
                // Any edge near here belongs to the night before.
                return Verdict.Stopped;
            }

            bool crosses = light.TryFindCrossing(rising: _inOwnShadow, out double aheadRad);
            aheadRad = crosses ? aheadRad : light.ToLowestRad;
            if (!(Math.Abs(aheadRad) <= LocalRad))
            {
                return JudgeFromAfar(leg, light);
            }

            // The parabola's error is at most the cube of the step, and J2 bends the path a thousandth as much as gravity does.
            double doubt = aheadRad * aheadRad * (Math.Abs(aheadRad) + 2e-3);
            if (aheadRad > 0 && IsAt(leg.StopS, leg.StopRad))
            {
                return Verdict.Stopped;
            }

            if (!crosses && (light.LowestValue > 10 * doubt || doubt < 1e-16))
            {
                return _inOwnShadow ? Verdict.Edge : Verdict.NoEclipse;
            }

            if (aheadRad <= 0 && TimeS == leg.Start.TimeS)
            {
                return _inOwnShadow || light.IsDark || light.Slope < 0 ? Verdict.Edge : Verdict.NoEclipse;
            }

            double edgeS = TimeS + aheadRad * light.SecondsPerRad;
            bool moves = edgeS != TimeS;
            status = !moves ? Status.Done
                : aheadRad > 0 ? Path.Fly(_sense * (edgeS - leg.StopS) < 0 ? edgeS : leg.StopS, leg.StopRad)
                : BackUp(leg, edgeS, -_sense * double.PositiveInfinity);
            if (status != Status.Done)
            {
                return Verdict.Failed;
            }

            if (crosses && TimeS == edgeS && (doubt <= 1e-8 * Math.Abs(light.Slope) + 1e-16 || !moves))
            {
                return Verdict.Edge;
            }
        }

        status = Path.BlameForBound();
        return Verdict.Failed;
    }

    /// <summary>No edge is near. That is final at a stop short of the aim, and at the aim once the geometry has confirmed it.</summary>
    private readonly Verdict JudgeFromAfar(in Leg leg, in LightCurve light)
    {
        if (light.IsDark != _inOwnShadow)
        {
            return leg.AimIsSure ? Verdict.Edge : Verdict.AimAgain;
        }

        if (ShortOfAimRad(leg) > 0 && IsAt(leg.StopS, leg.StopRad))
        {
            return leg.AimIsSure ? Verdict.Stopped : Verdict.AimAgain;
        }

        bool isClearMiss = !leg.ExpectsEclipse && light.Value > ClearMissLight;
        return !_inOwnShadow && (leg.AimIsSure || isClearMiss) ? Verdict.NoEclipse : Verdict.AimAgain;
    }
}
