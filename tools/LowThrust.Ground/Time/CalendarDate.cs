using System.Globalization;

namespace LowThrust.Ground;

/// <summary>A date as it was written. <see cref="DateTime"/> alone cannot hold one, for it has no second 60.</summary>
internal readonly record struct CalendarDate(DateTime Day, long TicksOfDay, TimeScale Scale)
{
    private const string NotADate = "is not a date";

    /// <returns>Null, or what is wrong with the text.</returns>
    public static string? TryParse(string text, TimeScale scale, out CalendarDate date)
    {
        date = default;
        string rest = TakeScale(text.Trim().ToUpperInvariant(), ref scale);
        int split = rest.AsSpan().IndexOfAny("T \t");
        string clock = TakeOffset(split < 0 ? "00:00" : rest[(split + 1)..].Trim(), out int offsetMinutes);
        if (ParseDay(split < 0 ? rest : rest[..split]) is not { } day || !TryParseClock(clock, out int minutes, out decimal seconds))
        {
            return NotADate;
        }

        if (day.Year is < Epoch.FirstYear or > Epoch.LastYear)
        {
            return $"is outside the years {Epoch.FirstYear} to {Epoch.LastYear}";
        }

        DateTime minute = day.AddMinutes(minutes - offsetMinutes);
        bool hasLeap = scale == TimeScale.Utc && minute is { Hour: 23, Minute: 59 } && LeapSeconds.EndsWithLeap(minute.Date);
        if (seconds >= (hasLeap ? 61 : 60))
        {
            return seconds < 61 ? "is not a leap second" : NotADate;
        }

        date = new CalendarDate(minute.Date, minute.TimeOfDay.Ticks + (long)Math.Round(seconds * TimeSpan.TicksPerSecond), scale);
        return null;
    }

    private static string TakeScale(string text, ref TimeScale scale)
    {
        // In a CCSDS message a final Z only ends the date, and the scale is named elsewhere.
        string date = text.AsSpan().TrimEnd("ABCDEFGHIJKLMNOPQRSTUVWXYZ").ToString(), suffix = text[date.Length..];
        if (suffix is "" or "Z")
        {
            return date.TrimEnd();
        }

        if (!Enum.TryParse(suffix, ignoreCase: true, out TimeScale named))
        {
            return "";
        }

        scale = named;
        return date.TrimEnd();
    }

    private static string TakeOffset(string clock, out int offsetMinutes)
    {
        offsetMinutes = 0;
        int signAt = clock.AsSpan().IndexOfAny('+', '-');
        if (signAt < 0)
        {
            return clock;
        }

        if (!TimeSpan.TryParseExact(clock.AsSpan(signAt + 1), [@"hh\:mm", "hhmm", "hh"], CultureInfo.InvariantCulture, out TimeSpan offset))
        {
            return "";
        }

        offsetMinutes = (clock[signAt] == '-' ? -1 : 1) * (int)offset.TotalMinutes;
        return clock[..signAt].TrimEnd();
    }

    private static DateTime? ParseDay(string text)
    {
        string[] parts = text.Split('-', '/');
        if (parts[0].Length != 4 || !TryDigits(parts[0], 1, 9998, out int year))
        {
            return null;
        }

        return parts switch
        {
            [_, { Length: 3 } ordinal] when TryDigits(ordinal, 1, DateTime.IsLeapYear(year) ? 366 : 365, out int dayOfYear) =>
                new DateTime(year, 1, 1).AddDays(dayOfYear - 1),
            [_, var mm, var dd] when TryDigits(mm, 1, 12, out int month)
                && TryDigits(dd, 1, DateTime.DaysInMonth(year, month), out int day) => new DateTime(year, month, day),
            _ => null,
        };
    }

    private static bool TryParseClock(string text, out int minutesOfDay, out decimal seconds)
    {
        (minutesOfDay, seconds) = (0, 0);
        string[] parts = text.Split(':');
        if (parts.Length is < 2 or > 3 || !TryDigits(parts[0], 0, 23, out int hours) || !TryDigits(parts[1], 0, 59, out int minutes))
        {
            return false;
        }

        minutesOfDay = hours * 60 + minutes;
        return parts.Length == 2
            || decimal.TryParse(parts[2].Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out seconds);
    }

    private static bool TryDigits(string text, int min, int max, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value) && value >= min && value <= max;
}
