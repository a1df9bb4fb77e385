using System.Globalization;

namespace LowThrust.Ground;

/// <summary>Turns two-line element sets, each with or without a line for its name, into the keys of an OMM.</summary>
internal static class TleReader
{
    private const int LineLength = 69;

    /// <summary>Two digits of a year count from the first satellite's.</summary>
    private const int FirstYear = 1957;

    /// <summary>The first of a catalogue number's five characters counts its ten thousands ("Alpha-5"), with no I or O.</summary>
    private const string TenThousands = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";

    /// <summary>A set's names come first, and the rest is parsed only if asked for, so one bad set does not spoil a catalogue.</summary>
    public static IEnumerable<(string[] Names, Func<MessageKeys> Read)> Split(string text, string file)
    {
        CcsdsEntry[] lines =
        [
            .. text.Split('\n').Select((line, index) => new CcsdsEntry(file, index + 1, "", line.Trim()))
                .Where(line => line.Text is [not '#', ..]),
        ];
        for (int index = 0; index < lines.Length; index++)
        {
            if (!IsLine(lines[index], '1') && !IsLine(lines[index], '2'))
            {
                continue;
            }

            CcsdsEntry first = lines[index];
            CcsdsEntry? title = index > 0 && !IsLine(lines[index - 1], '2') ? lines[index - 1] : null;
            CcsdsEntry second = IsLine(first, '1') && ++index < lines.Length && IsLine(lines[index], '2')
                ? lines[index]
                : throw first.Error("this line of a TLE lacks its other line", "Give line 1, then line 2.");
            List<CcsdsEntry> identity = Identity(title, first);
            yield return (
                Segment.NamesIn(key => identity.Find(entry => entry.Key == key)),
                () => new MessageKeys(file, identity.Concat(Elements(first, second))));
        }
    }

    // A name, which may start with a digit too, has at most 24 characters.
    private static bool IsLine(CcsdsEntry line, char number) =>
        line.Text is [var digit, ' ' or '\t', ..] and { Length: > 30 } && digit == number;

    private static List<CcsdsEntry> Identity(CcsdsEntry? title, CcsdsEntry first)
    {
        string number = first.Text[2..7].Replace(' ', '0'), launch = first.Text[9..17].Trim();
        number = TenThousands.IndexOf(number[0]) is >= 0 and var count ? $"{count}{number[1..]}".TrimStart('0') : number;
        string name = title?.Text is ['0', ' ', .. var rest] ? rest : title?.Text ?? number;
        string id = launch.Length > 5 && int.TryParse(launch[..2], out int year) ? $"{FullYear(year)}-{launch[2..]}" : "";
        return [Field(first, "NORAD_CAT_ID", number), Field(first, "OBJECT_ID", id), Field(title ?? first, "OBJECT_NAME", name)];
    }

    private static CcsdsEntry[] Elements(CcsdsEntry first, CcsdsEntry second)
    {
        string one = Checked(first, pointsAt: [23, 34]), two = Checked(second, pointsAt: [11, 20, 37, 46, 54]);
        if (one[2..7].Replace(' ', '0') != two[2..7].Replace(' ', '0'))
        {
            throw second.Error("the two lines of this TLE are of different objects", "Copy both lines again.");
        }

        // The drag term has an implied decimal point, and its exponent no E.
        string drag = $"{one[53]}.{one[54..59].Replace(' ', '0')}E{(one[59] == '-' ? '-' : '+')}{one[60]}";
        return
        [
            Field(first, "EPOCH", Date(first, one)), Field(first, "BSTAR", drag), Field(first, "EPHEMERIS_TYPE", one[62..63]),
            Field(second, "INCLINATION", two[8..16]), Field(second, "RA_OF_ASC_NODE", two[17..25]),
            Field(second, "ECCENTRICITY", $".{two[26..33].Replace(' ', '0')}"), Field(second, "ARG_OF_PERICENTER", two[34..42]),
            Field(second, "MEAN_ANOMALY", two[43..51]), Field(second, "MEAN_MOTION", two[52..63]),
        ];
    }

    private static string Checked(CcsdsEntry line, int[] pointsAt)
    {
        string text = line.Text;
        if (text.Length < LineLength - 1 || pointsAt.Any(column => text[column] != '.'))
        {
            throw line.Error(
                $"this line of a TLE is out of its {LineLength} fixed columns", "Copy it again as plain text, whole and with every space.");
        }

        int sum = text[..(LineLength - 1)].Sum(character => char.IsAsciiDigit(character) ? character - '0' : character == '-' ? 1 : 0) % 10;
        return text.Length < LineLength || text[LineLength - 1] - '0' == sum ? text : throw line.Error(
            $"the TLE's checksum is {InputException.Quote(text[(LineLength - 1)..LineLength])}, but the line adds up to {sum}",
            $"Copy it again. If it was edited on purpose, end it with {sum}.");
    }

    private static string Date(CcsdsEntry line, string text)
    {
        bool hasYear = int.TryParse(text[18..20], NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out int year);
        const NumberStyles Plain = NumberStyles.AllowLeadingWhite | NumberStyles.AllowTrailingWhite | NumberStyles.AllowDecimalPoint;
        return hasYear && decimal.TryParse(text[20..32], Plain, CultureInfo.InvariantCulture, out decimal day) && day < 367
            ? $"{new DateTime(FullYear(year), 1, 1).AddTicks((long)((day - 1) * TimeSpan.TicksPerDay)):O}"
            : throw line.Error($"the epoch {InputException.Quote(text[18..32])} is no year and day", "Copy the TLE again.");
    }

    private static int FullYear(int lastDigits) => FirstYear + (lastDigits + 100 - FirstYear % 100) % 100;

    private static CcsdsEntry Field(CcsdsEntry line, string key, string text) => line with { Key = key, Text = text.Trim() };
}
