using System.Runtime.CompilerServices;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>The derivatives of the rates, a column for each element of the orbit's shape.</summary>
[InlineArray(Shape)]
internal struct Jacobian
{
    private SlowElements _first;

    /// <summary>Carries a small change of the elements forward, to second order in the time.</summary>
    public readonly SlowElements Forward(in SlowElements change, double durationS) =>
        change.Plus(Times(change.Plus(Times(change), 0.5 * durationS)), durationS);

    /// <summary>Carries prices back, so that they value a change as the later ones value what it becomes.</summary>
    public readonly SlowElements Back(in SlowElements prices, double durationS)
    {
        SlowElements halfway = prices, earlier = prices;
        for (int column = 0; column < Shape; column++)
        {
            halfway[column] += 0.5 * durationS * this[column].Dot(prices);
        }

        for (int column = 0; column < Shape; column++)
        {
            earlier[column] += durationS * this[column].Dot(halfway);
        }

        return earlier;
    }

    public void Add(in Jacobian other, double scale)
    {
        for (int column = 0; column < Shape; column++)
        {
            this[column].Add(other[column], scale);
        }
    }

    public void MoveToward(in Jacobian other, double share)
    {
        for (int column = 0; column < Shape; column++)
        {
            this[column] = this[column].Toward(other[column], share);
        }
    }

    private readonly SlowElements Times(in SlowElements change)
    {
        SlowElements product = default;
        for (int column = 0; column < Shape; column++)
        {
            product.Add(this[column], change[column]);
        }

        return product;
    }
}
