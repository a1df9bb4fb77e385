using LowThrust.Ground;

namespace LowThrust.Hil;

internal enum ExpectedThrust
{
    /// <summary>The enable line stays low.</summary>
    Off,

    /// <summary>The thrust follows the steering.</summary>
    Planned,
}

/// <summary>What the thruster must do between two times.</summary>
internal sealed record ExpectedWindow(double FromS, double? ToS, ExpectedThrust? Thruster, int? MinStarts, int? MaxStarts);

/// <summary>A case's [expect]: what it asks beyond the checks that every flight must pass.</summary>
internal sealed record Expectations(
    double? MinShadowMarginS, int? MinEclipses, double? MaxDeltaVMS, IReadOnlyList<ExpectedWindow> Windows)
{
    public static Expectations Read(TomlSection section) => new(
        section.OptionalNumber("min_shadow_margin_s", 0),
        section.OptionalWhole("min_eclipses", 0),
        section.OptionalNumber("max_delta_v_m_s", 0),
        [.. section.Sections("window").Select(ReadWindow)]);

    /// <summary>When the case expects the thruster to be held back.</summary>
    public IEnumerable<Interval> Rests => Windows.Where(window => window.Thruster == ExpectedThrust.Off || window.MaxStarts is not null)
        .Select(window => new Interval(window.FromS, window.ToS ?? double.PositiveInfinity));

    /// <summary>Refuses a window that could never be judged.</summary>
    public void CheckAgainst(Scenario scenario)
    {
        foreach ((ExpectedWindow window, TomlSection section) in Windows.Zip(scenario.Document.Section("expect").Sections("window")))
        {
            if (window.FromS >= scenario.DurationS || window.ToS > scenario.DurationS)
            {
                string key = window.ToS > scenario.DurationS ? "to_s" : "from_s";
                throw section.Error(key, $"the flight ends at {scenario.DurationS} s", "Move the window earlier, or raise duration_days.");
            }

            if (window.Thruster == ExpectedThrust.Planned && scenario.Target is not null)
            {
                throw section.Error(
                    "thruster", "with a [target] the board makes its own plan", "Use min_starts; arrival is always checked.");
            }
        }
    }

    public IEnumerable<Check> Judge(FlightResult flight)
    {
        if (MinShadowMarginS is { } leastS)
        {
            double? marginS = SafetyChecks.LeastShadowMarginS(flight);
            yield return new Check(
                "shadow_margin",
                marginS >= leastS - flight.TimingSlackS,
                marginS is null ? "there was no burn or no eclipse to measure" : $"{marginS:F3} s, against {leastS} s");
        }

        if (MinEclipses is { } fewest)
        {
            yield return new Check("eclipses", flight.Eclipses.Count >= fewest, $"{flight.Eclipses.Count}, against {fewest}");
        }

        if (MaxDeltaVMS is { } mostMS)
        {
            double flownMS = 1e3 * flight.Plant.Orbit.DeltaVKmS;
            yield return new Check("delta_v", flownMS <= mostMS, $"{flownMS:F2} m/s, against {mostMS}");
        }

        foreach (Check check in Windows.SelectMany(window => Judge(window, flight)))
        {
            yield return check;
        }
    }

    private static IEnumerable<Check> Judge(ExpectedWindow window, FlightResult flight)
    {
        var span = new Interval(window.FromS, window.ToS ?? flight.Scenario.DurationS);
        string when = $"from {span.StartS:F0} to {span.EndS:F0} s";
        if (window.Thruster == ExpectedThrust.Planned)
        {
            yield return SteeringChecks.FollowsPlan($"planned {when}", flight, span, mustThrust: true);
        }
        else if (window.Thruster == ExpectedThrust.Off)
        {
            double poweredS = Intervals.OverlapS(SafetyChecks.Powered(flight), [span]);
            yield return new Check($"off {when}", poweredS <= flight.TimingSlackS, $"enabled for {poweredS:F3} s");
        }

        if ((window.MinStarts ?? window.MaxStarts) is not null)
        {
            int starts = flight.Plant.Thruster.Pulses.Count(pulse => pulse.RiseS >= span.StartS && pulse.RiseS < span.EndS);
            yield return new Check($"starts {when}", !(starts < window.MinStarts || starts > window.MaxStarts), $"{starts} starts");
        }
    }

    private static ExpectedWindow ReadWindow(TomlSection section)
    {
        var window = new ExpectedWindow(
            section.OptionalNumber("from_s", 0) ?? 0,
            section.OptionalPositive("to_s"),
            section.OptionalChoice<ExpectedThrust>("thruster"),
            section.OptionalWhole("min_starts", 0),
            section.OptionalWhole("max_starts", 0));
        return window.ToS <= window.FromS ? throw section.Error("to_s", "this is not after from_s", "Swap or correct them.")
            : window is { Thruster: null, MinStarts: null, MaxStarts: null }
            ? throw section.Missing("thruster", "Give thruster, min_starts or max_starts, or the window checks nothing.")
            : window;
    }
}
