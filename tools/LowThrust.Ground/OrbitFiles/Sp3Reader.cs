using System.Globalization;
using System.Text.RegularExpressions;
using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Reads one satellite of an SP3 file (Hilla, "The Extended Standard Product 3 Orbit Format"), versions a to d.</summary>
internal static partial class Sp3Reader
{
    private const double KmPerDecimetre = 1e-4, GpsMinusBeidouS = 14;

    public static IEnumerable<(Segment, DatedState)> Read(OrbitFile file, string text)
    {
        List<CcsdsEntry> lines = [.. text.Split('\n').Select((line, index) => new CcsdsEntry(file.Name, index + 1, "", line.Trim()))];
        CcsdsEntry header = lines.Find(line => line.Text.Length > 0)!;
        if (header.Text[1] is not (>= 'a' and <= 'd' or ' '))
        {
            throw header.Error($"SP3 version {header.Text[1]} is not known", "Give version a, b, c or d.");
        }

        (string scale, double lagS) = ReadClock(lines.Find(line => line.Text.StartsWith("%c", StringComparison.Ordinal)));
        List<Record> records = Records(lines, file.Name);
        records = file.Choose(records, record => [record.Satellite]);
        MessageKeys keys = new MessageKeys(file.Name, [header with { Key = "REF_FRAME", Text = FrameOf(header) }])
            .WithDefault("CENTER_NAME", "EARTH").WithDefault("TIME_SYSTEM", scale).WithDefault("OBJECT_NAME", records[0].Satellite);
        var segment = new Segment(file, keys);

        // A position or a velocity that is not known is written as zeros.
        List<DatedState> known =
        [
            .. records.Select(record => new DatedState(ReadEpoch(record.Time, segment.Scale).AddSeconds(lagS), record.ReadState()))
                .Where(row => row.State.PositionKm.Length > 0),
        ];
        List<DatedState> states = known.ConvertAll(row => segment.ToEme2000(row.Epoch, row.State));
        bool hasVelocities = known.TrueForAll(row => row.State.VelocityKmS.Length > 0);
        return (hasVelocities ? states : PositionsOnly.AddVelocities(file, states)).Select(state => (segment, state));
    }

    // The field names a realisation of the Earth-fixed frame, such as IGS20, unless it names an inertial one.
    private static string FrameOf(CcsdsEntry header) =>
        header.Name.Split(' ').FirstOrDefault(word => word is "INERT" or "ECI" || Frames.Named(word) is not null) ?? "ITRF";

    private static (string Scale, double LagS) ReadClock(CcsdsEntry? line) => line?.Name.Split(' ').ElementAtOrDefault(3) switch
    {
        null or "CCC" or "GPS" or "GAL" or "QZS" or "IRN" => ("GPS", 0),
        "BDT" => ("GPS", GpsMinusBeidouS),
        var scale and ("UTC" or "TAI") => (scale, 0),
        var other => throw line!.Error(
            $"the SP3 time system {InputException.Quote(other)} cannot be converted", "Give GPS, GAL, QZS, IRN, BDT, TAI or UTC."),
    };

    private static List<Record> Records(List<CcsdsEntry> lines, string file)
    {
        List<Record> records = [];
        CcsdsEntry? time = null;
        foreach (CcsdsEntry line in lines)
        {
            if (line.Text is ['*', ..])
            {
                time = line;
            }
            else if (time is not null && line.Text is ['P', _, _, _, ..])
            {
                records.Add(new Record(SatelliteOf(line), time, line, null));
            }
            else if (line.Text is ['V', _, _, _, ..] && records is [.., var last] && last.Satellite == SatelliteOf(line))
            {
                records[^1] = last with { Velocity = line };
            }
            else if (time is not null && line.Text is not ("" or "EOF" or ['E', 'P' or 'V', ..] or ['/' or '#' or '+' or '%', ..]))
            {
                throw line.Error($"{InputException.Quote(line.Text)} is no SP3 record", "Check that the file is whole.");
            }
        }

        return records.Count > 0 ? records : throw new InputException(file, "this SP3 file has no positions", "Check that it is whole.");
    }

    // Version a knows only GPS, and gives the number alone.
    private static string SatelliteOf(CcsdsEntry line) => (line.Text[1] == ' ' ? 'G' : line.Text[1]) + line.Text[2..4].Replace(' ', '0');

    // Some writers round up to the 60th second or the 24th hour, so the time in the month is added up and not parsed.
    private static Epoch ReadEpoch(CcsdsEntry line, TimeScale scale)
    {
        Match match = EpochLine().Match(line.Text);
        double Part(int group) => double.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
        return match.Success && Part(3) <= 32
            ? (line with { Text = $"{Part(1)}-{Part(2):00}-01" }).Date(scale)
                .AddSeconds(Scenario.DayS * (Part(3) - 1) + 3600 * Part(4) + 60 * Part(5) + Part(6))
            : throw line.Error($"{InputException.Quote(line.Text)} is no SP3 epoch", "Write year, month, day, hour, minute and second.");
    }

    // The columns may touch, and a line that is cut short ends with fewer than six decimals.
    private static Vec3 ReadVector(CcsdsEntry line) => Coordinates().Match(line.Text[4..]).Groups[1].Captures is [var x, var y, var z]
        ? new Vec3(Parse(x), Parse(y), Parse(z))
        : throw line.Error("this SP3 record lacks three numbers with six decimals", "Check that the file is whole.");

    private static double Parse(Capture number) => double.Parse(number.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\*\s+([0-9]{4})\s+([0-9]{1,2})\s+([0-9]{1,2})\s+([0-9]{1,2})\s+([0-9]{1,2})\s+([0-9]{0,2}\.[0-9]+|[0-9]{1,2}\.?)$")]
    private static partial Regex EpochLine();

    [GeneratedRegex(@"^(?:\s*([-+]?[0-9]{0,7}\.[0-9]{1,9})(?![0-9])){3}(?:\s|-|(?<=[0-9]{6}))")]
    private static partial Regex Coordinates();

    private sealed record Record(string Satellite, CcsdsEntry Time, CcsdsEntry Position, CcsdsEntry? Velocity)
    {
        public CartesianState ReadState() => new(ReadVector(Position), Velocity is null ? default : ReadVector(Velocity) * KmPerDecimetre);
    }
}
