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
    public static bool MayWantThrust(in FlightState state, double fromS, double toS)
    {
        bool steers = !state.IsFinished && (state.Plan.Law != SteeringLaw.Coast || state.Plan.HasTarget);
        double endS = steers ? Min(toS, state.SteeringEndS) : fromS;
        double steeredS = Max(0, endS - fromS) - OverlapS(fromS, endS, state.DetourFromS, state.DetourUntilS);
        return steeredS + DetourThrustS(state, fromS, toS) > NegligibleS;
    }

    /// <summary>Call in every tick. True if thrust may have been lost while the board was down, or a burn of the detour was cut.</summary>
    public bool Missed(in FlightState state, bool hasTime, bool isFlying, double tcaS)
    {
        _wasDown |= !isFlying;

        // A board that comes back may still owe a minimum coast and a warm-up.
        double readyS = state.NowS + state.Plan.Thruster.MinCoastS + state.Plan.Thruster.WarmUpS;
        bool missed = hasTime && _wasDown && MayWantThrust(state, state.ToSeconds(_flownUntilUs), Min(readyS, tcaS));
        if (isFlying)
        {
            _unflownS += _wasFiring ? 0 : DetourThrustS(state, state.ToSeconds(_flownUntilUs), state.NowS);
            _flownUntilUs = state.NowUs;
            _wasFiring = state.Log.Latest.IsOn;
            _wasDown = false;
        }

        return missed || _unflownS > NegligibleS;
    }

    private static double DetourThrustS(in FlightState state, double fromS, double toS)
    {
        double thrustS = 0;
        foreach (ref readonly Burn burn in state.DetourBurns)
        {
            thrustS += OverlapS(fromS, toS, burn.StartS, burn.EndS);
        }

        return thrustS;
    }

    private static double OverlapS(double fromS, double toS, double startS, double endS) => Max(0, Min(toS, endS) - Max(fromS, startS));
}
