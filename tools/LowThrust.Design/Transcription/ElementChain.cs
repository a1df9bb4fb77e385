using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>How one outcome responds to one element's control: to its components, and to its length.</summary>
internal readonly record struct Sensitivity(Vec3 Steering, double Throttle);

/// <summary>The chain's end state under a control, the time of each node, and each element's sensitivities by row of the state.</summary>
internal sealed record ChainOutcome(Vec3[] Control, double[] End, double[] Times, Sensitivity[][] Sensitivities);

/// <summary>
/// The transfer cut into elements of equal true longitude (Palmas, 3.7.1). Each starts where the last one ends, which meets the
/// matching conditions exactly and leaves only the controls as unknowns. Lengths are in units of the first orbit's axis, and μ = 1.
/// </summary>
internal sealed class ElementChain
{
    private const int Size = NodeState.Size;

    private readonly PerturbativeElement _element;

    public ElementChain(TranscriptionProblem problem)
    {
        Problem = problem;
        Orbits = OrbitPair.Of(problem.From, problem.To, problem.MuKm3S2);
        SpanRad = Orbits.SpanNearRad(Math.Tau * problem.Revolutions);
        LengthUnitKm = Orbits.From.SemiMajorAxisKm;
        TimeUnitS = 1 / Orbits.From.MeanMotionRadS(problem.MuKm3S2);
        _element = new PerturbativeElement(
            1e-3 * problem.Engine.MaxThrustN / problem.StartMassKg * TimeUnitS * TimeUnitS / LengthUnitKm,
            problem.Engine.MassFlowKgS(problem.Engine.MaxThrustN) * TimeUnitS / problem.StartMassKg,
            problem.Expansion);
    }

    public TranscriptionProblem Problem { get; }

    public OrbitPair Orbits { get; }

    public double SpanRad { get; }

    public double LengthUnitKm { get; }

    public double TimeUnitS { get; }

    /// <summary>Full thrust over gravity at departure: the small parameter of the expansion.</summary>
    public double ThrustToGravity => _element.StartAcceleration;

    public double LongitudeRad(int node) => Orbits.From.LongitudeRad + SpanRad * node / Problem.Elements;

    public double[] ToState(in Orbit orbit, double timeS, double firingS) =>
        [orbit.SemiMajorAxisKm / LengthUnitKm, orbit.P1, orbit.P2, orbit.Q1, orbit.Q2, timeS / TimeUnitS, firingS / TimeUnitS];

    /// <summary>Null if the control opens the orbit or uses up the whole mass.</summary>
    public ChainOutcome? Fly(Vec3[] control)
    {
        double[] state = ToState(Orbits.From, 0, 0), times = new double[control.Length + 1];
        var ends = new NodeState[control.Length];
        for (int element = 0; element < control.Length; element++)
        {
            Vec3 u = control[element];
            var inputs = new ElementControl(
                Dual.Input(Size, u.X), Dual.Input(Size + 1, u.Y), Dual.Input(Size + 2, u.Z), Dual.Input(Size + 3, u.Length));
            ends[element] = _element.Cross(NodeState.Inputs(state), inputs, LongitudeRad(element), LongitudeRad(element + 1));
            for (int row = 0; row < Size; row++)
            {
                state[row] = ends[element][row].Value;
            }

            times[element + 1] = state[NodeState.TimeIndex];
            if (!(times[element + 1] > times[element] && _element.MassRate * state[NodeState.FiringIndex] < 1))
            {
                return null;
            }
        }

        return new ChainOutcome(control, state, times, SweepBack(ends));
    }

    /// <summary>The chain rule from the last element to the first, so that the whole Jacobian costs one pass.</summary>
    private static Sensitivity[][] SweepBack(NodeState[] ends)
    {
        var sensitivities = new Sensitivity[ends.Length][];
        Dual[] finals = [.. Enumerable.Range(0, Size).Select(row => Dual.Input(row, 0))];
        for (int element = ends.Length - 1; element >= 0; element--)
        {
            sensitivities[element] = new Sensitivity[Size];
            for (int row = 0; row < Size; row++)
            {
                Dual final = 0;
                for (int through = 0; through < Size; through++)
                {
                    final += finals[row][through] * ends[element][through];
                }

                finals[row] = final;
                sensitivities[element][row] = new Sensitivity(new Vec3(final[Size], final[Size + 1], final[Size + 2]), final[Size + 3]);
            }
        }

        return sensitivities;
    }
}
