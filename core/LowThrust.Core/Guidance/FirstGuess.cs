namespace LowThrust.Core.Guidance;

/// <summary>
/// A steady pattern that roughly makes the transfer: the two burns of a Hohmann transfer between the apsides, and a plane change as
/// costly as Edelbaum's, each spread over the time. It only has to point the right way.
/// </summary>
internal readonly struct FirstGuess
{
    /// <summary>Each is a frame, and a line for the arcs to lie on.</summary>
    public const int Choices = 4;

    /// <summary>A rough cost of the whole transfer.</summary>
    public readonly double DeltaVKmS;

    private readonly double _perigeeKmS, _apogeeKmS, _planeKmS, _eccentricity, _apseRad, _nodeRad;
    private readonly bool _isEccentric;

    public FirstGuess(in TransferProblem problem)
    {
        Target target = problem.Target;
        Orbit mean = problem.MeanOrbit(problem.Start.Orbit, problem.Start.Orbit.Retrograde);
        double axisKm = mean.SemiMajorAxisKm, e = mean.Eccentricity;
        double finalE = target.ValueOr(TargetElement.Eccentricity, Min(e, Max(0, 1 - mean.PeriapsisKm / problem.FinalAxisKm)));
        double finalAxisKm = target.ValueOr(TargetElement.AxisKm, Max(axisKm, mean.PeriapsisKm / (1 - finalE)));
        double speedKmS = 0.5 * (problem.CircularSpeedKmS(axisKm) + problem.CircularSpeedKmS(finalAxisKm));

        // A tangential burn at one apsis moves the other: δr / r = 4 δv / v on a circle.
        _eccentricity = 0.5 * (e + finalE);
        double ratio = Math.Sqrt((1 - _eccentricity) / (1 + _eccentricity));
        _perigeeKmS = 0.25 * speedKmS * ratio * (1 + _eccentricity) * Log(finalAxisKm * (1 + finalE) / (axisKm * (1 + e)));
        _apogeeKmS = 0.25 * speedKmS / ratio * (1 - _eccentricity) * Log(finalAxisKm * (1 - finalE) / (axisKm * (1 - e)));

        double tiltRad = 2 * Atan(Math.Sqrt(mean.Q1 * mean.Q1 + mean.Q2 * mean.Q2));
        _planeKmS = target.Constrains(TargetElement.InclinationRad)
            ? 1.4 * speedKmS * ratio * (problem.FinalTiltRad(mean.Retrograde) - tiltRad)
            : 0;
        DeltaVKmS = Math.Sqrt(Square(1.15 * (Math.Abs(_perigeeKmS) + Math.Abs(_apogeeKmS))) + Square(_planeKmS));
        _isEccentric = Max(e, finalE) > 0.05;

        // A line that is barely defined is free to lie along the other.
        bool hasApse = e > 0.02 * finalE + 1e-6, hasNode = tiltRad > 1e-6;
        _nodeRad = hasNode || !hasApse ? Atan2(mean.Q1, mean.Q2) : mean.PeriapsisLongitudeRad;
        _apseRad = hasApse ? mean.PeriapsisLongitudeRad : _nodeRad;
    }

    /// <summary>About how long the transfer takes with the thruster always on.</summary>
    public double FiringS(in TransferProblem problem) => DeltaVKmS / problem.AccelerationKmS2;

    /// <summary>A longer span would only split the same thrust into burns too short to be worth lighting.</summary>
    public double UsefulSpanS(in TransferProblem problem, double minBurnS)
    {
        double periodS = Max(problem.FinalPeriodS, problem.Start.Orbit.PeriodS(problem.MuKm3S2));
        double firingShare = Clamp(8 * minBurnS / periodS, 0.03, 0.4);
        return Max(FiringS(problem) / firingShare, 3 * periodS);
    }

    public static ThrustFrame FrameOf(int choice) => choice < 2 ? ThrustFrame.Rtn : ThrustFrame.Tnh;

    /// <summary>The frames agree on a circle, and the line of nodes matters only to a plane change.</summary>
    public bool IsDistinct(in TransferProblem problem, int choice) =>
        (FrameOf(choice) == ThrustFrame.Rtn || _isEccentric) && HasDistinctLine(problem, choice);

    public bool HasDistinctLine(in TransferProblem problem, int choice) =>
        choice % 2 == 0 || (problem.Target.Constrains(TargetElement.InclinationRad)
            && (problem.Forces.Body.J2 != 0 || Math.Abs(Sin(_apseRad - _nodeRad)) > 0.01));

    /// <summary>A profile from the problem's start. A span of zero asks for the least time.</summary>
    public ThrustProfile Profile(in TransferProblem problem, double spanS, int nodeCount, int choice, bool holdsAzimuth = false)
    {
        bool followsNodes = choice % 2 == 1;
        var profile = new ThrustProfile
        {
            Frame = FrameOf(choice),
            FollowsNodes = followsNodes,
            HoldsAzimuth = holdsAzimuth,
            HoldsPlane = !problem.Target.Constrains(TargetElement.InclinationRad),
            Retrograde = problem.Start.Orbit.Retrograde,
            MinimisesTime = spanS == 0,
            StartS = problem.Start.TimeS,
            SpanS = spanS == 0 ? Max(FiringS(problem), 1) : spanS,
            FinalApseRad = _apseRad,
            FinalNodeRad = _nodeRad,
            NodeCount = nodeCount,
        };
        profile.Drifts[0].NodeLongitudeRad = _nodeRad;

        // Time spent at an apsis sweeps longitude at the rate there.
        double cubed = Pow(1 - Square(_eccentricity), 1.5), centerRad = followsNodes ? _nodeRad : _apseRad;
        double perigee = _perigeeKmS * (1 + _eccentricity) / cubed, apogee = _apogeeKmS * (1 - _eccentricity) / cubed;
        new Phasor(_apseRad - centerRad).Turn(0.5 * (perigee - apogee), 0, out double along, out double inward);
        inward = holdsAzimuth ? 0 : inward;
        double normal = 0.5 * _planeKmS * Cos(_nodeRad - centerRad), lean = followsNodes ? 0 : _eccentricity;
        var first = new Vec3(0.5 * (perigee + apogee) + along, inward, normal * (1 - lean));
        var second = new Vec3(0.5 * (perigee + apogee) - along, -inward, -normal * (1 + lean));

        double length = Max(first.Length + second.Length, 1e-12);
        double demand = Clamp(Max(length, 0.5 * DeltaVKmS) / (problem.AccelerationKmS2 * profile.SpanS), 1e-6, ArcControls.Squeezed);
        profile.Scale = profile.MinimisesTime ? 0.7 : 0.5 * demand;
        ArcControls controls = default;
        controls.SetVector(ArcControls.Perigee, first * (2 / length));
        controls.SetVector(ArcControls.Apogee, second * (2 / length));
        controls[ArcControls.Center] = centerRad;
        for (int index = 0; index < nodeCount; index++)
        {
            profile.Nodes[index] = controls;
        }

        return profile;
    }
}
