namespace LowThrust.Reference;

/// <summary>Collocation at eight Gauss-Legendre nodes of [0, 1]: order 16 at the end of a step, and a polynomial within it.</summary>
internal static class GaussRule
{
    public const int Count = 8;

    public static readonly double[] Nodes = [.. Enumerable.Range(0, Count).Select(Node)];

    /// <summary>Row k turns values at the nodes into their coefficient of the Legendre polynomial of degree k.</summary>
    public static readonly double[][] ToLegendre = BuildToLegendre();

    /// <summary>
    /// Row i weighs the nodes' values for the single and the double integral up to node i. The last row is the whole step.
    /// </summary>
    public static readonly double[][] Once = BuildWeights(twice: false), Twice = BuildWeights(twice: true);

    /// <summary>The single and double integrals from 0 to a share of the step of each Legendre polynomial.</summary>
    public static void Integrals(double share, Span<double> once, Span<double> twice)
    {
        Span<double> legendre = stackalloc double[Count + 2];
        Legendre(share, legendre);
        once[0] = share;
        twice[0] = 0.5 * share * share;
        for (int degree = 1; degree < Count; degree++)
        {
            once[degree] = (legendre[degree + 1] - legendre[degree - 1]) / (4 * degree + 2);
        }

        for (int degree = 1; degree < Count; degree++)
        {
            double above = degree + 1 < Count ? once[degree + 1] : (legendre[Count + 1] - legendre[Count - 1]) / (4 * Count + 2);
            twice[degree] = (above - once[degree - 1]) / (4 * degree + 2);
        }
    }

    private static void Legendre(double share, Span<double> values)
    {
        double x = 2 * share - 1;
        values[0] = 1;
        values[1] = x;
        for (int degree = 2; degree < values.Length; degree++)
        {
            values[degree] = ((2 * degree - 1) * x * values[degree - 1] - (degree - 1) * values[degree - 2]) / degree;
        }
    }

    private static double Node(int index)
    {
        Span<double> legendre = stackalloc double[Count + 1];
        double x = -Trig.Cos(Math.PI * (index + 0.75) / (Count + 0.5));
        for (int pass = 0; pass < 8; pass++)
        {
            Legendre(0.5 * (x + 1), legendre);
            x -= legendre[Count] * (x * x - 1) / (Count * (x * legendre[Count] - legendre[Count - 1]));
        }

        return 0.5 * (x + 1);
    }

    private static double[][] BuildToLegendre()
    {
        double[][] rows = [.. Nodes.Select(_ => new double[Count])];
        var legendre = new double[Count];
        for (int node = 0; node < Count; node++)
        {
            Legendre(Nodes[node], legendre);
            double weight = 1 / legendre.Select((value, degree) => (2 * degree + 1) * value * value).Sum();
            for (int degree = 0; degree < Count; degree++)
            {
                rows[degree][node] = (2 * degree + 1) * weight * legendre[degree];
            }
        }

        return rows;
    }

    private static double[][] BuildWeights(bool twice) =>
    [
        .. Nodes.Append(1).Select(share =>
        {
            double[] single = new double[Count], repeated = new double[Count];
            Integrals(share, single, repeated);
            return Nodes.Select((_, node) => (twice ? repeated : single).Select((value, k) => value * ToLegendre[k][node]).Sum()).ToArray();
        }),
    ];
}
