using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The axes in which a file may give a state.</summary>
public enum CoordinateFrame
{
    Eme2000,

    /// <summary>Also the GCRF, which has the same axes.</summary>
    Icrf,

    MeanOfDate,
    TrueOfDate,

    /// <summary>True equator and mean equinox, the frame of SGP4.</summary>
    Teme,

    /// <summary>Any realisation: they differ by centimetres.</summary>
    Itrf,
}

/// <summary>The IAU 1976/1980 reduction (Vallado, Fundamentals of Astrodynamics, 3.7), with no polar motion.</summary>
public static class Frames
{
    /// <summary>The warning for an Earth-fixed state where UT1 − UTC is not known.</summary>
    internal const string WithoutUt1 = "ITRF is converted without Earth-orientation data: good to 0.5 km in a low orbit and 3 km in GEO. "
        + "With ut1_utc_s under [forces], it is good to 20 m and 100 m.";

    internal const double RadPerArcsec = Math.PI / (180 * 3600);

    private const double CenturyS = 36525 * Scenario.DayS;
    private const double EarthRateRadS = 7.292115146706979e-5;

    /// <summary>The frame with a CCSDS name, in capitals; null if it is not known.</summary>
    public static CoordinateFrame? Named(string name) => name switch
    {
        "EME2000" or "J2000" or "EME2K" or "EME00" or "MEME2000" or "EARTHMJ2000EQ" => CoordinateFrame.Eme2000,
        "GCRF" or "GCRS" or "ICRF" or "ICRF1" or "ICRF2" or "ICRF3" or "ICRS" => CoordinateFrame.Icrf,
        "MOD" or "MOD_EARTH" => CoordinateFrame.MeanOfDate,
        "TOD" or "TOD_EARTH" => CoordinateFrame.TrueOfDate,
        "TEME" or "TEMEOFDATE" => CoordinateFrame.Teme,
        "ECEF" or "ECF" or "EFG" or "GTOD" or "TDR" or "WGS84" => CoordinateFrame.Itrf,
        ['I', 'T', 'R', 'F', .. var year] when year.TrimStart('-', '_', ' ').All(char.IsAsciiDigit) => CoordinateFrame.Itrf,
        _ => null,
    };

    /// <summary>An Earth-fixed velocity gains ω × r. The turning of the other frames, under 1 mm/s at GEO, is left out.</summary>
    public static CartesianState ToEme2000(CoordinateFrame frame, Epoch epoch, CartesianState state, double ut1MinusUtcS = 0)
    {
        if (frame == CoordinateFrame.Itrf)
        {
            double siderealRad = MeanSiderealRad(epoch) + EarthRateRadS * ut1MinusUtcS;
            Vec3 velocityKmS = state.VelocityKmS + new Vec3(0, 0, EarthRateRadS).Cross(state.PositionKm);
            (frame, state) = (CoordinateFrame.Teme, new(AboutZ(siderealRad, state.PositionKm), AboutZ(siderealRad, velocityKmS)));
        }

        return new CartesianState(Turn(frame, epoch, state.PositionKm), Turn(frame, epoch, state.VelocityKmS));
    }

    private static Vec3 Turn(CoordinateFrame frame, Epoch epoch, Vec3 vector)
    {
        double centuries = epoch.TtS / CenturyS;
        return frame switch
        {
            CoordinateFrame.Teme => Turn(CoordinateFrame.TrueOfDate, epoch, AboutZ(Nutation.At(centuries).EquinoxesRad, vector)),
            CoordinateFrame.TrueOfDate => Turn(CoordinateFrame.MeanOfDate, epoch, RemoveNutation(Nutation.At(centuries), vector)),
            CoordinateFrame.MeanOfDate => RemovePrecession(centuries, vector),
            CoordinateFrame.Icrf => AddFrameBias(vector),
            _ => vector,
        };
    }

    // The 1982 expression, in seconds of time, with UTC for UT1. Its term of one turn a day is the time itself.
    internal static double MeanSiderealRad(Epoch epoch)
    {
        double timeS = epoch.UtcCalendarS, t = timeS / CenturyS;
        return (67310.54841 + timeS % Scenario.DayS + t * (8640184.812866 + t * (0.093104 - 6.2e-6 * t))) * Math.Tau / Scenario.DayS;
    }

    private static Vec3 RemoveNutation(Nutation nutation, Vec3 vector) => AboutX(
        nutation.MeanObliquityRad, AboutZ(-nutation.LongitudeRad, AboutX(-nutation.MeanObliquityRad - nutation.ObliquityRad, vector)));

    private static Vec3 RemovePrecession(double t, Vec3 vector)
    {
        double zetaRad = t * (2306.2181 + t * (0.30188 + t * 0.017998)) * RadPerArcsec;
        double thetaRad = t * (2004.3109 - t * (0.42665 + t * 0.041833)) * RadPerArcsec;
        double zRad = t * (2306.2181 + t * (1.09468 + t * 0.018203)) * RadPerArcsec;
        return AboutZ(-zetaRad, AboutY(thetaRad, AboutZ(-zRad, vector)));
    }

    // The offsets of the mean pole and equinox of J2000 from the ICRF (IERS Conventions 2010, chapter 5): 0.023″ in all.
    private static Vec3 AddFrameBias(Vec3 vector) =>
        AboutX(-0.0068192 * RadPerArcsec, AboutY(0.016617 * RadPerArcsec, AboutZ(0.0146 * RadPerArcsec, vector)));

    // Each of these turns the vector, not the axes, anticlockwise.
    private static Vec3 AboutX(double angleRad, Vec3 v) =>
        Math.SinCos(angleRad) switch { var (sin, cos) => new Vec3(v.X, cos * v.Y - sin * v.Z, sin * v.Y + cos * v.Z) };

    private static Vec3 AboutY(double angleRad, Vec3 v) =>
        Math.SinCos(angleRad) switch { var (sin, cos) => new Vec3(cos * v.X + sin * v.Z, v.Y, cos * v.Z - sin * v.X) };

    private static Vec3 AboutZ(double angleRad, Vec3 v) =>
        Math.SinCos(angleRad) switch { var (sin, cos) => new Vec3(cos * v.X - sin * v.Y, sin * v.X + cos * v.Y, v.Z) };
}
