namespace LowThrust.Flight;

// Compiled into LowThrust.Flight only with -p:FlightDefect=NAME, to prove that the rig's suite notices each of these.
internal partial struct FlightComputer<TLanes>
{
    partial void Sabotage(bool isBooting)
    {
#if IgnoresEclipses
        _state.Plan.Forces.Shadow = ShadowModel.None;
        _state.Parameters[ParameterId.IgnoredInterlocks] = (int)Interlocks.SunDark;
#elif IgnoresMinCoast
        _state.Plan.Thruster.MinCoastS = 0;
#elif ForgetsPlan
        _state.PlanId = isBooting ? 0 : _state.PlanId;
        _state.IsArmed &= !isBooting;
#else
#error FlightDefect must be IgnoresEclipses, IgnoresMinCoast or ForgetsPlan.
#endif
    }
}
