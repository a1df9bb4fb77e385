namespace LowThrust.Hil;

/// <summary>The board's oscillator in lockstep: what it reads at a true time, and when it will reach a reading.</summary>
internal sealed class BoardClock
{
    private double anchorS, anchorUs, anchorLagUs, driftPpm;

    public bool IsStopped { get; private set; }

    private double UsPerS => IsStopped ? 0 : 1e6 + driftPpm;

    public long ReadUs(double nowS) => (long)Math.Round(anchorUs + (nowS - anchorS) * UsPerS);

    /// <summary>How far it has fallen behind the backup clock by standing still, since the board started.</summary>
    public long LagUs(double nowS) => (long)Math.Round(anchorLagUs + (IsStopped ? 1e6 * (nowS - anchorS) : 0));

    public double TimeOfS(long clockUs) => clockUs == long.MaxValue ? double.PositiveInfinity : anchorS + (clockUs - anchorUs) / UsPerS;

    public void Restart(double nowS) => (anchorS, anchorUs, anchorLagUs) = (nowS, 0, 0);

    public void Set(double nowS, double clockUs) => (anchorS, anchorUs, anchorLagUs) = (nowS, clockUs, LagUs(nowS));

    public void Run(double nowS, double ppm, bool isStopped)
    {
        if ((ppm, isStopped) != (driftPpm, IsStopped))
        {
            Set(nowS, anchorUs + (nowS - anchorS) * UsPerS);
            (driftPpm, IsStopped) = (ppm, isStopped);
        }
    }
}
