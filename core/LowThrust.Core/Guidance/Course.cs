using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>The path of the mean elements about which the transfer is linearised. Its stages need not join up until it is solved.</summary>
internal struct Course
{
    public const int MaxStages = 24;

    /// <summary>Beyond this the orbit is about to open, and a revolution is too long to average over.</summary>
    private const double MaxEccentricity = 0.97;

    public int Count;
    public double EndS;
    public SlowElements End;

    private Stages _stages;

    public readonly double StartS => _stages[0].StartS;

    public readonly double SpanS => EndS - StartS;

    [UnscopedRef]
    public ref Stage this[int index] => ref _stages[index];

    [UnscopedRef]
    public ref SlowElements EndOf(int index) => ref index + 1 < Count ? ref _stages[index + 1].Start : ref End;

    public SlowElements MiddleOf(int index) => _stages[index].Start.Toward(EndOf(index), 0.5);

    /// <summary>One stage, straight from start to end.</summary>
    public void Draw(double startS, in SlowElements start, double endS, in SlowElements end, double duty)
    {
        Count = 1;
        EndS = endS;
        End = end;
        _stages[0] = new Stage { StartS = startS, Start = start, DurationS = endS - startS, Duty = duty };
    }

    public SlowElements At(double timeS)
    {
        int index = IndexAt(timeS);
        return _stages[index].Start.Toward(EndOf(index), (timeS - _stages[index].StartS) / _stages[index].DurationS);
    }

    /// <summary>Lays even stages over what is left from a time on, and stretches them to a new end.</summary>
    public void Regrid(double fromS, double endS, int count)
    {
        // In place: the stages that inherit from a later one go first to last, and the others last to first.
        double oldStepS = (EndS - fromS) / count, stepS = (endS - fromS) / count;
        Span<Sample> samples = stackalloc Sample[MaxStages];
        for (int index = 0; index < count; index++)
        {
            samples[index].Start = At(fromS + index * oldStepS);
            samples[index].Source = IndexAt(fromS + (index + 0.5) * oldStepS);
        }

        for (int index = 0; index < count; index++)
        {
            Inherit(index, samples[index].Source > index ? samples[index].Source : index);
        }

        for (int index = count - 1; index >= 0; index--)
        {
            Inherit(index, samples[index].Source < index ? samples[index].Source : index);
            _stages[index].Start = samples[index].Start;
            _stages[index].StartS = fromS + index * stepS;
            _stages[index].DurationS = stepS;
        }

        Count = count;
        EndS = endS;
    }

    /// <summary>
    /// Carries the stages' defects forward, which gives the path that their latest thrust would really fly, and moves toward it.
    /// </summary>
    /// <param name="stretch">The time that the thrust needs, over the course's.</param>
    /// <param name="share">Zero only measures.</param>
    /// <returns>The greatest distance to that path, as a share of the orbit's size.</returns>
    public double Move(double stretch, double share)
    {
        SlowElements offset = default, start = _stages[0].Start;
        double greatest = 0;
        for (int index = 0; index < Count; index++)
        {
            ref Stage stage = ref _stages[index];
            ref SlowElements end = ref EndOf(index);
            SlowElements defect = stage.Thrusted.Plus(stage.Drift, stage.DurationS).Times(stretch).Plus(start, 1).Plus(end, -1);
            offset = stage.Jacobian.Forward(stage.Jacobian.Forward(offset, 0.5 * stage.DurationS).Plus(defect, 1), 0.5 * stage.DurationS);
            greatest = Max(greatest, Math.Sqrt(
                Square(2 * offset[Speed] / end[Speed]) + Square(offset.Eccentricity) + Square(offset[Q1]) + Square(offset[Q2])));
            start = end;
            if (share > 0)
            {
                stage.Duty += share * (stage.FiringS / stage.DurationS - stage.Duty);
                end = Bounded(end.Plus(offset, share), end);
            }
        }

        return greatest;
    }

    private static SlowElements Bounded(SlowElements moved, in SlowElements before)
    {
        double shrink = Min(1, MaxEccentricity / Max(moved.Eccentricity, 1e-9));
        moved[P1] *= shrink;
        moved[P2] *= shrink;
        moved[Speed] = Clamp(moved[Speed], 0.5 * before[Speed], 2 * before[Speed]);
        return IsFinite(moved.Dot(moved)) ? moved : before;
    }

    private void Inherit(int index, int source)
    {
        _stages[index].Jacobian = _stages[source].Jacobian;
        _stages[index].Duty = _stages[source].Duty;
    }

    private readonly int IndexAt(double timeS)
    {
        int index = 0;
        while (index + 1 < Count && _stages[index + 1].StartS <= timeS)
        {
            index++;
        }

        return index;
    }

    private struct Sample
    {
        public SlowElements Start;
        public int Source;
    }

    [InlineArray(MaxStages)]
    private struct Stages
    {
        private Stage _first;
    }
}
