namespace LowThrust.Ground;

/// <summary>TAI − UTC. It is held at 10 s before 1972, and at its last value after the table ends.</summary>
internal static class LeapSeconds
{
    private const int OffsetIn1972S = 10;

    /// <summary>The months, as yyyymm, that began just after a leap second (IERS Bulletin C).</summary>
    private static ReadOnlySpan<int> Months =>
    [
        197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207, 198307, 198507, 198801,
        199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701,
    ];

    /// <summary>The offset throughout a day of UTC, including any leap second that ends it.</summary>
    public static int TaiMinusUtcS(DateTime day)
    {
        int index = Months.BinarySearch(day.Year * 100 + day.Month);
        return OffsetIn1972S + (index >= 0 ? index + 1 : ~index);
    }

    public static bool EndsWithLeap(DateTime day) => TaiMinusUtcS(day.AddDays(1)) > TaiMinusUtcS(day);
}
