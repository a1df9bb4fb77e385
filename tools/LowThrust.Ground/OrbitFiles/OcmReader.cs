using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Reads the Cartesian trajectories of an Orbit Comprehensive Message (CCSDS 502.0, version 3), KVN or XML.</summary>
internal static class OcmReader
{
    /// <summary>The longest time from EPOCH_TZERO, which keeps a date in range.</summary>
    private const double MaxOffsetS = Limits.MaxDurationS;

    /// <summary>The keys that an OEM or an OPM names otherwise.</summary>
    private static readonly Dictionary<string, string> OemKeys = new()
    {
        ["INTERNATIONAL_DESIGNATOR"] = "OBJECT_ID",
        ["OBJECT_DESIGNATOR"] = "NORAD_CAT_ID",
        ["TRAJ_REF_FRAME"] = "REF_FRAME",
        ["TRAJ_FRAME_EPOCH"] = "REF_FRAME_EPOCH",
        ["WET_MASS"] = "MASS",
        ["SRP_CONST_AREA"] = "SOLAR_RAD_AREA",
        ["DRAG_CONST_AREA"] = "DRAG_AREA",
        ["DRAG_COEFF_NOM"] = "DRAG_COEFF",
    };

    public static IEnumerable<(Segment, DatedState)> Read(OrbitFile file, List<CcsdsEntry> message)
    {
        List<Trajectory> trajectories = Split(message, out List<CcsdsEntry> shared);
        List<Trajectory> cartesian = trajectories.FindAll(trajectory => trajectory.Columns > 0);
        if (trajectories.Find(trajectory => trajectory.Columns == 0)?.Type is { } other)
        {
            InputException refusal = other.Error(
                $"an OCM's {InputException.Quote(other.Text)} states are not read", "Only CARTP, CARTPV and CARTPVA are.");
            file.Warn(cartesian.Count > 0 ? refusal.Message : throw refusal);
        }

        if (shared.Exists(entry => entry.Key == "MAN_ID"))
        {
            file.Warn($"{file.Name}: its manoeuvres are not flown; only the states are read.");
        }

        return trajectories.Count > 0
            ? cartesian.SelectMany(trajectory => Read(file, trajectory, shared))
            : throw new InputException(file.Name, "this OCM has no trajectory", "Give one with states between TRAJ_START and TRAJ_STOP.");
    }

    private static List<Trajectory> Split(List<CcsdsEntry> message, out List<CcsdsEntry> shared)
    {
        List<Trajectory> trajectories = [new([], [])];
        shared = [];
        bool inBlock = false;
        foreach (CcsdsEntry entry in message.Where(entry => !entry.IsComment))
        {
            // XML has no markers: there, a trajectory's keys after its rows open the next.
            bool opens = entry is { Key: "", Name: "TRAJ_START" };
            bool isOwn = entry.Key is ['T', 'R', 'A', 'J', '_', ..] or "CENTER_NAME" or "USEABLE_START_TIME" or "USEABLE_STOP_TIME";
            inBlock = opens || (inBlock && entry is not { Key: "", Name: "TRAJ_STOP" });
            if (opens || (isOwn && trajectories[^1].Rows.Count > 0))
            {
                trajectories.Add(new Trajectory([], []));
            }

            bool isRow = entry.Key == "TRAJLINE" || (inBlock && OemReader.IsRow(entry));
            (isRow ? trajectories[^1].Rows : isOwn ? trajectories[^1].Keys : shared).Add(entry);
        }

        return trajectories.FindAll(trajectory => trajectory.Rows.Count > 0);
    }

    private static IEnumerable<(Segment, DatedState)> Read(OrbitFile file, Trajectory trajectory, List<CcsdsEntry> shared)
    {
        IEnumerable<CcsdsEntry> entries = trajectory.Keys.Concat(shared).Where(entry => entry.Key.Length > 0)
            .Select(entry => entry with { Key = OemKeys.GetValueOrDefault(entry.Key, entry.Key) });
        MessageKeys keys = new MessageKeys(file.Name, entries)
            .WithDefault("CENTER_NAME", "EARTH").WithDefault("REF_FRAME", "ICRF3").WithDefault("TIME_SYSTEM", "UTC");
        var segment = new Segment(file, keys);
        string[] units = keys.Optional("TRAJ_UNITS")?.Text.Trim('[', ']').Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (units.Length > 0 && units.Length != trajectory.Columns)
        {
            throw keys["TRAJ_UNITS"].Error($"there are {units.Length} units for {trajectory.Columns} columns", "Give one for each.");
        }

        List<DatedState> states = trajectory.Rows.ConvertAll(row => ReadRow(segment, row, trajectory.Columns, units));
        return (trajectory.Columns == 3 ? PositionsOnly.AddVelocities(file, states) : states).Select(state => (segment, state));
    }

    private static DatedState ReadRow(Segment segment, CcsdsEntry row, int columns, string[] units)
    {
        string[] fields = OemReader.Fields(row);
        if (fields.Length != columns + 1)
        {
            throw row.Error($"this row has {fields.Length} fields", $"Write a time and {columns} numbers, as TRAJ_TYPE says.");
        }

        double Cell(int column, string unit) =>
            (row with { Text = units.Length > 0 ? $"{fields[column + 1]} [{units[column]}]" : fields[column + 1] }).Number(unit);
        Vec3 Vector(int first, string unit) => new(Cell(first, unit), Cell(first + 1, unit), Cell(first + 2, unit));
        CcsdsEntry time = row with { Text = fields[0] };
        Epoch epoch = time.Text.Contains(':') ? time.Date(segment.Scale)
            : time.Number() is var offsetS && Math.Abs(offsetS) <= MaxOffsetS
                ? segment.Keys["EPOCH_TZERO"].Date(segment.Scale).AddSeconds(offsetS)
            : throw row.Error($"{offsetS} s is over 100 years from EPOCH_TZERO", "Give the time in seconds, or as a date.");
        return segment.ToEme2000(epoch, new CartesianState(Vector(0, "km"), columns > 3 ? Vector(3, "km/s") : default));
    }

    private sealed record Trajectory(List<CcsdsEntry> Keys, List<CcsdsEntry> Rows)
    {
        public CcsdsEntry? Type => Keys.Find(entry => entry.Key == "TRAJ_TYPE");

        /// <summary>After the time. Zero where the states are not Cartesian.</summary>
        public int Columns => Type?.Name switch { "CARTP" => 3, "CARTPV" or null => 6, "CARTPVA" => 9, _ => 0 };
    }
}
