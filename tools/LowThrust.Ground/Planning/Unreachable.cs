using LowThrust.Core;
using LowThrust.Core.Guidance;

namespace LowThrust.Ground;

/// <summary>Says why a phase has no plan, which limit binds, and what would give one.</summary>
internal sealed class Unreachable(Scenario scenario, int phaseIndex)
{
    public const string StatusName = "unreachable";

    /// <summary>Advice leaves this much room, so that following it works.</summary>
    private const double Room = 1.02;

    /// <summary>Advice on drag leaves the thruster this much stronger than it, so that the orbit can also be raised.</summary>
    private const double DragRoom = 1.5;

    /// <summary>A limit is named once it takes this share of the thrust.</summary>
    private const double NotableShare = 0.1;

    private readonly MissionPhase phase = scenario.AllPhases[phaseIndex];

    private string TimeKey => scenario.EarlierPhases.Count > 0 ? "until_day" : "duration_days";

    private double Days => phase.UntilS / Scenario.DayS;

    public static NoAnswerException OutOfStep(Scenario scenario) => new(
        StatusName,
        $"{scenario.File}: burns were found, but they fall out of step with the orbit when flown by the clock, and miss. "
        + "Plan it in shorter stages, or let the board guide itself with 'lowthrust fly'.");

    /// <summary>Refuses a flight whose first decision shows that no time would do.</summary>
    public void ThrowIfHopeless(PilotedFlight start)
    {
        ref readonly Pilot pilot = ref start.Pilot;
        if (!pilot.FiringLimits.AllowsABurn && NoBurn(pilot) is { } why)
        {
            throw Because($"the thruster can never fire: {why}");
        }

        // Nights rest a thruster too, so a duty limit may allow twice the paced estimate. Within that, the flight decides.
        double surelyShare = pilot.Problem.Thruster.HasDutyLimit ? 2 : 1;
        if (pilot.Floor.IsBeyondRecovery && pilot.FiringLimits.AllowsABurn && pilot.Floor.DragShare >= surelyShare)
        {
            throw Because($"drag binds: at the start it is {pilot.Floor.DragShare:G3} times the most that the thruster can give. "
                + $"{FiringLimit(pilot)}Start higher, lower drag_area_m2, or set {Stronger(DragRoom * pilot.Floor.DragShare)}.");
        }
    }

    public NoAnswerException Late(PilotedFlight start, PilotedFlight quickest)
    {
        double startS = start.State.TimeS, periodS = quickest.Pilot.PeriodS, endS = quickest.State.TimeS;
        double stronger = (Room * (endS - startS) + 2 * periodS) / (phase.UntilS - startS);
        double dragShare = start.Pilot.Floor.DragShare;
        return Because(
            $"the target is out of reach in {Days:G6} days: the quickest transfer found takes {endS / Scenario.DayS:G4} days. "
            + FiringLimit(start.Pilot)
            + (dragShare > NotableShare && start.Pilot.Floor.ClimbKmS > 0 ? $"Drag takes {dragShare:P0} of the thrust at the start. " : "")
            + $"Set {TimeKey} to {Up(Room * endS / Scenario.DayS)} or more"
            + (phase.UntilS - startS < 5 * periodS || !start.Pilot.FiringLimits.AllowsABurn ? "." : $", or {Stronger(stronger)}.")
            + (quickest.State.MassKg < scenario.Thruster.DryMassKg ? $" {Shortfall(quickest)}" : ""));
    }

    public NoAnswerException FarOff(PilotedFlight start) => Because(
        $"the target is far out of reach in {Days:G6} days: "
        + $"it takes roughly {Up(start.Pilot.Solver.EndS / Scenario.DayS, digits: 2)} days. "
        + $"{FiringLimit(start.Pilot)}Check the thrust, the mass and their units, or allow that long.");

    public NoAnswerException Propellant(PilotedFlight flight) => Because($"the target is out of reach on this tank. {Shortfall(flight)}");

    public NoAnswerException Missed(PilotedFlight flight)
    {
        ref readonly Pilot pilot = ref flight.Pilot;
        string when = $"on day {flight.State.TimeS / Scenario.DayS:G4}";
        return flight.State.MassKg < 0.5 * scenario.Thruster.DryMassKg ? Because(
                $"the target is out of reach on this tank: {when} the whole spacecraft would be spent. "
                + "Raise isp_s or choose a nearer target.")
            : !pilot.FiringLimits.AllowsABurn ? Because(
                $"{(flight.Burns.Count > 0 ? $"{when} the thruster can no longer" : "the thruster cannot")} fire: "
                + (NoBurn(pilot) ?? ShortDay))
            : pilot.Floor.DragShare >= 1 ? Because(
                $"drag binds: {when} it is more than the thruster can give, and the orbit decays. "
                + $"{FiringLimit(pilot)}Choose a higher target, lower drag_area_m2, or raise the thrust.")
            : flight.Status != Status.Done ? Because(
                $"the best transfer found ends in {Spelling.Of(flight.Status)} {when}. Plan it in stages, through an orbit between.")
            : Because(
                $"the best transfer found is still {flight.Miss:G3} times the tolerance from the target {when}. {FiringLimit(pilot)}"
                + "Ease min_burn_s, min_coast_s and warm_up_s, which limit how finely burns can be trimmed, or plan it in stages.");
    }

    private static string ShortDay =>
        "min_burn_s, warm_up_s and twice shadow_margin_s do not fit between two eclipses. Shorten them, or set fire_in_shadow.";

    /// <summary>Null if only the length of the day is at fault, which the seasons may mend.</summary>
    private static string? NoBurn(in Pilot pilot)
    {
        Thruster thruster = pilot.Problem.Thruster;
        return pilot.FiringLimits.Duty == 0
                ? "the battery binds, since the array does not even carry base_load_w through the eclipses. Raise array_w."
            : thruster.Power.HasBattery && pilot.FiringLimits.LongestS < Math.Max(thruster.MinBurnS, 1)
                ? "the battery binds, since above min_charge it cannot feed warm_up_s, min_burn_s and the next eclipse. Raise battery_wh."
            : null;
    }

    /// <summary>A sentence on what holds the thruster back, or nothing.</summary>
    private static string FiringLimit(in Pilot pilot)
    {
        FiringLimits limits = pilot.FiringLimits;
        double share = limits.FiringShare();
        string? limit = limits.IsShortOfEnergy ? "The battery and the array (array_w) let"
            : limits.Duty < limits.OpenShare ? "max_duty lets"
            : share < (1 - NotableShare) * limits.OpenShare ?
                $"{(pilot.Problem.Thruster.MaxBurnS > 0 ? "max_burn_s" : "Eclipses")} and the rest after each burn let"
            : share < 1 - NotableShare ? "Eclipses let"
            : null;
        return !limits.AllowsABurn ? $"In this season {NoBurn(pilot) ?? ShortDay} "
            : limit is null ? ""
            : $"{limit} the thruster fire {100 * share:F0}% of the time. ";
    }

    private static double Up(double value, int digits = 3)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);
        return Math.Abs(value) is > 1e-20 and < 1e20 ? (double)(decimal)(Math.Ceiling(value / unit) * unit) : value;
    }

    private string Stronger(double factor) => scenario.Thruster.ThrustN > 0
        ? $"thrust_n to about {Up(factor * scenario.Thruster.ThrustN)}"
        : $"acceleration_m_s2 to about {Up(factor * scenario.Thruster.AccelerationMS2)}";

    private string Shortfall(PilotedFlight flight)
    {
        double neededKg = scenario.Start.MassKg - flight.State.MassKg, heldKg = scenario.Start.MassKg - scenario.Thruster.DryMassKg;
        double dryKg = Math.Max(scenario.Start.MassKg - Room * neededKg, 0.5 * flight.State.MassKg);
        return $"It needs {neededKg:G4} kg of propellant and has {heldKg:G4}: "
            + $"lower dry_mass_kg to {-Up(-dryKg, digits: 5)}, or raise isp_s.";
    }

    private NoAnswerException Because(string why) =>
        new(StatusName, $"{scenario.File}: {(scenario.EarlierPhases.Count > 0 ? $"in phase {phaseIndex + 1}, " : "")}{why}");
}
