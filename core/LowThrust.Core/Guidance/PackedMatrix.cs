namespace LowThrust.Core.Guidance;

/// <summary>Symmetric matrices held as their lower triangle, row by row.</summary>
internal static class PackedMatrix
{
    public static int Length(int size) => size * (size + 1) / 2;

    public static int Index(int row, int column) => row >= column ? Length(row) + column : Length(column) + row;

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int index = 0; index < a.Length; index++)
        {
            sum += a[index] * b[index];
        }

        return sum;
    }

    public static void AddScaled(Span<double> sum, ReadOnlySpan<double> term, double scale)
    {
        for (int index = 0; index < sum.Length; index++)
        {
            sum[index] += scale * term[index];
        }
    }

    public static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            ReadOnlySpan<double> entries = matrix.Slice(Length(row), row + 1);
            product[row] = Dot(entries, vector);
            AddScaled(product.Slice(0, row), entries, vector[row]);
        }
    }

    /// <summary>Solves in place by Cholesky's method, which overwrites the matrix. A pivot lost to rounding drops its unknown.</summary>
    public static void Solve(Span<double> matrix, Span<double> vector)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            Span<double> entries = matrix.Slice(Length(row), row + 1);
            for (int column = 0; column < row; column++)
            {
                ReadOnlySpan<double> above = matrix.Slice(Length(column), column + 1);
                entries[column] = (entries[column] - Dot(above.Slice(0, column), entries)) * above[column];
            }

            // The diagonal keeps the pivot's reciprocal.
            double pivot = entries[row] - Dot(entries.Slice(0, row), entries);
            entries[row] = pivot > 0 ? 1 / Math.Sqrt(pivot) : 0;
            vector[row] = (vector[row] - Dot(entries.Slice(0, row), vector)) * entries[row];
        }

        for (int row = vector.Length - 1; row >= 0; row--)
        {
            vector[row] *= matrix[Length(row) + row];
            AddScaled(vector.Slice(0, row), matrix.Slice(Length(row), row), -vector[row]);
        }
    }
}
