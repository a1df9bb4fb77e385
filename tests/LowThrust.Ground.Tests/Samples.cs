using LowThrust.Core;

namespace LowThrust.Ground.Tests;

/// <summary>Small inputs that tests vary.</summary>
internal static class Samples
{
    public const string Scenario = """
        # Höhe: 500 km
        epoch = 2026-03-20T12:00:00Z
        duration_days = 1.0

        [orbit]
        a_km = 6878.0
        e = 0.001
        i_deg = 53.0

        [spacecraft]
        mass_kg = 150.0

        [thruster]
        thrust_n = 0.015
        isp_s = 1300.0

        [forces]
        j2 = true
        shadow = "cylinder"

        [steering]
        law = "constant"
        frame = "tnh"
        direction = [1.0, 0.0, 0.0]

        """;

    public const string Opm = """
        CCSDS_OPM_VERS = 2.0
        CREATION_DATE = 2026-03-01T00:00:00
        ORIGINATOR = TEST
        COMMENT Höhe = 600 km
        OBJECT_NAME = SAT [1]
        OBJECT_ID = 2026-001A
        CENTER_NAME = EARTH
        REF_FRAME = EME2000
        TIME_SYSTEM = UTC
        EPOCH = 2026-03-20T12:00:00.000
        X = 7000.0 [km]
        Y = -100.0 [km]
        Z = 250.0 [km]
        X_DOT = 0.125 [km/s]
        Y_DOT = 6.0 [km/s]
        Z_DOT = -4.5 [km/s]
        MASS = 200.0 [kg]

        """;

    public static CartesianState OpmState => new(new Vec3(7000, -100, 250), new Vec3(0.125, 6, -4.5));

    /// <summary>Replaces text that must be there, so that a variant cannot silently equal its source.</summary>
    public static string With(this string text, string old, string replacement)
    {
        Assert.Contains(old, text, StringComparison.Ordinal);
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static void AssertNear(CartesianState expected, CartesianState actual, double positionM, double velocityMS)
    {
        Assert.InRange(1e3 * (expected.PositionKm - actual.PositionKm).Length, 0, positionM);
        Assert.InRange(1e3 * (expected.VelocityKmS - actual.VelocityKmS).Length, 0, velocityMS);
    }

    public static void AssertRefused(Func<object> read, params string[] words)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
