namespace LowThrust.Hil;

/// <summary>The board's oscillator in lockstep: what it reads at a true time, and when it will reach a reading.</summary>
internal sealed class BoardClock
{
    private double anchorS, anchorUs, driftPpm;

    private double UsPerS => 1e6 + driftPpm;

    public long ReadUs(double nowS) => (long)Math.Round(anchorUs + (nowS - anchorS) * UsPerS);

    public double TimeOfS(long clockUs) => clockUs == long.MaxValue ? double.PositiveInfinity : anchorS + (clockUs - anchorUs) / UsPerS;

    public void Set(double nowS, double clockUs) => (anchorS, anchorUs) = (nowS, clockUs);

    public void Drift(double nowS, double ppm)
    {
        if (ppm != driftPpm)
        {
            Set(nowS, anchorUs + (nowS - anchorS) * UsPerS);
            driftPpm = ppm;
        }
    }
}
