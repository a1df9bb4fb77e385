using LowThrust.Core;
using LowThrust.Core.Guidance;
using static LowThrust.Core.Guidance.TargetElement;
using static LowThrust.Core.PortableMath;

namespace LowThrust.Ground;

/// <summary>Reads the keys of one target after another. What a target leaves free is taken to stay as the one before left it.</summary>
/// <param name="forces">They set the rates of planes and slots.</param>
/// <param name="start">The mean orbit at the epoch, on the target's axes.</param>
internal sealed class TargetReader(ForceModel forces, Orbit start)
{
    public const string PerigeeKey = "perigee_altitude_km";

    /// <summary>The mean Sun's right ascension at J2000 and its daily motion, from the equinox of date and from that of J2000.</summary>
    private const double MeanSunDeg = 280.46061837, MeanSunOfDateDegDay = 0.98564736629, MeanSunDegDay = 0.98561228;

    private const double RadPerHour = TwoPi / 24;

    /// <summary>Nearer to the equator, the line of nodes is too easily moved to steer by.</summary>
    private const double LeastTiltDeg = 1;

    /// <summary>Any lower, and each pass through the air takes more than days of thrust.</summary>
    private const double LowestPerigeeKm = 150;

    /// <summary>Each pass for the axis of a period gains a factor of about J2.</summary>
    private const int Passes = 6;

    private KeplerianElements orbit = start.ToKeplerian();

    /// <returns>Null where the table is absent.</returns>
    public Target? Read(TomlSection section)
    {
        Target target = ReadShape(section);
        target.Minimize = section.OptionalChoice<Objective>("minimize") ?? Objective.Propellant;
        target.Holds = section.OptionalFlag("hold") ?? false;
        target.Minimize = target.Holds ? Objective.Propellant : target.Minimize;
        target = ReadPlace(section, target);
        target = ReadPerigee(section, target);
        orbit = OrbitOf(target);
        target = ReadBox(section, ReadAngles(section, target));
        return !section.Exists ? null
            : target.IsEmpty ? throw section.Missing(
                "a_km",
                $"Give at least one of a_km, e and i_deg under [{section.Name}], "
                + $"or {PerigeeKey}, raan_deg, local_time_h, slot_period_s or longitude_deg.")
            : target.Invalid(forces.Body).Exists
                ? throw section.Error("e", "the target's periapsis is below the surface", "Raise a_km or lower e.")
            : target;
    }

    private static Target WithGiven(Target target, TargetElement element, double? value) =>
        value is { } given ? target.With(new Constraint(element, given)) : target;

    private static double? AngleRad(TomlSection section, string key) =>
        section.OptionalNumber(key, -Scenario.MaxAngleDeg, Scenario.MaxAngleDeg) is { } degrees ? WrapPi(degrees * RadPerDeg) : null;

    private static void Exclude(TomlSection section, string key, string other, string why)
    {
        if (section.Has(key) && section.Has(other))
        {
            throw section.Error(other, $"{key} {why}", "Keep one of the two.");
        }
    }

    private Target ReadShape(TomlSection section)
    {
        Target target = WithGiven(default, AxisKm, section.OptionalPositive("a_km", OrbitSection.MaxDistanceKm));
        if (target.HasAxis)
        {
            OrbitSection.CheckAxis(section, target.SemiMajorAxisKm, forces.Body);
        }

        target = WithGiven(target, Eccentricity, OrbitSection.ReadEccentricity(section));
        return WithGiven(target, InclinationRad, section.OptionalNumber("i_deg", 0, 180) * RadPerDeg);
    }

    /// <summary>With the axis or the eccentricity, a perigee is the other of the two.</summary>
    private Target ReadPerigee(TomlSection section, Target target)
    {
        if (section.OptionalPositive(PerigeeKey, OrbitSection.MaxDistanceKm) + forces.Body.RadiusKm is not { } radiusKm)
        {
            return target;
        }

        return target.HasAxis && target.HasEccentricity
                ? throw section.Error(PerigeeKey, "the axis and the eccentricity already set the perigee", "Leave one of the three out.")
            : target.HasAxis && radiusKm > target.SemiMajorAxisKm
                ? throw section.Error(PerigeeKey, "this is above the target's mean height", "Lower it, or raise a_km.")
            : target.HasAxis ? WithGiven(target, Eccentricity, 1 - radiusKm / target.SemiMajorAxisKm)
            : target.HasEccentricity ? WithGiven(target, AxisKm, radiusKm / (1 - target.Eccentricity))
            : WithLonePerigee(target, radiusKm);
    }

    /// <summary>A perigee deep in the air cannot be kept until a deadline, and the thruster must not try.</summary>
    private Target WithLonePerigee(Target target, double radiusKm)
    {
        double lowestKm = forces.Body.RadiusKm + LowestPerigeeKm;
        bool descends = radiusKm < orbit.SemiMajorAxisKm * (1 - orbit.Eccentricity);
        bool isDeep = radiusKm < (1 + Core.Guidance.Floor.SafeHeight) * forces.Body.RadiusKm;
        if (forces.DragAreaM2 == 0 || target.Holds || !descends || !isDeep)
        {
            return WithGiven(target, PerigeeKm, radiusKm);
        }

        return WithGiven(target.Disposing, PerigeeKm, Math.Max(radiusKm, lowestKm));
    }

    private Target ReadPlace(TomlSection section, Target target)
    {
        double? longitudeRad = AngleRad(section, "longitude_deg"), periodS = section.OptionalPositive("slot_period_s", Limits.MaxDurationS);
        double? nodeS = section.OptionalNumber("slot_node_s", -Limits.MaxDurationS, Limits.MaxDurationS);
        Exclude(section, "longitude_deg", "slot_period_s", "is a place too");
        Exclude(section, "longitude_deg", "a_km", "sets the axis");
        Exclude(section, "slot_period_s", "a_km", "sets the axis");
        if (longitudeRad is not null)
        {
            RequireEarth(section, "longitude_deg");
            target = WithGiven(target, Eccentricity, target.ValueOr(Eccentricity, 0));
            target = WithGiven(target, InclinationRad, target.ValueOr(InclinationRad, 0));
            target = WithGiven(target, LongitudeRad, longitudeRad);
            return WithGiven(target, AxisKm, AxisForRateKm(target, EarthOrientation.SpinRadS, fromNode: false));
        }

        if (periodS is null && nodeS is null)
        {
            return target;
        }

        double rateRadS = TwoPi / (periodS ?? throw section.Missing("slot_period_s", "A slot needs its period and a time of crossing."));
        double crossingS = nodeS ?? throw section.Missing("slot_node_s", "A slot needs its period and a time of crossing.");
        double axisKm = AxisForRateKm(target, rateRadS, fromNode: true);
        RequireNode(section, "slot_period_s", target);
        return axisKm > forces.Body.RadiusKm
            ? WithGiven(target, AxisKm, axisKm).With(new Constraint(SlotRad, WrapPi(-rateRadS * crossingS), rateRadS))
            : throw section.Error("slot_period_s", "no orbit above the surface is this quick", "Give the period in seconds.");
    }

    private Target ReadAngles(TomlSection section, Target target)
    {
        if (AngleRad(section, "argp_deg") is { } perigeeRad)
        {
            RequireNode(section, "argp_deg", target);
            target = target.ValueOr(Eccentricity, 0) >= Constraint.EccentricityTolerance
                ? WithGiven(target, PerigeeAngleRad, perigeeRad)
                : throw section.Error("argp_deg", "a circle has no perigee", $"Give e too, of {Constraint.EccentricityTolerance} or more.");
        }

        double? nodeRad = AngleRad(section, "raan_deg"), hours = section.OptionalNumber("local_time_h", 0, 24);
        double? rateRadS = section.OptionalNumber("raan_rate_deg_day", -360, 360) * RadPerDeg / Scenario.DayS;
        Exclude(section, "local_time_h", "raan_deg", "sets the node");
        Exclude(section, "local_time_h", "raan_rate_deg_day", "sets the node's rate");
        if (hours is not null)
        {
            RequireEarth(section, "local_time_h");
            rateRadS = (forces.HasTrueEquator ? MeanSunOfDateDegDay : MeanSunDegDay) * RadPerDeg / Scenario.DayS;
            nodeRad = WrapPi(MeanSunDeg * RadPerDeg + rateRadS.Value * forces.EpochTtS + (hours.Value - 12) * RadPerHour);
        }

        if (nodeRad is null)
        {
            return rateRadS is null ? target : throw section.Missing("raan_deg", "raan_rate_deg_day needs the node at the epoch.");
        }

        RequireNode(section, hours is null ? "raan_deg" : "local_time_h", target);
        return target.With(new Constraint(NodeRad, nodeRad.Value, rateRadS ?? Drift.NodeRateRadS(forces, Orbit.From(orbit))));
    }

    private Target ReadBox(TomlSection section, Target target)
    {
        TomlSection box = section.Section("box");
        if (box.Exists && !target.Holds)
        {
            throw section.Error("box", "only a hold has a box", "Add hold = true.");
        }

        void Take(string key, TargetElement element, double unit, string needed, double less = 0)
        {
            if (box.OptionalPositive(key) * unit - less is { } halfWidth)
            {
                target = !target.Constrains(element) ? throw box.Error(key, "the target does not name this", $"Give it {needed}.")
                    : halfWidth > 0 ? target.With(target[element].Within(halfWidth))
                    : throw box.Error(key, "the target's own inclination goes beyond this", "Widen it, or lower i_deg.");
            }
        }

        Take("longitude_deg", LongitudeRad, RadPerDeg, "longitude_deg");
        if (target.Constrains(LongitudeRad))
        {
            // The longitude swings by twice the eccentricity.
            target = target.With(target[Eccentricity].Within(0.5 * target.Phase.Box(forces.Body)));
        }

        if (target.Constrains(PerigeeAngleRad) && target.Holds)
        {
            // A frozen orbit stays put only near its own eccentricity, so that is held as closely as the perigee's angle.
            double halfWidth = Math.Min(
                target.Eccentricity * target[PerigeeAngleRad].Box(forces.Body), target[Eccentricity].Box(forces.Body));
            target = target.With(target[Eccentricity].Within(halfWidth));
        }

        Exclude(box, "latitude_deg", "i_deg", "bounds the inclination");
        Exclude(box, "local_time_min", "raan_deg", "bounds the node");
        Take("a_km", AxisKm, 1, "a_km");
        Take("e", Eccentricity, 1, "e");
        Take("i_deg", InclinationRad, RadPerDeg, "i_deg");
        Take("latitude_deg", InclinationRad, RadPerDeg, "longitude_deg or i_deg", less: target.InclinationRad);
        Take("raan_deg", NodeRad, RadPerDeg, "raan_deg or local_time_h");
        Take("local_time_min", NodeRad, RadPerHour / 60, "local_time_h or raan_deg");
        Take("slot_s", SlotRad, target.HasPhase && target.Phase.RatePerS > 0 ? target.Phase.RatePerS : 1, "slot_period_s and slot_node_s");
        return target;
    }

    private KeplerianElements OrbitOf(in Target target) => new(
        target.ValueOr(AxisKm, orbit.SemiMajorAxisKm),
        target.ValueOr(Eccentricity, orbit.Eccentricity),
        target.ValueOr(InclinationRad, orbit.InclinationRad),
        orbit.RaanRad,
        orbit.ArgPeriapsisRad,
        0);

    /// <summary>The mean axis at which the mean longitude moves at a rate, from the equinox or from the node.</summary>
    private double AxisForRateKm(in Target target, double rateRadS, bool fromNode)
    {
        double mu = forces.Body.MuKm3S2;
        SlowElements elements = SlowElements.Of(Orbit.From(OrbitOf(target)), mu, 0, 0);
        elements[SlowElements.Speed] = Pow(mu * rateRadS, 1.0 / 3);
        for (int pass = 0; pass < Passes; pass++)
        {
            SlowElements rates = Drift.Secular(forces.Body, elements);
            double ownRateRadS = rates[SlowElements.Phase] - (fromNode ? rates[SlowElements.Node] : 0);
            elements[SlowElements.Speed] *= Pow(rateRadS / ownRateRadS, 1.0 / 3);
        }

        return elements.AxisKm(mu);
    }

    private void RequireEarth(TomlSection section, string key)
    {
        if (forces.Body.Name != BodyName.Earth)
        {
            throw section.Error(key, "this is defined only about the Earth", "Leave it out.");
        }
    }

    private void RequireNode(TomlSection section, string key, in Target target)
    {
        if (Math.Abs(OrbitOf(target).InclinationRad / RadPerDeg - 90) > 90 - LeastTiltDeg)
        {
            throw section.Error(key, "an orbit in the equator has no node to count from", $"Give i_deg of {LeastTiltDeg} or more.");
        }
    }
}
