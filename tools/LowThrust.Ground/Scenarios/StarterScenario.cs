namespace LowThrust.Ground;

/// <summary>A commented scenario that runs as it stands.</summary>
public static class StarterScenario
{
    private const string Elements = """
        # Osculating elements in EME2000. In their place: position_km = [x, y, z] with velocity_km_s = [x, y, z],
        # or file = "state.opm", an OPM or OEM that also gives the epoch and the body.
        a_km = 6878.0                  # from the centre, not an altitude
        e = 0.001
        i_deg = 53.0
        raan_deg = 0.0
        argp_deg = 0.0
        true_anomaly_deg = 0.0
        """;

    private const string Remainder = """
        # dry_mass_kg = 140.0          # thrust stops here; 1% of mass_kg if not given
        # area_m2 = 2.0                # for srp
        # reflectivity = 1.3

        [thruster]
        thrust_n = 0.015
        isp_s = 1300.0                 # in place of these two, acceleration_m_s2 is constant and uses no propellant
        shadow_margin_s = 30.0         # off for this long on both sides of an eclipse
        min_burn_s = 120.0             # a shorter burn is dropped
        # max_burn_s = 3000.0          # a longer one is split
        # min_coast_s = 300.0
        # warm_up_s = 60.0

        [forces]
        j2 = true
        shadow = "cylinder"            # or "cone", where penumbra counts as shadow, or "none". There is no thrust in shadow.
        srp = false                    # solar radiation pressure

        [steering]
        law = "constant"               # or "coast", or "pattern" with nodes
        frame = "tnh"                  # velocity, h x velocity, h; or "rtn": radius, h x radius, h; or "inertial"
        direction = [1.0, 0.0, 0.0]

        # A pattern has two arcs a revolution, linear in time between its nodes:
        # [[steering.node]]
        # day = 0.0
        # perigee_arc_deg = 40.0       # whole width; 0 is no burn
        # perigee_azimuth_deg = 0.0    # from the along-track axis toward the body; 180 brakes
        # perigee_elevation_deg = 0.0  # toward h
        # apogee_arc_deg = 120.0
        # apogee_azimuth_deg = 0.0
        # apogee_elevation_deg = 15.0

        # For 'lowthrust plan' and 'lowthrust fly', mean elements to reach, in place of [steering]:
        # [target]
        # a_km = 6950.0                # any of a_km, e and i_deg
        # minimize = "time"            # or "propellant", which arrives at duration_days

        # For 'lowthrust fly', how the truth differs from the board's belief:
        # [simulation]
        # thrust_scale = 0.97
        # fix_interval_s = 3600.0
        # position_noise_m = 10.0
        # velocity_noise_m_s = 0.01
        # forces = "full"              # or "matched"

        """;

    /// <param name="path">Where the scenario will be saved, from which the orbit file's path is counted.</param>
    /// <param name="orbitPath">An OPM or OEM to start from, or null for a low orbit.</param>
    public static string Text(string path, string? orbitPath)
    {
        OrbitMessage? message = orbitPath is null ? null : OrbitMessage.Read(orbitPath);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string orbit = orbitPath is null
            ? Elements
            : $"# This also gives the epoch and the body.\nfile = {TomlWriter.Format(Path.GetRelativePath(folder, orbitPath))}";
        string epoch = message is null ? "epoch = 2026-03-20T12:00:00Z   # UTC\n" : "";
        string body = message is null ? "[body]\nname = \"earth\"                 # or \"moon\", \"mars\", \"sun\"\n\n" : "";
        string mass = message?.MassKg is { } massKg ? $"# mass_kg = {TomlWriter.Format(massKg)}  # from the orbit file" : "mass_kg = 150.0";
        return $"""
            # A spacecraft raises its orbit between eclipses. Run it with: lowthrust schedule THIS_FILE
            {epoch}duration_days = 7.0

            {body}[orbit]
            {orbit}

            [spacecraft]
            {mass}
            {Remainder}
            """.ReplaceLineEndings("\n");
    }
}
