namespace LowThrust.Hil;

/// <summary>A sun sensor that follows the true shadow after a delay.</summary>
internal sealed class SunSensor(double delayS, bool isLit)
{
    private readonly Queue<double> changesS = [];
    private bool truthIsLit = isLit;

    public bool IsLit { get; private set; } = isLit;

    public double NextChangeS => changesS.Count > 0 ? changesS.Peek() : double.PositiveInfinity;

    public void Follow(double nowS, bool isTrulyLit)
    {
        if (isTrulyLit != truthIsLit)
        {
            truthIsLit = isTrulyLit;
            changesS.Enqueue(nowS + delayS);
        }

        for (; NextChangeS <= nowS; changesS.Dequeue())
        {
            IsLit = !IsLit;
        }
    }
}
