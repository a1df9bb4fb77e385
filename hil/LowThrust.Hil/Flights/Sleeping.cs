namespace LowThrust.Hil;

internal static class Sleeping
{
    /// <summary>Blocks the thread. The system's timers go through the thread pool, which is too slow for a 10 ms tick.</summary>
    public static void Sleep(this TimeProvider time, TimeSpan span)
    {
        if (time == TimeProvider.System)
        {
            Thread.Sleep(span);
        }
        else
        {
            Task.Delay(span, time).Wait();
        }
    }
}
