using System.Globalization;
using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>A commented scenario that runs as it stands, and with any of its options uncommented.</summary>
public sealed class StarterScenario
{
    /// <summary>A small satellite with a Hall thruster. For another mass, the thrust, area and tank are scaled.</summary>
    private const double UsualMassKg = 150, UsualThrustN = 0.015, UsualAreaM2 = 2, UsualDryMassKg = 140, UsualAxisKm = 6878;

    private const double DurationDays = 7;

    /// <summary>Of the speed that the whole duration's thrust would give. It leaves room for eclipses and the thruster's limits.</summary>
    private const double TargetShare = 0.2;

    /// <summary>Below this, drag gives a hold something to do.</summary>
    private const double LowAxisKm = 7400;

    private const int CommentColumn = 30;

    private const string Elements = """
        # Osculating elements. In their place: position_km = [x, y, z] with velocity_km_s = [x, y, z], or
        # a file (OPM, OEM, OCM, OMM, TLE or SP3), which also gives the epoch and the body.
        a_km = 6878.0                  # from the centre, not an altitude
        e = 0.001
        i_deg = 53.0
        raan_deg = 0.0
        argp_deg = 0.0
        true_anomaly_deg = 0.0
        # frame = "tod"                # the equator of date, in place of "eme2000"; or "teme", or "itrf" for vectors
        """;

    private const string EarthForces = """
        gravity_degree = 20            # EGM2008, from 2 to 20. Without this key there is only J2, about the pole of 2000.
        sun_moon = true                # their gravity, and the Moon's shadow
        drag = true
        f107 = 150.0                   # the solar flux, which swells the air: 70 at solar minimum, 200 at maximum
        # ut1_utc_s = 0.05             # from the IERS, for states in Earth-fixed axes

        """;

    private const string OtherForces = """
        gravity_degree = 2             # J2 about the body's own pole
        sun_moon = true                # the third bodies

        """;

    private const string Steering = """
        [steering]                     # without it, and with no target, the spacecraft coasts
        frame = "tnh"                  # velocity, h x velocity, h; or "rtn": radius, h x radius, h; or "inertial"
        direction = [1.0, 0.0, 0.0]

        # In place of one direction, a pattern has two arcs a revolution, linear in time between its nodes:
        # [[steering.node]]
        # day = 0.0
        # perigee_arc_deg = 40.0       # whole width; 0 is no burn
        # perigee_azimuth_deg = 0.0    # from the along-track axis toward the body; 180 brakes
        # perigee_elevation_deg = 0.0  # toward h
        # apogee_arc_deg = 120.0
        # apogee_azimuth_deg = 0.0
        # apogee_elevation_deg = 15.0
        """;

    private const string Arrive = "# minimize = \"time\"            # or \"propellant\", which arrives at duration_days";

    private const string Hold = """
        # hold = true                  # get there, then stay; or minimize = "time", or "propellant", to stop on arrival
        # box.a_km = 2.0               # the half-width to stay within
        """;

    private const string Simulation = """
        # For 'lowthrust fly', how the truth differs from the board's belief:
        # [simulation]
        # thrust_scale = 0.97
        # fix_interval_s = 3600.0
        # position_noise_m = 10.0
        # velocity_noise_m_s = 0.01
        """;

    private const string RealTruth = "# forces = \"real\"              # a finer field and other air than the board's; or \"matched\"";

    private readonly OrbitMessage? message;
    private readonly List<string> madeUp = [];

    /// <param name="path">Where the scenario will be saved, from which the orbit file's path is counted.</param>
    /// <param name="orbitPath">An orbit file to start from, or null for a low orbit.</param>
    /// <param name="objectName">Which of that file's objects.</param>
    public StarterScenario(string path, string? orbitPath, string? objectName)
    {
        message = orbitPath is null ? null : OrbitMessage.Read(orbitPath, new OrbitRequest(objectName));
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string orbit = orbitPath is null ? Elements
            : Line($"file = {TomlWriter.Format(Path.GetRelativePath(folder, orbitPath))}", "this also gives the epoch and the body")
                + (objectName is null ? "" : $"\nobject = {TomlWriter.Format(objectName)}");
        string epoch = message is null ? "epoch = 2026-03-20T12:00:00Z   # UTC\n" : "";
        string bodyForces = Center switch { BodyName.Earth => EarthForces, BodyName.Sun => "", _ => OtherForces };
        Text = $"""
            # A spacecraft raises its orbit between eclipses. Run it with: lowthrust schedule THIS_FILE
            {epoch}duration_days = {Number(DurationDays)}

            [orbit]
            {orbit}

            {Vehicle()}

            [forces]
            {bodyForces}srp = true                     # solar radiation pressure
            shadow = "cone"                # penumbra counts as shadow; or "cylinder", or "none". There is no thrust in shadow.

            {Steering}

            # For 'lowthrust plan' and 'lowthrust fly', mean elements to reach, in place of the steering:
            # [target]
            {Line($"# a_km = {Number(TargetAxisKm())}", "any of a_km, e and i_deg")}
            {(Center == BodyName.Earth && TargetAxisKm() < LowAxisKm ? Hold : Arrive)}

            {Simulation}
            {(Center == BodyName.Earth ? RealTruth : "")}

            """.ReplaceLineEndings("\n");
    }

    public string Text { get; }

    /// <summary>Each value that the orbit file does not give, as its line in the scenario.</summary>
    public IReadOnlyList<string> MadeUp => madeUp;

    private BodyName Center => message?.Center ?? BodyName.Earth;

    private static string Line(string setting, string comment) => comment.Length > 0 ? $"{setting,-CommentColumn} # {comment}" : setting;

    private static string Number(double value) => TomlWriter.Format(value);

    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private string Vehicle()
    {
        double massKg = message?.MassKg ?? UsualMassKg, scale = massKg / UsualMassKg;
        Spacecraft? known = message?.Spacecraft;
        bool hasArea = known is { AreaM2: > 0, Reflectivity: > 0 };
        string drag = known?.DragAreaM2 is { } areaM2
            ? $"{Given("drag_area_m2", areaM2)}\n{Given("drag_coefficient", known.DragCoefficient)}"
            : $"{Line($"# drag_area_m2 = {Number(Rounded(scale, 3))}", "if it differs from area_m2")}\n# drag_coefficient = 2.2";
        return $"""
            [spacecraft]
            {(message?.MassKg is null ? Guess("mass_kg", massKg) : Given("mass_kg", massKg))}
            {Line($"# dry_mass_kg = {Number(Rounded(scale * UsualDryMassKg, 3))}", "thrust stops here; 1% of mass_kg if not given")}
            {(hasArea ? Given("area_m2", known!.AreaM2) : Guess("area_m2", Rounded(scale * UsualAreaM2, 3), "for sunlight and drag"))}
            {(hasArea ? Given("reflectivity", known!.Reflectivity) : Guess("reflectivity", 1.3))}
            {drag}

            [thruster]
            {Guess("thrust_n", Rounded(scale * UsualThrustN, 3))}
            {Guess("isp_s", 1300, "in place of these two, acceleration_m_s2 is constant and uses no propellant")}
            {Guess("shadow_margin_s", 30, "off for this long on both sides of an eclipse")}
            {Guess("min_burn_s", 120, "a shorter burn is dropped")}
            # max_burn_s = 3000.0          # a longer one is split
            # min_coast_s = 300.0
            # warm_up_s = 60.0
            # max_duty = 0.8               # powered for at most this share of any window of this length:
            # duty_window_s = 5700.0

            # [power]                      # burns then keep the battery above its least charge
            # battery_wh = {Number(Rounded(scale * 600, 3))}
            {Line($"# array_w = {Number(Rounded(scale * 400, 3))}", "in sunlight")}
            # thruster_w = {Number(Rounded(scale * 300, 3))}
            # base_load_w = {Number(Rounded(scale * 80, 3))}
            # min_charge = 0.5

            # [attitude]                   # no burn starts before the turn from the last one is over
            # slew_deg_s = 0.5
            # settle_s = 30.0
            """;
    }

    private static string Given(string key, double value) => Line($"# {key} = {Number(value)}", "from the orbit file");

    private string Guess(string key, double value, string comment = "")
    {
        string setting = $"{key} = {Number(value)}";
        if (message is null)
        {
            return Line(setting, comment);
        }

        madeUp.Add(setting);
        return Line(setting, comment.Length > 0 ? $"made up; {comment}" : "made up");
    }

    /// <summary>Thrust along the velocity raises the axis by 2 Δv / v of itself.</summary>
    private double TargetAxisKm()
    {
        double muKm3S2 = OrbitSection.Usual(Center).MuKm3S2;
        double axisKm = message is null ? UsualAxisKm : Orbit.From(message.State, muKm3S2).SemiMajorAxisKm;
        double deltaVKmS = TargetShare * 1e-3 * UsualThrustN / UsualMassKg * DurationDays * Scenario.DayS;
        return axisKm > 0 && double.IsFinite(axisKm) ? Math.Round(axisKm * (1 + 2 * deltaVKmS / Math.Sqrt(muKm3S2 / axisKm))) : UsualAxisKm;
    }
}
