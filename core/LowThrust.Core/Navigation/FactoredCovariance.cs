using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>A linear map of errors, which mixes the states up to the longitude and leaves the diagonal of the rest at one.</summary>
internal interface IErrorTransition
{
    void Apply(ref ErrorVector error);
}

/// <summary>
/// A covariance held as U D Uᵀ, with U unit upper triangular and D diagonal, so that rounding cannot make a variance negative
/// (Bierman, "Factorization Methods for Discrete Sequential Estimation").
/// </summary>
internal struct FactoredCovariance
{
    public const int Entries = Count * (Count + 1) / 2;

    private const int MixedStates = Longitude + 1;

    private Triangle _packed;

    /// <summary>U by columns, with D in place of its diagonal.</summary>
    [UnscopedRef]
    public Span<double> Packed => _packed;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly double Sigma(int state) => Math.Sqrt(Between(state, state));

    /// <summary>One element of the covariance.</summary>
    public readonly double Between(int first, int second)
    {
        double sum = 0;
        for (int column = Math.Max(first, second); column < Count; column++)
        {
            sum += U(first, column) * U(second, column) * _packed[At(column, column)];
        }

        return sum;
    }

    /// <summary>Uᵀ h, scaled by √D. The covariance of two linear functions of the state is the scalar product of their roots.</summary>
    public readonly ErrorVector Root(in ErrorVector slope)
    {
        ErrorVector root = Project(slope);
        for (int state = 0; state < Count; state++)
        {
            root[state] *= Math.Sqrt(_packed[At(state, state)]);
        }

        return root;
    }

    /// <summary>Bierman's update with one scalar measurement. Returns its innovation in standard deviations.</summary>
    /// <param name="slope">How the measurement depends on the state.</param>
    /// <param name="residual">The measurement less its prediction before any correction.</param>
    /// <param name="variance">The measurement's own, above zero.</param>
    /// <param name="correction">The estimate of the errors, which is improved.</param>
    public double Observe(in ErrorVector slope, double residual, double variance, ref ErrorVector correction)
    {
        ErrorVector projected = Project(slope), gain = default;
        for (int column = 0; column < Count; column++)
        {
            int top = At(0, column);
            double weighted = _packed[top + column] * projected[column], before = variance, pull = projected[column] / before;
            variance += weighted * projected[column];
            _packed[top + column] *= before / variance;
            for (int row = 0; row < column; row++)
            {
                double old = _packed[top + row];
                _packed[top + row] = old - gain[row] * pull;
                gain[row] += old * weighted;
            }

            gain[column] = weighted;
            residual -= slope[column] * correction[column];
        }

        double step = residual / variance;
        for (int state = 0; state < Count; state++)
        {
            correction[state] += gain[state] * step;
        }

        return residual / Math.Sqrt(variance);
    }

    /// <summary>Carries the covariance through a transition, by Thornton's weighted Gram-Schmidt on the states that mix.</summary>
    public void Transform<T>(in T transition)
        where T : struct, IErrorTransition
    {
        Span<double> mixed = stackalloc double[MixedStates * MixedStates];
        ErrorVector weights = default;
        T map = transition;
        for (int column = 0; column < Count; column++)
        {
            ErrorVector error = Column(column);
            weights[column] = _packed[At(column, column)];
            error[column] = 1;
            map.Apply(ref error);
            for (int row = 0; row < Math.Max(column, MixedStates); row++)
            {
                (column < MixedStates ? ref mixed[row * MixedStates + column] : ref _packed[At(row, column)]) = error[row];
            }
        }

        Triangulate(mixed, weights);
    }

    /// <summary>Adds noise to one state.</summary>
    public void Add(int state, double variance)
    {
        ErrorVector direction = default;
        direction[state] = 1;
        Add(direction, variance);
    }

    /// <summary>Adds noise along a direction, by Agee and Turner's update of rank one.</summary>
    public void Add(ErrorVector direction, double variance)
    {
        for (int column = Count - 1; column >= 0 && variance > 0; column--)
        {
            int top = At(0, column);
            double part = direction[column], before = _packed[top + column], after = before + variance * part * part;
            if (part == 0 || !(after > 0))
            {
                continue;
            }

            // As a weighted mean, U loses nothing to cancellation where the noise swamps a variance (Fletcher and Powell).
            double kept = before / after, pull = variance * part / after;
            _packed[top + column] = after;
            variance *= kept;
            for (int row = 0; row < column; row++)
            {
                double old = _packed[top + row];
                _packed[top + row] = kept * old + pull * direction[row];
                direction[row] -= part * old;
            }
        }
    }

    /// <summary>Makes a state at least this uncertain.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Widen(int state, double sigma) => Add(state, sigma * sigma - Between(state, state));

    /// <summary>Gives a state a new uncertainty, independent of the others, which keep theirs.</summary>
    public void Reset(int state, double sigma)
    {
        Add(Column(state), _packed[At(state, state)]);
        for (int other = 0; other < Count; other++)
        {
            _packed[At(Math.Min(other, state), Math.Max(other, state))] = other == state ? sigma * sigma : 0;
        }
    }

    /// <summary>Does the same for every state up to the longitude, whatever they held.</summary>
    public void ResetOrbit(double sigma)
    {
        for (int row = 0; row < MixedStates; row++)
        {
            for (int column = row; column < Count; column++)
            {
                _packed[At(row, column)] = row == column ? sigma * sigma : 0;
            }
        }
    }

    private static int At(int row, int column) => column * (column + 1) / 2 + row;

    private readonly double U(int row, int column) => row == column ? 1 : _packed[At(row, column)];

    /// <summary>The part of one of U's columns above the diagonal.</summary>
    private readonly ErrorVector Column(int column)
    {
        ErrorVector above = default;
        for (int row = 0; row < column; row++)
        {
            above[row] = _packed[At(row, column)];
        }

        return above;
    }

    private readonly ErrorVector Project(in ErrorVector slope)
    {
        ErrorVector projected = slope;
        for (int column = 1; column < Count; column++)
        {
            int top = At(0, column);
            for (int row = 0; row < column; row++)
            {
                projected[column] += _packed[top + row] * slope[row];
            }
        }

        return projected;
    }

    private void Triangulate(scoped Span<double> mixed, in ErrorVector weights)
    {
        for (int pivot = MixedStates - 1; pivot >= 0; pivot--)
        {
            Span<double> last = mixed.Slice(pivot * MixedStates, MixedStates);
            double variance = _packed[At(pivot, pivot)] = Weigh(last, last, weights);
            for (int row = 0; row < pivot; row++)
            {
                Span<double> other = mixed.Slice(row * MixedStates, MixedStates);
                double share = _packed[At(row, pivot)] = variance > 0 ? Weigh(other, last, weights) / variance : 0;
                for (int column = 0; column < MixedStates; column++)
                {
                    other[column] -= share * last[column];
                }
            }
        }
    }

    private static double Weigh(Span<double> first, Span<double> second, in ErrorVector weights)
    {
        double sum = 0;
        for (int column = 0; column < MixedStates; column++)
        {
            sum += first[column] * second[column] * weights[column];
        }

        return sum;
    }

    [InlineArray(Entries)]
    private struct Triangle
    {
        private double _first;
    }
}
