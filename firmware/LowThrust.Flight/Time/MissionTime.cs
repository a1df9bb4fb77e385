namespace LowThrust.Flight;

/// <summary>The present, on the link's scale and in seconds from the active plan's epoch, and the way between the two.</summary>
internal readonly struct MissionTime(double epochTtS, long nowUs)
{
    public readonly long NowUs = nowUs;

    public double NowS => ToSeconds(NowUs);

    public double ToSeconds(long timeUs) => BoardTime.ToSeconds(epochTtS, timeUs);

    public long ToUs(double timeS) => BoardTime.ToUs(epochTtS, timeS);
}
