namespace LowThrust.Core.Guidance;

/// <summary>A turn in a plane, for the pairs (P2, P1) and (Q2, Q1) that J2 carries round.</summary>
internal readonly struct Phasor
{
    public readonly double Sin, Cos;

    public Phasor(double angleRad) => SinCos(angleRad, out Sin, out Cos);

    public void Turn(double x, double y, out double turnedX, out double turnedY)
    {
        turnedX = x * Cos - y * Sin;
        turnedY = x * Sin + y * Cos;
    }

    public void TurnBack(double x, double y, out double turnedX, out double turnedY)
    {
        turnedX = x * Cos + y * Sin;
        turnedY = y * Cos - x * Sin;
    }
}
