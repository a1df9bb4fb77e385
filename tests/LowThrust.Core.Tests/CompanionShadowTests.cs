using CsCheck;
using LowThrust.Reference;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

/// <summary>The Moon's shadow about the Earth and the Earth's about the Moon, against the reference's own Sun, Moon and search.</summary>
public class CompanionShadowTests
{
    private const double DegRad = Math.PI / 180;

    /// <summary>Greatest eclipse, to the minute, from the canons of Espenak and Meeus.</summary>
    private static readonly DateTime[] SolarEclipses =
        [new(2017, 8, 21, 18, 26, 0), new(2024, 4, 8, 18, 17, 0), new(2026, 8, 12, 17, 46, 0), new(2027, 8, 2, 10, 7, 0)];

    private static readonly DateTime[] LunarEclipses =
        [new(2022, 11, 8, 10, 59, 0), new(2025, 9, 7, 18, 12, 0), new(2026, 3, 3, 11, 34, 0), new(2028, 12, 31, 16, 52, 0)];

    [Fact]
    public void No_thrust_falls_in_a_real_eclipse_from_any_orbit_and_little_sunlight_is_lost()
    {
        int eclipsed = 0;
        Gen.Select(Gen.Bool, Gen.Int[0, 3], Logarithmic(1.1, 7), Uniform(0, 0.6), Uniform(0, Math.PI), Angle, Angle).Check(30, sample =>
        {
            (bool isSolar, int index, double radii, double e, double tiltRad, double nodeRad, double anomalyRad) = sample;
            Body body = isSolar ? Body.Earth : Body.Moon;
            var elements = new KeplerianElements(radii * body.RadiusKm / (1 - e), e, tiltRad, nodeRad, 1, anomalyRad);
            Flight flight = Around(body, (isSolar ? SolarEclipses : LunarEclipses)[index], elements);
            Schedule schedule = flight.Schedule(Steering.Constant(Flight.Prograde), maxLegs: 1);
            ReferencePropagator reference = flight.Replay(schedule.Burns);
            Assert.Equal(Status.Done, schedule.Status);
            Assert.Equal(0, reference.ThrustInShadowS);

            // Every foreseen eclipse lies within a shadow that is wider by the allowance for the ephemeris and as much again.
            Flight wider = flight with { Forces = flight.Forces with { ShadowPadKm = 2 * CompanionShadow.EphemerisErrorKm } };
            var outer = wider.Replay(schedule.Burns).Eclipses;
            Assert.All(schedule.Eclipses, eclipse =>
                Assert.Contains(outer, other => other.StartS <= eclipse.StartS && other.EndS >= eclipse.EndS));
            Flight alone = flight with { Forces = flight.Forces with { ThirdBodies = false } };
            eclipsed += DarkS(schedule.Eclipses) > DarkS(alone.Schedule(Steering.Coast).Eclipses) + 200 ? 1 : 0;
        });
        Assert.InRange(eclipsed, 15, int.MaxValue);
    }

    [Fact]
    public void The_lunar_eclipse_of_March_2026_darkens_a_low_orbit_from_first_contact_to_last()
    {
        // The penumbra touched the Moon's limb at 08:44 and left it at 14:23 UTC. The dawn-dusk orbit passes over both limbs.
        Flight flight = Around(Body.Moon, LunarEclipses[2], new KeplerianElements(1900, 0, 90 * DegRad, 74 * DegRad, 0, 0));
        List<ReferenceEclipse> eclipses = flight.Schedule(Steering.Coast).Eclipses;
        const double ContactS = (6 * 60 - 170) * 60, LastContactS = (6 * 60 + 169) * 60, AcrossTheMoonS = 4200;
        Assert.InRange(eclipses[0].StartS, ContactS - 400, ContactS + AcrossTheMoonS);
        Assert.InRange(eclipses[^1].EndS, LastContactS - AcrossTheMoonS, LastContactS + 400);
    }

    [Fact]
    public void An_eclipse_is_found_however_short_the_pad_makes_it()
    {
        // At the height of this orbit the Moon's shadow passes clear; a growing pad brings its edge onto the path.
        Flight flight = Around(Body.Earth, SolarEclipses[1], new KeplerianElements(42_164, 0, 60 * DegRad, 110 * DegRad, 0, 1));
        List<ReferenceEclipse> Eclipses(double padKm) =>
            (flight with { Forces = flight.Forces with { ShadowPadKm = padKm } }).Schedule(Steering.Coast).Eclipses;
        double clearKm = 0, darkKm = 30_000;
        Assert.Empty(Eclipses(clearKm));
        while (darkKm - clearKm > 1e-6)
        {
            double padKm = 0.5 * (clearKm + darkKm);
            (clearKm, darkKm) = Eclipses(padKm).Count > 0 ? (clearKm, padKm) : (padKm, darkKm);
        }

        Assert.InRange(DarkS(Eclipses(darkKm)), 0, 1);
    }

    [Fact]
    public void The_battery_keeps_its_least_charge_through_the_shadow_of_the_other_body()
    {
        Flight flight = Around(Body.Moon, LunarEclipses[2], new KeplerianElements(6000, 0, 90 * DegRad, 74 * DegRad, 0, 0));
        var power = new PowerBudget { BatteryWh = 200, ArrayW = 40, ThrusterW = 120, BaseLoadW = 10, MinCharge = 0.4 };
        flight = flight with { Thruster = flight.Thruster with { Power = power } };
        Schedule schedule = flight.Schedule(Steering.Constant(Flight.Prograde));
        ReferenceEclipse eclipse = Assert.Single(flight.Replay(schedule.Burns).Eclipses);
        double firedS = schedule.Burns.Where(burn => burn.StartS < eclipse.StartS).Sum(burn => burn.EndS - burn.StartS);
        Assert.InRange(1 + (40 * eclipse.StartS - 10 * eclipse.EndS - 120 * firedS) / (200 * 3600), 0.4, 1.3);
        Assert.NotEmpty(schedule.Burns);
    }

    private static double DarkS(IEnumerable<ReferenceEclipse> eclipses) => eclipses.Sum(eclipse => eclipse.EndS - eclipse.StartS);

    /// <summary>From six hours before an eclipse to six hours after.</summary>
    private static Flight Around(Body body, DateTime greatestUtc, KeplerianElements elements) => new(
        new ForceModel
        {
            Body = body,
            EpochTtS = (greatestUtc.AddHours(-6) - new DateTime(2000, 1, 1, 12, 0, 0)).TotalSeconds + 69.184,
            Shadow = ShadowModel.Cone,
            ThirdBodies = true,
        },
        new Thruster { ThrustN = 0.012, IspS = 1300, DryMassKg = 100, ShadowMarginS = 30 },
        new OrbitState(0, Orbit.From(elements), 120),
        0.5 * Flight.DayS);
}
