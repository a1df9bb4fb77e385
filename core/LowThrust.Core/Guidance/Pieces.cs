using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LowThrust.Core.Guidance;

/// <summary>One burn as touching pieces of fixed direction. It turns only where that pays, and no faster than the spacecraft can.</summary>
internal struct Pieces
{
    public const int Capacity = 24;

    /// <summary>A piece may lose this share of its worth against steering that turns smoothly, which is about 15° of turn.</summary>
    private const double Loss = 0.003;

    /// <summary>The share of the slew rate that is used, since a shadow may yet cut a piece short.</summary>
    private const double SlewShare = 0.9;

    private BurnArray _burns;
    private Vec3 _lastDirection;
    private double _lastLengthS;

    public int Count { readonly get; private set; }

    [UnscopedRef]
    public readonly ReadOnlySpan<Burn> Burns => ((ReadOnlySpan<Burn>)_burns).Slice(0, Count);

    /// <summary>The greatest step between two pieces, of which the shorter lasts this long.</summary>
    public static double MostTurnRad(in Thruster thruster, double lengthS) => !thruster.HasAttitudeLimit ? TwoPi
        : thruster.SlewRadS > 0 ? Min(thruster.SlewRadS * lengthS, Attitude.LargestStepRad)
        : Attitude.LargestStepRad;

    /// <summary>Drops the pieces, but remembers the one being flown, which a burn that goes on must turn from.</summary>
    public void Clear(double nowS)
    {
        for (int index = 0; index < Count && _burns[index].StartS < nowS; index++)
        {
            _lastDirection = Slice.DirectionOf(_burns[index].Thrust);
            _lastLengthS = Min(_burns[index].EndS, nowS) - _burns[index].StartS;
        }

        Count = 0;
    }

    /// <summary>Cuts a burn at the edges of slices. No piece is shorter than half of one.</summary>
    /// <param name="problem">Gives the frame and the limits.</param>
    /// <param name="table">The slices.</param>
    /// <param name="burn">Only its times count.</param>
    /// <param name="throttle">Under one, the thrust is canted so that only this share of it counts.</param>
    /// <param name="continues">Whether the thruster is firing up to the burn's start.</param>
    public void Cut(in TransferProblem problem, in SliceTable table, in Burn burn, double throttle, bool continues)
    {
        SliceTable.Edge from = table.At(burn.StartS), end = table.At(burn.EndS);
        bool turns = BurnPicker.CanTurn(from, end);
        for (int index = table.IndexAt(burn.StartS) + 1; turns && index < table.Count && Count < Capacity - 1; index++)
        {
            SliceTable.Edge edge = table[index], next = table.TimeS(index + 1) < end.TimeS ? table[index + 1] : end;
            bool pays = (next.PrimerS - from.PrimerS).Length < (1 - Loss) * (next.WorthS - from.WorthS);
            if (pays && Min(edge.TimeS - from.TimeS, end.TimeS - edge.TimeS) >= 0.5 * (edge.TimeS - table.TimeS(index - 1)))
            {
                Add(problem, from, edge, throttle, continues || Count > 0);
                from = edge;
            }
        }

        Add(problem, from, end, throttle, continues || Count > 0);

        // The picker only estimated the turn, and a burn of the least length that started too early would be lost whole.
        double lateS = continues || Count == 0 ? 0 : problem.ReadyForS(Slice.DirectionOf(_burns[0].Thrust)) - burn.StartS;
        for (int index = 0; index < Count && lateS > 0; index++)
        {
            _burns[index] = new Burn(_burns[index].StartS + lateS, _burns[index].EndS + lateS, _burns[index].Thrust);
        }
    }

    /// <summary>The rest goes out of the plane, where a little thrust does least, unless that is where the burn points.</summary>
    private static Vec3 Canted(in Vec3 direction, double throttle)
    {
        Vec3 idle = Square(direction.Z) < 0.5 ? new Vec3(0, 0, direction.Z < 0 ? -1 : 1) : new Vec3(0, 1, 0);
        return direction * throttle + Across(direction, idle) * Complement(throttle);
    }

    /// <summary>The unit vector at right angles to a direction, on the side of another.</summary>
    private static Vec3 Across(in Vec3 direction, in Vec3 side) => (side - direction * side.Dot(direction)).Unit;

    private void Add(in TransferProblem problem, in SliceTable.Edge from, in SliceTable.Edge until, double throttle, bool follows)
    {
        Vec3 direction = (until.PrimerS - from.PrimerS).Unit;
        direction = throttle < 1 ? Canted(direction, throttle) : direction;
        double lengthS = until.TimeS - from.TimeS;
        double turnRad = SlewShare * MostTurnRad(problem.Thruster, Min(lengthS, _lastLengthS));
        if (follows && SliceTable.AngleRad(_lastDirection, direction) > turnRad)
        {
            SinCos(turnRad, out double sin, out double cos);
            direction = _lastDirection * cos + Across(_lastDirection, direction) * sin;
        }

        if (direction.IsFinite)
        {
            _burns[Count++] = new Burn(from.TimeS, until.TimeS, Slice.ThrustOf(problem.Style.Frame, direction));
            _lastDirection = direction;
            _lastLengthS = lengthS;
        }
    }

    [InlineArray(Capacity)]
    private struct BurnArray
    {
        private Burn _first;
    }
}
