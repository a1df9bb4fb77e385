using LowThrust.Core;
using LowThrust.Core.Conjunctions;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>A conjunction, and the means that object 1 has to avoid it.</summary>
/// <param name="Cdm">Its object 1 is taken to coast to the encounter unless it burns.</param>
/// <param name="Thruster">With its limits.</param>
/// <param name="MassKg">At the epoch.</param>
/// <param name="LeadS">From the epoch, when the thruster may first fire, to the closest approach.</param>
/// <param name="MaxPc">The probability of collision to get under.</param>
/// <param name="Shadow">The thruster does not fire in it.</param>
public sealed record AvoidanceProblem(
    Cdm Cdm, Thruster Thruster, double MassKg, double LeadS, double MaxPc, ShadowModel Shadow = ShadowModel.Cylinder)
{
    public const double MaxLeadS = 14 * Scenario.DayS;

    /// <summary>Twice what the longest notice needs in the lowest orbit. The search's time grows as the square of this.</summary>
    internal const int MaxSlots = 1024;

    public Epoch Epoch => Cdm.Tca.AddSeconds(-LeadS);

    public double TcaS => Cdm.Tca.SecondsSince(Epoch);

    /// <summary>Null for J2 alone.</summary>
    public RealForces? Real { get; init; }

    public ForceModel Forces => (Real?.At(Epoch) ?? new ForceModel { Body = Body.Earth, EpochTtS = Epoch.TtS }) with { Shadow = Shadow };

    /// <summary>Room for every half revolution, and for every burn that a limit on its length would call for.</summary>
    internal int SlotCount
    {
        get
        {
            double periodS = Orbit.From(Cdm.Primary.State, Body.Earth.MuKm3S2).PeriodS(Body.Earth.MuKm3S2);
            double cycleS = Thruster.MaxBurnS > 0 ? Readiness.CycleS(Thruster) : periodS;
            return (int)Math.Min(MaxSlots, 8 + LeadS / Math.Min(cycleS, periodS / 2) + 2 * LeadS / periodS);
        }
    }

    /// <summary>Object 1 is flown back to the epoch, under the forces that will then fly it forward.</summary>
    internal AvoidanceRequest ToRequest()
    {
        var atTca = new OrbitState(TcaS, Orbit.From(Cdm.Primary.State, Body.Earth.MuKm3S2), MassKg);
        var propagator = new Propagator<VectorLanes>(Forces, default, AvoidanceRequest.AccuracyFor(Forces), atTca);
        Require(propagator.AdvanceTo(0, Thrust.Coast));
        return new AvoidanceRequest
        {
            Forces = Forces,
            Thruster = Thruster,
            Start = propagator.State,
            Notice = ConjunctionNotice.Of(Cdm.ToConjunction(), TcaS, MaxPc),
        };
    }

    internal static void Require(Status status)
    {
        if (status != Status.Done)
        {
            throw new NoAnswerException(Spelling.Of(status), status switch
            {
                Status.Impact => "The path of one of the objects meets the Earth's surface within the time of notice. Check its state.",
                Status.PerturbationTooStrong =>
                    "The thrust rivals gravity, which is beyond a low-thrust method. Check --thrust-n and --mass-kg.",
                _ => $"The objects could not be propagated ({Spelling.Of(status)}). Check their states, the thrust and the mass.",
            });
        }
    }

    /// <summary>Flies a detour to the encounter, and hands over each event of its schedule.</summary>
    internal static TrialFlight<VectorLanes> Fly(in AvoidanceRequest request, in Detour detour, Action<ScheduleEvent> note)
    {
        TrialFlight<VectorLanes> flight = default;
        flight.Begin(request);
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[TrialFlight<VectorLanes>.MaxEventsPerStep];
        Status status;
        do
        {
            status = flight.Fly(Steering.Coast, detour, events, out int count);
            foreach (ScheduleEvent happening in events[..count])
            {
                note(happening);
            }
        }
        while (status == Status.InProgress);

        Require(status);
        return flight;
    }
}
