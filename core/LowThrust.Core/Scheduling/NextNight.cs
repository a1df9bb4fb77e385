namespace LowThrust.Core;

/// <summary>
/// The present or next eclipse, foreseen from the osculating orbit without flying it. It is taken too long, by more than J2 and the thrust
/// can change it within a revolution, so that a battery that lasts through it lasts through the true one.
/// </summary>
internal readonly struct NextNight
{
    /// <summary>In a revolution J2 turns the plane by up to 3π J2 (R/p)², and thrust f raises a circle by 4π f / n².</summary>
    private const double OblatenessPad = 10, ThrustPad = 13;

    /// <summary>Of a revolution: covers the mean motion that J2 adds, and the Sun's motion during the eclipse.</summary>
    private const double TimingShare = 0.004;

    /// <summary>The other body's shadow counts until the battery has had a day to recharge after the night.</summary>
    private const double OtherRevolutions = 1.5;

    public readonly double PeriodS;

    /// <summary>Infinite if this revolution has no eclipse. In shadow, the entry is the present.</summary>
    public readonly double EntryS = double.PositiveInfinity, ExitS = double.PositiveInfinity;

    /// <summary>Of the whole eclipse, even where part of it is past.</summary>
    public readonly double LengthS;

    /// <summary>How long the Moon or the Earth, as the other body, may hide the Sun soon.</summary>
    public readonly double OtherDarkS;

    public NextNight(in Dynamics dynamics, in OrbitState state)
    {
        ForceModel model = dynamics.Model;
        double mu = dynamics.MuKm3S2, rateRadS = state.Orbit.MeanMotionRadS(mu), nowRad = state.Orbit.LongitudeRad;
        PeriodS = TwoPi / rateRadS;
        if (!model.CastsShadow)
        {
            return;
        }

        model.ShadowPadKm += OblatenessPad * Math.Abs(dynamics.J2RadiusSquaredKm2) / state.Orbit.SemiLatusKm
            + ThrustPad * dynamics.Thruster.AccelerationKmS2(state.MassKg) / Square(rateRadS);
        Vec3 sunKm = model.SunKm(state.TimeS);
        bool inOwnShadow = dynamics.InShadow
            && !(model.HasCompanion && ShadowGeometry.Light(model, state.Orbit.ToCartesian(mu).PositionKm, sunKm) > 0);
        OtherDarkS = model.HasCompanion ? CompanionShadow.DarkS(dynamics, state, OtherRevolutions * PeriodS) : 0;
        double deepestRad = ShadowGeometry.Solve(model, state.Orbit, sunKm, nowRad).DeepestRad;
        deepestRad += !inOwnShadow && deepestRad < nowRad ? TwoPi : 0;
        sunKm = model.SunKm(state.TimeS + Kepler.TimeToS(state.Orbit, mu, deepestRad));
        ShadowWindow window = ShadowGeometry.Solve(model, state.Orbit, sunKm, deepestRad);
        if (window.Exists || dynamics.InShadow)
        {
            double toEntryS = Kepler.TimeToS(state.Orbit, mu, window.EntryRad) - TimingShare * PeriodS;
            double toExitS = Kepler.TimeToS(state.Orbit, mu, window.ExitRad) + TimingShare * PeriodS;
            EntryS = state.TimeS + (dynamics.InShadow ? 0 : Max(0, toEntryS));
            ExitS = state.TimeS + Max(toExitS, TimingShare * PeriodS);
            LengthS = toExitS - toEntryS;
        }
    }

    private NextNight(in NextNight before)
    {
        this = before;
        ExitS += PeriodS;
        EntryS = ExitS - LengthS;
    }

    public bool Exists => LengthS > 0;

    /// <summary>The same, a revolution later.</summary>
    public NextNight Following => new(this);
}
