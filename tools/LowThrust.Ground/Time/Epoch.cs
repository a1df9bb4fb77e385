using System.Globalization;

namespace LowThrust.Ground;

/// <summary>An instant, to 0.1 µs, on a uniform scale: differences count leap seconds.</summary>
public readonly record struct Epoch
{
    public const int FirstYear = 1900, LastYear = 2200;

    /// <summary>The mend for a date that cannot be read.</summary>
    public const string Hint = "Write it as 2026-03-20T12:00:00Z or 2026-079T12:00:00Z.";

    private const long TicksPerS = TimeSpan.TicksPerSecond, TtMinusTaiTicks = 321_840_000, TaiMinusGpsTicks = 19 * TicksPerS;

    /// <summary>2000-01-01T12:00:00 as <see cref="DateTime"/> counts.</summary>
    private const long NoonOf2000Ticks = 630_823_248_000_000_000;

    private readonly long ttTicks;

    private Epoch(long ttTicks) => this.ttTicks = ttTicks;

    /// <summary>Seconds of Terrestrial Time from J2000, as the core counts.</summary>
    public double TtS => ttTicks / (double)TicksPerS;

    /// <summary>Seconds of UTC's calendar from noon of 2000-01-01, with days of 86400 s. This follows the Earth's rotation.</summary>
    internal double UtcCalendarS
    {
        get
        {
            (DateTime day, long ticksOfDay) = ToCalendar(TimeScale.Utc);
            return (day.Ticks + ticksOfDay - NoonOf2000Ticks) / (double)TicksPerS;
        }
    }

    public static Epoch FromTtS(double ttS) => default(Epoch).AddSeconds(ttS);

    /// <exception cref="FormatException">The text is no date. Use <see cref="TryParse"/> on a user's text.</exception>
    public static Epoch Parse(string text, TimeScale scale = TimeScale.Utc) =>
        TryParse(text, scale, out Epoch epoch, out string problem) ? epoch : throw new FormatException(problem);

    /// <summary>Reads an ISO 8601 calendar or day-of-year date. A scale or an offset from UTC may follow it.</summary>
    public static bool TryParse(string text, TimeScale scale, out Epoch epoch, out string problem)
    {
        string? fault = CalendarDate.TryParse(text, scale, out CalendarDate date);
        problem = fault is null ? "" : $"{InputException.Quote(text)} {fault}";
        epoch = fault is null ? FromCalendar(date) : default;
        return fault is null;
    }

    public Epoch AddSeconds(double seconds) => new(ttTicks + (long)Math.Round(seconds * TicksPerS));

    public double SecondsSince(Epoch earlier) => (ttTicks - earlier.ttTicks) / (double)TicksPerS;

    /// <summary>ISO 8601 in UTC, with as many decimals as it needs and a final Z.</summary>
    public override string ToString() => $"{Format(TimeScale.Utc).TrimEnd('0').TrimEnd('.')}Z";

    /// <summary>ISO 8601 with seven decimals and no suffix, as CCSDS messages have it.</summary>
    public string Format(TimeScale scale)
    {
        (DateTime day, long ticksOfDay) = ToCalendar(scale);
        long minutes = Math.Min(ticksOfDay / TimeSpan.TicksPerMinute, 24 * 60 - 1), rest = ticksOfDay - minutes * TimeSpan.TicksPerMinute;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{day:yyyy-MM-dd}T{minutes / 60:00}:{minutes % 60:00}:{rest / TicksPerS:00}.{rest % TicksPerS:0000000}");
    }

    private static Epoch FromCalendar(CalendarDate date) =>
        new(date.Day.Ticks + date.TicksOfDay - NoonOf2000Ticks + TtMinusScaleTicks(date.Scale, date.Day));

    private static long TtMinusScaleTicks(TimeScale scale, DateTime day) => scale switch
    {
        TimeScale.Utc => TtMinusTaiTicks + LeapSeconds.TaiMinusUtcS(day) * TicksPerS,
        TimeScale.Tai => TtMinusTaiTicks,
        TimeScale.Gps => TtMinusTaiTicks + TaiMinusGpsTicks,
        _ => 0,
    };

    private (DateTime Day, long TicksOfDay) ToCalendar(TimeScale scale)
    {
        // No scale is ahead of TT, so the day is TT's or the one before, whose last second may be a leap second.
        DateTime day = new DateTime(NoonOf2000Ticks + ttTicks).Date;
        long ticksOfDay = NoonOf2000Ticks + ttTicks - TtMinusScaleTicks(scale, day) - day.Ticks;
        if (ticksOfDay < 0)
        {
            day = day.AddDays(-1);
            ticksOfDay = NoonOf2000Ticks + ttTicks - TtMinusScaleTicks(scale, day) - day.Ticks;
        }

        return (day, ticksOfDay);
    }
}
