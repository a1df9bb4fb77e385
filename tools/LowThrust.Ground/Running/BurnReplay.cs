using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Walks forward through a list of burns by the clock.</summary>
internal sealed class BurnReplay(IReadOnlyList<Burn> burns)
{
    private int next;

    /// <summary>Calls <paramref name="advanceTo"/> with the end and the thrust of each stretch between two times.</summary>
    public void Fly(double fromS, double toS, Action<double, Thrust> advanceTo)
    {
        while (fromS < toS)
        {
            while (next < burns.Count && burns[next].EndS <= fromS)
            {
                next++;
            }

            Burn burn = next < burns.Count ? burns[next] : new Burn(toS, toS, Thrust.Coast);
            bool isFiring = burn.StartS <= fromS;
            fromS = Math.Min(toS, isFiring ? burn.EndS : burn.StartS);
            advanceTo(fromS, isFiring ? burn.Thrust : Thrust.Coast);
        }
    }
}
