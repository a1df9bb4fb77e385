using static LowThrust.Reference.Trig;

namespace LowThrust.Reference;

/// <summary>Axes fixed in a body, as unit vectors in EME2000. Z is the pole.</summary>
public readonly record struct ReferenceAxes(Xyz X, Xyz Y, Xyz Z)
{
    public Xyz Resolve(Xyz inertial) => new(X.Dot(inertial), Y.Dot(inertial), Z.Dot(inertial));

    public Xyz Compose(Xyz components) => X * components.X + Y * components.Y + Z * components.Z;
}

/// <summary>How the bodies are turned. Times are seconds from J2000.</summary>
public static class ReferenceRotation
{
    public const double EarthSpinRadS = 7.292115e-5;

    /// <summary>The pole of date, in EME2000.</summary>
    public static Xyz Pole(ReferenceBody body, double timeTtS) => body switch
    {
        ReferenceBody.Earth => EarthPole(timeTtS / ReferenceSky.CenturyS),
        ReferenceBody.Moon => MoonPole(timeTtS / ReferenceSky.CenturyS),
        ReferenceBody.Mars => MarsPole(timeTtS / ReferenceSky.CenturyS),
        _ => new Xyz(0, 0, 1),
    };

    /// <summary>
    /// The Earth rotation angle, counted from the celestial intermediate origin (IERS Conventions 2010, 5.10 and 5.15). Polar motion,
    /// about 10 m at the surface, is left out.
    /// </summary>
    public static ReferenceAxes EarthAxes(Xyz pole, double timeUt1S)
    {
        double days = timeUt1S / 86400, turns = 0.7790572732640 + 0.00273781191135448 * days + (days - Math.Floor(days));
        double tilt = 1 / (1 + pole.Z), locatorRad = -0.5 * pole.X * pole.Y;
        Xyz origin = new(1 - tilt * pole.X * pole.X, -tilt * pole.X * pole.Y, -pole.X), east = pole.Cross(origin);
        (double sin, double cos) = SinCos(2 * Math.PI * turns - locatorRad);
        return new ReferenceAxes(origin * cos + east * sin, east * cos - origin * sin, pole);
    }

    /// <summary>At seconds from a model's epoch.</summary>
    public static ReferenceAxes EarthAxes(ReferenceModel model, double timeS) =>
        EarthAxes(Pole(ReferenceBody.Earth, model.EpochTtS + timeS), model.EpochTtS + model.Ut1MinusTtS + timeS);

    /// <summary>IAU 2006/2000A precession and nutation (IERS Conventions 2010, 5.16), cut to 0.03″ and without the frame bias.</summary>
    private static Xyz EarthPole(double t)
    {
        var angles = LunarAngles.At(t);
        double node = angles.Longitude - angles.Latitude, moon = 2 * angles.Longitude, sun = moon - 2 * angles.Elongation;
        double xArcsec = t * (2004.191898 - t * (0.4297829 + t * 0.1986183)) + t * (0.205833 * Cos(node) + 0.012814 * Cos(sun))
            - 6.844318 * Sin(node) - 0.523908 * Sin(sun) - 0.090552 * Sin(moon) + 0.082169 * Sin(2 * node)
            + 0.058707 * Sin(angles.SunAnomaly) + 0.028288 * Sin(angles.Anomaly) - 0.020558 * Sin(sun + angles.SunAnomaly)
            - 0.015407 * Sin(moon - node) - 0.011992 * Sin(moon + angles.Anomaly);
        double yArcsec = -t * (0.025896 + t * 22.4072747) + t * (0.153042 * Sin(node) + 0.011714 * Sin(sun))
            + 9.205236 * Cos(node) + 0.573033 * Cos(sun) + 0.097847 * Cos(moon) - 0.089618 * Cos(2 * node)
            + 0.022438 * Cos(sun + angles.SunAnomaly) + 0.020070 * Cos(moon - node) + 0.012903 * Cos(moon + angles.Anomaly);
        double x = xArcsec * RadPerArcsec, y = yArcsec * RadPerArcsec;
        return new Xyz(x, y, Math.Sqrt(1 - x * x - y * y));
    }

    // Archinal and others, "Report of the IAU Working Group on Cartographic Coordinates and Rotational Elements: 2009".
    private static Xyz MoonPole(double centuries)
    {
        (double Sin, double Cos) Angle(double startDeg, double degPerDay) => SinCos((startDeg + degPerDay * 36525 * centuries) * RadPerDeg);
        var (e1, e2) = (Angle(125.045, -0.0529921), Angle(250.089, -0.1059842));
        var (e3, e4) = (Angle(260.008, 13.0120009), Angle(176.625, 13.3407154));
        return Toward(
            269.9949 + 0.0031 * centuries - 3.8787 * e1.Sin - 0.1204 * e2.Sin + 0.0700 * e3.Sin - 0.0172 * e4.Sin,
            66.5392 + 0.0130 * centuries + 1.5419 * e1.Cos + 0.0239 * e2.Cos - 0.0278 * e3.Cos + 0.0068 * e4.Cos);
    }

    private static Xyz MarsPole(double centuries) => Toward(317.68143 - 0.1061 * centuries, 52.88650 - 0.0609 * centuries);

    private static Xyz Toward(double rightAscensionDeg, double declinationDeg)
    {
        (double sin, double cos) = SinCos(rightAscensionDeg * RadPerDeg);
        (double z, double level) = SinCos(declinationDeg * RadPerDeg);
        return new Xyz(level * cos, level * sin, z);
    }
}
