namespace LowThrust.Flight;

/// <summary>Times on the link are microseconds of Terrestrial Time from J2000. The core counts seconds from a plan's epoch.</summary>
public static class BoardTime
{
    /// <summary>The link's time for seconds from an epoch given as in <see cref="ForceModel.EpochTtS"/>.</summary>
    public static long ToUs(double epochTtS, double timeS) => Microseconds(epochTtS) + Microseconds(timeS);

    /// <summary>Seconds from an epoch for a time on the link.</summary>
    public static double ToSeconds(double epochTtS, long timeUs) => (timeUs - Microseconds(epochTtS)) / 1e6;

    internal static long Microseconds(double seconds) => (long)Round(seconds * 1e6);

    internal static long Sooner(long aUs, long bUs) => aUs < bUs ? aUs : bUs;

    internal static long Later(long aUs, long bUs) => aUs > bUs ? aUs : bUs;
}
