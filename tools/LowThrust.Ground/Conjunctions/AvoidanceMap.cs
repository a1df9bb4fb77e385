using LowThrust.Core;
using LowThrust.Core.Conjunctions;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>Probabilities of collision over two variables: <c>Pc[column, row]</c>.</summary>
public sealed record ProbabilityGrid(IReadOnlyList<double> Columns, IReadOnlyList<double> Rows, double[,] Pc);

/// <summary>
/// The probability after one burn in one direction, by the small-thrust model, for many burns at little cost.
/// Thrust stops in shadow and at the closest approach; the thruster's limits on length are not applied.
/// </summary>
public sealed class AvoidanceMap
{
    /// <summary>The thesis's mesh.</summary>
    public const int Side = 80;

    private const int StartsPerRevolution = 16, MaxStarts = 960;

    /// <summary>Four digits of each cell, which is more than the model's own error leaves.</summary>
    private const double SettledShare = 0.01;

    private const double UnderflowSigmas = 39;

    private readonly double _tcaS;
    private readonly EncounterPlane _plane;
    private readonly SmallThrustModel _model;
    private readonly Vec3 _accelerationKmS2;
    private readonly BurnSlot[] _slots;
    private readonly double[] _slotStartsS;

    /// <summary>How far thrust in every slot before each one moves the miss.</summary>
    private readonly PlaneVector[] _earlierShiftKm;

    /// <param name="problem">The conjunction and the thruster.</param>
    /// <param name="direction">A unit vector on (velocity, h × velocity, h).</param>
    public AvoidanceMap(AvoidanceProblem problem, Vec3 direction)
    {
        Thruster unlimited = problem.Thruster with { MinBurnS = 0, MaxBurnS = 0 };
        AvoidanceRequest request = (problem with { Thruster = unlimited }).ToRequest();
        var found = new BurnSlot[problem.SlotCount];
        SlotCutter cutter = SlotCutter.For(request, found.Length);
        OrbitState atTca = AvoidanceProblem.Fly(request, default, happening => cutter.Note(happening, found)).AtTca;
        cutter.Close(problem.TcaS, found);

        _tcaS = problem.TcaS;
        _slots = found[..cutter.Count];
        _slotStartsS = [.. _slots.Select(slot => slot.FromS)];
        _plane = new EncounterPlane(problem.Cdm.ToConjunction());
        _accelerationKmS2 = direction * unlimited.AccelerationKmS2(problem.MassKg);
        _model.Fit(atTca.Orbit, request.MuKm3S2, SmallThrustModel.SearchTolerance);
        var survey = new SlotSurvey<VectorLanes>(request, atTca, _plane.Axes, _slots.Length);
        Status status;
        while ((status = survey.Step(request.Forces, _slots)) == Status.InProgress)
        {
        }

        AvoidanceProblem.Require(status);
        _earlierShiftKm = new PlaneVector[_slots.Length];
        for (int index = 1; index < _slots.Length; index++)
        {
            _earlierShiftKm[index] = ShiftUntilKm(index - 1, _slots[index - 1].UntilS);
        }
    }

    /// <summary>Start against length, in seconds, in the direction of the longest planned burn and up to thrice the planned time.</summary>
    public static ProbabilityGrid Around(Avoidance avoidance)
    {
        AvoidanceProblem problem = avoidance.Problem;
        double periodS = avoidance.Initial.Orbit.PeriodS(Body.Earth.MuKm3S2);
        double plannedS = avoidance.Burns.Sum(burn => burn.EndS - burn.StartS);
        Vec3 direction = plannedS > 0 ? avoidance.Burns.MaxBy(burn => burn.EndS - burn.StartS).Thrust.Direction : new Vec3(1, 0, 0);
        int starts = (int)Math.Clamp(StartsPerRevolution * problem.TcaS / periodS, Side, MaxStarts);
        return new AvoidanceMap(problem, direction).ByStartAndLength(
            starts, Math.Min(problem.TcaS, plannedS > 0 ? 3 * plannedS : periodS / 4));
    }

    /// <summary>The probability after one burn.</summary>
    public double PcAfter(double startS, double endS) => PcAt(ShiftUntilKm(endS) - ShiftUntilKm(startS));

    public ProbabilityGrid ByStartAndLength(int starts, double longestS)
    {
        double[] startsS = [.. Enumerable.Range(0, starts).Select(index => _tcaS * index / starts)], lengthsS = Steps(longestS);
        return Grid(startsS, lengthsS, (column, row) => PcAfter(startsS[column], startsS[column] + lengthsS[row]));
    }

    /// <summary>Bocci's section 3.4: length τ in seconds against acceleration in m/s², up to the thruster's, after a coast of kτ.</summary>
    public ProbabilityGrid ByLengthAndAcceleration(double k)
    {
        double[] lengthsS = Steps(_tcaS);
        PlaneVector[] shiftsKm = [.. lengthsS.Select(lengthS => ShiftUntilKm((1 + k) * lengthS) - ShiftUntilKm(k * lengthS))];
        return Grid(lengthsS, Steps(1e3 * _accelerationKmS2.Length), (column, row) => PcAt(shiftsKm[column] * ((row + 1.0) / Side)));
    }

    private static double[] Steps(double last) => [.. Enumerable.Range(1, Side).Select(index => last * index / Side)];

    private static ProbabilityGrid Grid(double[] columns, double[] rows, Func<int, int, double> pcOf)
    {
        var pc = new double[columns.Length, rows.Length];
        for (int column = 0; column < columns.Length; column++)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                pc[column, row] = pcOf(column, row);
            }
        }

        return new ProbabilityGrid(columns, rows, pc);
    }

    private double PcAt(in PlaneVector shiftKm)
    {
        PlaneVector missKm = _plane.MissKm + shiftKm;
        bool underflows = missKm.Length - _plane.RadiusKm > UnderflowSigmas * _plane.SigmaKm.Y;
        return underflows
            ? 0
            : new DiscProbability(missKm, _plane.SigmaKm, _plane.RadiusKm, DiscProbability.GroundIntervals, SettledShare).Value;
    }

    private PlaneVector ShiftUntilKm(double timeS)
    {
        int index = Array.BinarySearch(_slotStartsS, timeS);
        index = index < 0 ? ~index - 1 : index;
        return index < 0 ? default : ShiftUntilKm(index, Math.Min(timeS, _slots[index].UntilS));
    }

    private PlaneVector ShiftUntilKm(int index, double timeS) =>
        _earlierShiftKm[index] + _slots[index].ShiftKm(_model, _accelerationKmS2, _slots[index].FromS, timeS);
}
