namespace LowThrust.Flight;

/// <summary>
/// A conjunction is judged against a planned path, and the verdict holds only while that path is flown. This notices lost thrust.
/// It errs toward saying so: while the board cannot fly it has no schedule, and takes the steering to want thrust all the time.
/// </summary>
internal struct PathWatch
{
    private const double NegligibleS = 1;

    private long _flownUntilUs;
    private double _unflownS;
    private bool _wasDown, _wasFiring;

    public static PathWatch From(long timeUs, bool isDown) => new() { _flownUntilUs = timeUs, _wasDown = isDown };

    /// <summary>Whether the detour, or the steering outside it, may ask for thrust between two times.</summary>
    public static bool MayWantThrust(in Mission mission, double fromS, double toS)
    {
        bool steers = !mission.IsFinished && (mission.Plan.Law != SteeringLaw.Coast || mission.Plan.HasTarget);
        double endS = steers ? Min(toS, mission.SteeringEndS) : fromS;
        double steeredS = Max(0, endS - fromS) - OverlapS(fromS, endS, mission.Detour.FromS, mission.Detour.UntilS);
        return steeredS + ThrustS(mission.Detour.Burns, fromS, toS) > NegligibleS;
    }

    /// <summary>Call in every tick. True if thrust may have been lost while the board was down, or a burn of the detour was cut.</summary>
    public bool Missed(in Mission mission, in MissionTime time, bool hasTime, bool isFlying, bool isFiring, double tcaS)
    {
        _wasDown |= !isFlying;

        // A board that comes back may still owe a minimum coast and a warm-up.
        double readyS = Readiness.AfterBurnS(mission.Plan.Thruster, time.NowS);
        bool missed = hasTime && _wasDown && MayWantThrust(mission, time.ToSeconds(_flownUntilUs), Min(readyS, tcaS));
        if (isFlying)
        {
            _unflownS += _wasFiring ? 0 : ThrustS(mission.Detour.Burns, time.ToSeconds(_flownUntilUs), time.NowS);
            _flownUntilUs = time.NowUs;
            _wasFiring = isFiring;
            _wasDown = false;
        }

        return missed || _unflownS > NegligibleS;
    }

    private static double ThrustS(ReadOnlySpan<Burn> burns, double fromS, double toS)
    {
        double thrustS = 0;
        foreach (ref readonly Burn burn in burns)
        {
            thrustS += OverlapS(fromS, toS, burn.StartS, burn.EndS);
        }

        return thrustS;
    }

    private static double OverlapS(double fromS, double toS, double startS, double endS) => Max(0, Min(toS, endS) - Max(fromS, startS));
}
