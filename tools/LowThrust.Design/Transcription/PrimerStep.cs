using LowThrust.Core;
using MathNet.Numerics.LinearAlgebra;

namespace LowThrust.Design;

/// <summary>
/// One step of the optimiser: the control that minimises the linearised cost + λ·miss + (penalty / 2) |miss|², plus a spring that
/// holds each element near its present control. Given the multipliers, every element's best control is in closed form: along
/// Lawden's primer vector, with the throttle cut to [0, 1]. So Newton's method runs on the five or six multipliers alone.
/// </summary>
/// <param name="around">The linearisation.</param>
/// <param name="miss">The constraints' scaled values there.</param>
/// <param name="scales">Multiplies each row of the state. The last row is the cost.</param>
/// <param name="centre">The multipliers so far.</param>
/// <param name="penalty">Keeps the step defined when the linearised target is out of reach.</param>
/// <param name="stiffness">Of the springs, which are shared among the elements by their duration.</param>
internal sealed class PrimerStep(
    ChainOutcome around, Vector<double> miss, double[] scales, Vector<double> centre, double penalty, double stiffness)
{
    private const int MaxNewtonSteps = 40, MaxHalvings = 40;
    private const double SufficientGain = 1e-4;

    /// <summary>The control that answers some multipliers, with the dual function's value, gradient and negated Hessian there.</summary>
    internal sealed record Answer(
        Vector<double> Multipliers, Vec3[] Control, double Value, Vector<double> Gradient, Matrix<double> Curvature);

    /// <summary>At the answer, its value is the predicted merit less the present cost.</summary>
    public Answer Solve()
    {
        Answer best = Respond(centre);
        for (int step = 0; step < MaxNewtonSteps && best.Gradient.L2Norm() > 1e-15 + 1e-6 * miss.L2Norm(); step++)
        {
            Vector<double> direction = best.Curvature.Solve(best.Gradient);
            if (Climb(best, direction) is not { } higher)
            {
                break;
            }

            best = higher;
        }

        return best;
    }

    private Answer? Climb(Answer from, Vector<double> direction)
    {
        double slope = from.Gradient * direction, share = 1;
        bool gainIsBelowRoundOff = slope < 1e-14;
        for (int halving = 0; halving < (gainIsBelowRoundOff ? 1 : MaxHalvings); halving++, share *= 0.5)
        {
            Answer trial = Respond(from.Multipliers + share * direction);
            bool isBetter = gainIsBelowRoundOff
                ? trial.Gradient.L2Norm() < 0.5 * from.Gradient.L2Norm()
                : trial.Value >= from.Value + SufficientGain * share * slope;
            if (isBetter)
            {
                return trial;
            }
        }

        return null;
    }

    private Answer Respond(Vector<double> multipliers)
    {
        int count = miss.Count;
        Vector<double> moved = multipliers - centre;
        double[] gradient = (miss - moved / penalty).ToArray();
        double[] weights = [.. multipliers.Select((multiplier, row) => multiplier * scales[row])];
        var curvature = new double[count, count];
        var control = new Vec3[around.Control.Length];
        double value = multipliers * miss - moved * moved / (2 * penalty);
        for (int element = 0; element < control.Length; element++)
        {
            value += RespondAt(element, weights, gradient, curvature, out control[element]);
        }

        Matrix<double> whole = Matrix<double>.Build.Dense(
            count, count, (i, j) => curvature[Math.Max(i, j), Math.Min(i, j)] * scales[i] * scales[j] + (i == j ? 1 / penalty : 0));
        return new Answer(multipliers, control, value, Vector<double>.Build.Dense(gradient), whole);
    }

    /// <summary>
    /// Minimises price |u| - primer·u + (spring / 2) |u - present|² over |u| ≤ 1, and adds the element's share of the dual.
    /// </summary>
    private double RespondAt(int element, double[] weights, double[] gradient, double[,] curvature, out Vec3 control)
    {
        Sensitivity[] rows = around.Sensitivities[element];
        double spring = stiffness * (around.Times[element + 1] - around.Times[element]) / around.Times[^1];
        double price = scales[^1] * rows[^1].Throttle;
        Vec3 present = around.Control[element], primer = -scales[^1] * rows[^1].Steering;
        for (int row = 0; row < weights.Length; row++)
        {
            price += weights[row] * rows[row].Throttle;
            primer -= weights[row] * rows[row].Steering;
        }

        Vec3 pull = primer + spring * present, direction = pull.Length > 0 ? pull.Unit : new Vec3(0, 1, 0);
        double throttle = Math.Clamp((pull.Length - price) / spring, 0, 1), throttleChange = throttle - present.Length;
        control = throttle > 0 ? direction * throttle : default;
        Vec3 change = control - present;
        double turning = pull.Length > 0 ? throttle / pull.Length : 0, throttling = throttle < 1 ? 1 / spring : 0;
        for (int i = 0; i < weights.Length; i++)
        {
            gradient[i] += scales[i] * (rows[i].Steering.Dot(change) + rows[i].Throttle * throttleChange);
            for (int j = 0; j <= i && throttle > 0; j++)
            {
                double alongI = rows[i].Steering.Dot(direction), alongJ = rows[j].Steering.Dot(direction);
                curvature[i, j] += turning * (rows[i].Steering.Dot(rows[j].Steering) - alongI * alongJ)
                    + throttling * (alongI + rows[i].Throttle) * (alongJ + rows[j].Throttle);
            }
        }

        return price * throttleChange - primer.Dot(change) + 0.5 * spring * change.Dot(change);
    }
}
