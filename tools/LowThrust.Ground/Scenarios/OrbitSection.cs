using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Where and when a scenario starts, and the orbit file that said so, if any.</summary>
internal sealed record StartingPoint(Epoch Epoch, Body Body, Orbit Orbit, OrbitMessage? Message);

/// <summary>The values of [orbit] frame, each named as in CCSDS messages.</summary>
internal enum OrbitFrame
{
    Eme2000,
    Gcrf,
    Mod,
    Tod,
    Teme,
    Itrf,
}

/// <summary>Reads epoch, [body] and [orbit], which an orbit file ties together.</summary>
public static class OrbitSection
{
    /// <summary>About 670 au.</summary>
    public const double MaxDistanceKm = 1e11;

    private static readonly string[] ElementKeys = ["a_km", "e", "i_deg", "raan_deg", "argp_deg", "true_anomaly_deg"];
    private static readonly string[] VectorKeys = ["position_km", "velocity_km_s"];

    /// <summary>The elements or the vectors in any table.</summary>
    public static Orbit ReadOrbit(TomlSection section, Body body) => GivesVectors(section)
        ? FromState(ReadVectors(section), body, section, VectorKeys)
        : FromElements(section, body);

    public static Body ReadBody(TomlSection section, BodyName otherwise)
    {
        Body usual = Usual(section.OptionalChoice<BodyName>("name") ?? otherwise);
        return new Body(
            usual.Name,
            section.OptionalNumber("mu_km3_s2", 1e-12, 1e13) ?? usual.MuKm3S2,
            section.OptionalNumber("radius_km", 1e-3, 1e7) ?? usual.RadiusKm,
            section.OptionalNumber("j2", -0.5, 0.5) ?? usual.J2);
    }

    internal static StartingPoint Read(TomlSection root, List<string> warnings)
    {
        TomlSection section = root.Section("orbit");
        OrbitFrame? frame = section.OptionalChoice<OrbitFrame>("frame");
        string? objectName = section.OptionalName("object");
        if (section.OptionalPath("file") is { } path)
        {
            if (frame is not (null or OrbitFrame.Eme2000))
            {
                throw section.Error("frame", "an orbit file names its own frame", "Remove this key.");
            }

            return ElementKeys.Concat(VectorKeys).FirstOrDefault(section.Has) is { } key
                ? throw GivenTwice(section, key)
                : FromFile(root, path, objectName, warnings);
        }

        if (objectName is not null)
        {
            throw section.Error("object", "this chooses an object in an orbit file, and there is none", "Remove it, or add file.");
        }

        Body body = ReadBody(root.Section("body"), BodyName.Earth);
        Orbit orbit = frame is null or OrbitFrame.Eme2000 ? ReadOrbit(section, body) : FromFrame(root, frame.Value, body, warnings);
        CheckBound(section, orbit, body, warnings);
        return new StartingPoint(root.Date("epoch"), body, orbit, null);
    }

    internal static Body Usual(BodyName name) => name switch
    {
        BodyName.Moon => Body.Moon,
        BodyName.Mars => Body.Mars,
        BodyName.Sun => Body.Sun,
        _ => Body.Earth,
    };

    internal static double? ReadEccentricity(TomlSection section) => section.OptionalNumber("e", min: 0) switch
    {
        >= 1 and var e => throw section.Error("e", $"{e} is an open orbit", "Only ellipses are flown: give a value from 0 to below 1."),
        var e => e,
    };

    internal static void CheckAxis(TomlSection section, double axisKm, Body body)
    {
        if (axisKm <= body.RadiusKm)
        {
            string mend = body.Name == BodyName.Sun && axisKm * Sun.AuKm < MaxDistanceKm
                ? $"If this is in au, write {axisKm * Sun.AuKm:G10}."
                : $"It counts from the centre: if this is an altitude, write {axisKm + body.RadiusKm:G10}.";
            throw section.Error("a_km", $"{axisKm} km is inside the body, whose radius is {body.RadiusKm} km", mend);
        }

        if (axisKm > 3 * SphereOfInfluenceKm(body))
        {
            throw section.Error(
                "a_km", $"{axisKm} km is far beyond where {body.Name} holds an orbit", "Check the unit, which is km, and [body].");
        }
    }

    private static StartingPoint FromFile(TomlSection root, string path, string? objectName, List<string> warnings)
    {
        OrbitMessage message = OrbitMessage.Read(path, new OrbitRequest(objectName, root.OptionalDate("epoch"), ReadUt1MinusUtcS(root)));
        warnings.AddRange(message.Warnings);
        Body body = ReadBody(root.Section("body"), message.Center);
        if (body.Name != message.Center)
        {
            throw root.Section("body").Error("name", $"the centre in {path} is {message.Center}", "Remove this key, or make them agree.");
        }

        if (root.OptionalDate("epoch") is { } given && Math.Abs(given.SecondsSince(message.Epoch)) > 1e-3)
        {
            warnings.Add($"{root.File}: epoch {given} is not used: the state in {path} is at {message.Epoch}.");
        }

        Orbit orbit = FromState(message.State, body, root.Section("orbit"), ["file", "file"]);
        CheckBound(root.Section("orbit"), orbit, body, warnings);
        return new StartingPoint(message.Epoch, body, orbit, message);
    }

    private static Orbit FromFrame(TomlSection root, OrbitFrame frame, Body body, List<string> warnings)
    {
        TomlSection section = root.Section("orbit");
        if (body.Name != BodyName.Earth)
        {
            throw section.Error("frame", $"this frame is the Earth's, and the body is {body.Name}", "Give the orbit in eme2000.");
        }

        double? ut1MinusUtcS = ReadUt1MinusUtcS(root);
        if (frame == OrbitFrame.Itrf && ut1MinusUtcS is null)
        {
            warnings.Add($"{root.File}: {Frames.WithoutUt1}");
        }

        // Elements describe inertial motion, so in ITRF they would leave open whether the velocity has the Earth's turning in it.
        CartesianState given = GivesVectors(section) ? ReadVectors(section)
            : frame != OrbitFrame.Itrf ? FromElements(section, body).ToCartesian(body.MuKm3S2)
            : throw section.Error("frame", "itrf turns, so it has no orbital elements", "Give position_km and velocity_km_s, or use tod.");
        CoordinateFrame axes = Frames.Named(frame.ToString().ToUpperInvariant())!.Value;
        return FromState(Frames.ToEme2000(axes, root.Date("epoch"), given, ut1MinusUtcS ?? 0), body, section, VectorKeys);
    }

    // Leap seconds keep it under 0.9 s.
    private static double? ReadUt1MinusUtcS(TomlSection root) => root.Section("forces").OptionalNumber("ut1_utc_s", -1, 1);

    private static CartesianState ReadVectors(TomlSection section) => new(section.Vector("position_km"), section.Vector("velocity_km_s"));

    private static bool GivesVectors(TomlSection section)
    {
        // Every key is asked for, so that none is taken for a slip of another.
        List<string> elements = [.. ElementKeys.Where(section.Has)], vectors = [.. VectorKeys.Where(section.Has)];
        return elements.Count > 0 && vectors.Count > 0 ? throw GivenTwice(section, vectors[0]) : vectors.Count > 0;
    }

    private static InputException GivenTwice(TomlSection section, string key) =>
        section.Error(key, "the orbit is given in two ways", "Keep only the elements, the vectors or the file.");

    private static Orbit FromElements(TomlSection section, Body body)
    {
        double axisKm = section.OptionalNumber("a_km", max: MaxDistanceKm)
            ?? throw section.Missing("a_km", $"Under [{section.Name}] give a_km, e and i_deg, or position_km and velocity_km_s.");
        double e = ReadEccentricity(section) ?? throw section.Missing("e");
        if (axisKm < 0)
        {
            throw section.Error("a_km", $"{axisKm} km is an open orbit", "Only ellipses are flown: give a positive value.");
        }

        CheckAxis(section, axisKm, body);
        double AngleRad(string key) =>
            (section.OptionalNumber(key, -Scenario.MaxAngleDeg, Scenario.MaxAngleDeg) ?? 0) * PortableMath.RadPerDeg;
        double inclinationRad = section.Number("i_deg", 0, 180) * PortableMath.RadPerDeg;
        Orbit orbit = Orbit.From(
            new KeplerianElements(axisKm, e, inclinationRad, AngleRad("raan_deg"), AngleRad("argp_deg"), AngleRad("true_anomaly_deg")));
        return orbit.RadiusKm > body.RadiusKm ? orbit : throw section.Error(
            "e",
            $"the start is {body.RadiusKm - orbit.RadiusKm:G6} km below the surface, an impact before any flight",
            "Raise a_km or lower e.");
    }

    private static Orbit FromState(CartesianState state, Body body, TomlSection section, string[] keys)
    {
        double radiusKm = state.PositionKm.Length, speedKmS = state.VelocityKmS.Length, escapeKmS = Math.Sqrt(2 * body.MuKm3S2 / radiusKm);
        if (radiusKm <= body.RadiusKm || radiusKm > Math.Min(MaxDistanceKm, 6 * SphereOfInfluenceKm(body)))
        {
            string place = radiusKm <= body.RadiusKm
                ? $"below the surface of {body.Name}, whose radius is {body.RadiusKm} km"
                : $"far beyond where {body.Name} holds an orbit";
            throw section.Error(keys[0], $"{radiusKm:G6} km from the centre is {place}", "Check the state, its unit and the body.");
        }

        if (speedKmS >= escapeKmS)
        {
            throw section.Error(
                keys[1],
                $"{speedKmS:G6} km/s is an open orbit, for the escape speed there is {escapeKmS:G6} km/s",
                "Only ellipses are flown. Check the unit, which is km/s, and the body.");
        }

        Orbit orbit = Orbit.From(state, body.MuKm3S2);
        return orbit.IsFinite && orbit.Eccentricity < 1 - 1e-12
            ? orbit
            : throw section.Error(
                keys[1], "the motion is along the radius, which is no orbit", "Give a velocity with a part across the radius.");
    }

    private static void CheckBound(TomlSection section, Orbit orbit, Body body, List<string> warnings)
    {
        if (orbit.SemiMajorAxisKm * (1 + orbit.Eccentricity) > SphereOfInfluenceKm(body))
        {
            warnings.Add($"{section.File}: the orbit leaves the sphere of influence of {body.Name}; other bodies are not modelled.");
        }
    }

    // Laplace's radius. A gravitational parameter far from the usual one is some other body, of which nothing is known.
    private static double SphereOfInfluenceKm(Body body) => Math.Abs(body.MuKm3S2 / Usual(body.Name).MuKm3S2 - 1) > 0.1
        ? double.PositiveInfinity
        : body.Name switch
        {
            BodyName.Earth => 925_000,
            BodyName.Moon => 66_000,
            BodyName.Mars => 577_000,
            _ => double.PositiveInfinity,
        };
}
