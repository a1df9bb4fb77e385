namespace LowThrust.Flight;

// Compiled into LowThrust.Flight only with -p:FlightDefect=NAME, to prove that the rig's suite notices each of these.
internal partial struct FlightComputer<TLanes>
{
    partial void Sabotage(bool isBooting)
    {
#if IgnoresEclipses
        Unsafe.AsRef(in _mission.Plan).Forces.Shadow = ShadowModel.None;
        _settings.IgnoredInterlocks = (int)Interlocks.SunDark;
#elif IgnoresMinCoast
        Unsafe.AsRef(in _mission.Plan).Thruster.MinCoastS = 0;
#elif ForgetsPlan
        if (isBooting)
        {
            _mission = default;
            _modes.Disarm();
        }
#else
#error FlightDefect must be IgnoresEclipses, IgnoresMinCoast or ForgetsPlan.
#endif
    }
}
