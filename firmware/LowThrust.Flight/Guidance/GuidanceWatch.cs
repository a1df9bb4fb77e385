using LowThrust.Core.Guidance;

namespace LowThrust.Flight;

/// <summary>
/// Tells the ground what the pilot's decisions mean. Each warning is raised when it begins to hold, and not again while it does.
/// </summary>
internal struct GuidanceWatch
{
    /// <summary>A transfer is reported again once this share of the time that was left has passed.</summary>
    private const double ReportShare = 0.2;

    /// <summary>A shortage that comes and goes with the estimates is not reported again for this long.</summary>
    private const double QuietRevolutions = 50;

    /// <summary>A hold warns beyond this share of its box.</summary>
    private const double LeavingMiss = 0.9;

    /// <summary>Later phases are estimated by formula, so they are kept this much more.</summary>
    private const double ReserveRoom = 1.1;

    private double _nextReportS, _quietUntilS;
    private Shortage _shortage, _said;
    private bool _hasReported, _isInBox, _isUnderFloor, _saidReserve, _hasFailed;

    public static void SayVerdict(double miss, ref Outbox outbox)
    {
        if (miss <= 1)
        {
            outbox.Raise(new Arrived { Miss = miss });
        }
        else
        {
            outbox.Raise(new TargetUnreachable { Shortage = Shortage.DeadlinePassed, Needed = Min(miss, double.MaxValue) });
        }
    }

    public void Report(in Pilot pilot, in FlightPlan plan, int phase, bool lacksPropellant, ref Outbox outbox)
    {
        bool hasFailed = !pilot.IsSolved && pilot.FiringLimits.AllowsABurn;
        if (hasFailed && !_hasFailed)
        {
            outbox.Raise(new ReplanFailed { Miss = Min(pilot.Miss, double.MaxValue) });
        }

        _hasFailed = hasFailed;
        ReportShortage(pilot, lacksPropellant, ref outbox);
        ReportFloor(pilot, ref outbox);
        ReportReserve(pilot, plan, phase, ref outbox);
        if (pilot.Problem.Target.Holds)
        {
            ReportBox(pilot, phase, ref outbox);
        }
        else if (pilot.IsSolved && (!_hasReported || pilot.Problem.Start.TimeS >= _nextReportS))
        {
            double nowS = pilot.Problem.Start.TimeS, leftS = pilot.Solver.EndS - nowS;
            bool isTrimmed = leftS < Course.MaxStages * pilot.PeriodS;
            outbox.Raise(new Replanned { IsTrimmed = isTrimmed, ArrivalS = pilot.Solver.EndS, DeltaVKmS = pilot.Solver.Search.DeltaVKmS });
            _nextReportS = nowS + Max(ReportShare * leftS, pilot.PeriodS);
            _hasReported = true;
        }
    }

    private void ReportShortage(in Pilot pilot, bool lacksPropellant, ref Outbox outbox)
    {
        // Under the floor, the little that is kept in hand decides a late solution, so its time and its propellant mean nothing.
        bool isTelling = pilot.IsSolved && !(pilot.Floor.ClimbKmS > 0 && pilot.Solver.Search.IsStretched);
        bool triesHardest = pilot.Problem.Goal.Haste == Goal.FullHaste;

        // Lateness is raised from a revolution late, and cleared only when on time, so that it does not flicker.
        double earliestS = isTelling && triesHardest && pilot.Miss > 1 ? pilot.Solver.EarliestS(pilot.Problem) : 0;
        bool isLate = earliestS > pilot.Problem.DeadlineS + (_shortage == Shortage.Time ? 0 : pilot.PeriodS);
        Shortage shortage = !pilot.FiringLimits.AllowsABurn ? Shortage.NoBurn
            : pilot.Floor.IsBeyondRecovery ? Shortage.Drag
            : lacksPropellant && isTelling ? Shortage.Propellant
            : isLate ? Shortage.Time
            : default;
        if (shortage != default && shortage != _shortage && (shortage != _said || pilot.Problem.Start.TimeS >= _quietUntilS))
        {
            _said = shortage;
            _quietUntilS = pilot.Problem.Start.TimeS + QuietRevolutions * pilot.PeriodS;
            double needed = shortage switch
            {
                Shortage.Time => earliestS,
                Shortage.Propellant => pilot.Solver.Search.FiringS * pilot.Problem.Thruster.MassFlowKgS,
                Shortage.Drag => pilot.Floor.DragShare,
                _ => pilot.FiringLimits.Duty,
            };
            outbox.Raise(new TargetUnreachable { Shortage = shortage, Needed = needed });
        }

        _shortage = shortage;
    }

    private void ReportFloor(in Pilot pilot, ref Outbox outbox)
    {
        if (pilot.Floor.ClimbKmS > 0 && !_isUnderFloor && pilot.FiringLimits.AllowsABurn)
        {
            // Drag would equal the thrust so many scale heights down.
            ref readonly TransferProblem problem = ref pilot.Problem;
            var air = new Atmosphere(problem.Forces);
            double heightKm = problem.Mean.PeriapsisKm - problem.Forces.Body.RadiusKm;
            double scaleKm = 1 / Log(air.DensityKgM3(heightKm, 0) / air.DensityKgM3(heightKm + 1, 0));
            outbox.Raise(new FloorReached { AltitudeKm = heightKm, FloorKm = heightKm + scaleKm * Log(pilot.Floor.DragShare) });
        }

        _isUnderFloor = pilot.Floor.ClimbKmS > 0 || (_isUnderFloor && pilot.Floor.IsNear);
    }

    private void ReportBox(in Pilot pilot, int phase, ref Outbox outbox)
    {
        if (!_isInBox && pilot.Miss < Hold.SettledMiss)
        {
            _isInBox = true;
            outbox.Raise(new BoxEntered { Phase = phase });
        }
        else if (_isInBox && pilot.Miss > LeavingMiss)
        {
            _isInBox = false;
            outbox.Raise(new LeavingBox { Phase = phase, AtS = pilot.Problem.Start.TimeS, Miss = Min(pilot.Miss, double.MaxValue) });
        }
    }

    private void ReportReserve(in Pilot pilot, in FlightPlan plan, int phase, ref Outbox outbox)
    {
        if (_saidReserve || phase == plan.EarlierPhaseCount)
        {
            return;
        }

        TransferProblem problem = pilot.Problem;
        SlowElements elements = problem.Nearest(SlowElements.Of(problem.Mean, problem.MuKm3S2, 0, 0));
        double laterKmS = 0;
        for (int later = phase + 1; later <= plan.EarlierPhaseCount; later++)
        {
            problem.Target = plan.Phase(later).Target;
            SlowElements next = problem.Nearest(elements);
            laterKmS += elements.DeltaVToKmS(next);
            elements = next;
        }

        double flowKgS = problem.Thruster.MassFlowKgS, leftKg = problem.Start.MassKg - problem.Thruster.DryMassKg;
        double neededKg = flowKgS * ReserveRoom * laterKmS / problem.AccelerationKmS2;
        _saidReserve = neededKg > 0 && leftKg < neededKg + (pilot.IsSolved ? flowKgS * pilot.Solver.Search.FiringS : 0);
        if (_saidReserve)
        {
            outbox.Raise(new ReserveReached { Phase = phase, LeftKg = leftKg, NeededKg = neededKg });
        }
    }
}
