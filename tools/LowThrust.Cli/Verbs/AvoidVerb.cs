using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal sealed class AvoidVerb
{
    private const double HourS = 3600;
    private const int MaxBurnsShown = 20;

    private readonly CdmParameters _message = new();
    private readonly Option<double?> _thrust = Required(Parameters.Positive("--thrust-n", "The thrust of object 1.", 1e4));
    private readonly Option<double?> _mass = Required(Parameters.Number("--mass-kg", "Its mass.", 0.01, 1e7));
    private readonly Option<double?> _isp = Required(Parameters.Number("--isp-s", "Its specific impulse.", 1, 1e6));
    private readonly Option<double?> _dryMass = Parameters.Positive(
        "--dry-mass-kg", "Its mass with the tank empty. Default: half the mass.");
    private readonly Option<double?> _lead = Parameters.Number(
        "--lead-hours", "How long before the encounter the thruster may first fire. Default: 24.", 1e-4, AvoidanceProblem.MaxLeadS / HourS);

    private readonly Option<double?> _maxPc = Parameters.Number("--max-pc", "The probability to get under. Default: 1e-5.", 1e-30, 0.999);
    private readonly Option<ShadowModel?> _shadow = Parameters.Choice<ShadowModel>(
        "--shadow", "Where not to fire. Default: cylinder, or cone with --real-forces.");

    private readonly Option<bool> _real = new("--real-forces") { Description = "Degree 20, the Sun and the Moon, in place of J2." };
    private readonly Option<double?> _area = Parameters.Positive("--area-m2", "With --real-forces: adds drag and sunlight.", 1e6);
    private readonly Option<double?> _flux = Parameters.Number(
        "--f107", "With --area-m2: the solar flux. Default: 150.", RealForces.LeastFluxSfu, RealForces.MostFluxSfu);

    private readonly Option<double?> _minBurn = Seconds("--min-burn-s", "The shortest burn.");
    private readonly Option<double?> _maxBurn = Parameters.Number("--max-burn-s", "The longest burn.", 1, AvoidanceProblem.MaxLeadS);
    private readonly Option<double?> _minCoast = Seconds("--min-coast-s", "The shortest rest between burns.");
    private readonly Option<double?> _warmUp = Seconds("--warm-up-s", "Time in sunlight before each burn.");
    private readonly Option<double?> _margin = Seconds("--shadow-margin-s", "Time without thrust on both sides of a shadow.");
    private readonly Option<string> _map = Parameters.File("--map", "Write the probability against a burn's start and length, as CSV.");
    private readonly Option<string> _study = Parameters.File(
        "--study", "Write the probability against tangential acceleration and length, for six delays, as CSV.");

    private readonly ReportOption _report = new();

    public Verb Create() => new(
        "avoid",
        "The burns of least delta-v that bring a conjunction under a probability.",
        "lowthrust avoid examples/crossing.cdm --thrust-n 0.05 --mass-kg 500 --isp-s 1500",
        Run)
    {
        _message.File, _thrust, _mass, _isp, _message.Radius, _message.Number, _lead, _maxPc, _dryMass, _shadow, _real, _area, _flux,
        _minBurn, _maxBurn, _minCoast, _warmUp, _margin, _map, _study, _report,
    };

    private static Option<double?> Required(Option<double?> option)
    {
        option.Required = true;
        return option;
    }

    private static Option<double?> Seconds(string name, string description) => Parameters.Number(name, description, 0, Scenario.DayS);

    private static JsonObject ToJson(Avoidance avoidance, NoAnswerException? failure) => new()
    {
        ["status"] = failure?.Status ?? (avoidance.Burns.Count > 0 ? "avoided" : "already_safe"),
        ["epoch"] = avoidance.Problem.Epoch.ToString(),
        ["initial"] = ResultJson.State(avoidance.Initial, Body.Earth.MuKm3S2),
        ["tca_s"] = avoidance.Problem.TcaS,
        ["burns"] = ResultJson.Burns(avoidance.Burns),
        ["displacement_m"] = ResultJson.Vector(avoidance.DisplacementM),
        ["pc_before"] = avoidance.Before.Pc,
        ["pc_sender"] = avoidance.Problem.Cdm.StatedPc,
        ["pc_after"] = avoidance.After.Pc,
        ["delta_v_m_s"] = avoidance.DeltaVMS,
        ["miss_before_m"] = avoidance.Before.MissM.Length,
        ["miss_after_m"] = avoidance.After.MissM.Length,
        ["tca_after_s"] = avoidance.ClosestS,
        ["hbr_m"] = avoidance.Problem.Cdm.Radius.Metres,
        ["others"] = new JsonArray([.. avoidance.Others.Select(other => new JsonObject
        {
            ["message_number"] = other.Cdm.Number, ["pc_before"] = other.PcBefore, ["pc_after"] = other.PcAfter,
        })]),
        ["warnings"] = ResultJson.Texts(avoidance.Warnings),
    };

    private static Summary Summarise(Avoidance avoidance)
    {
        Cdm cdm = avoidance.Problem.Cdm;
        string before = $"{avoidance.Before.Pc:0.000e0}{CdmParameters.BesideSenders(cdm)}";
        Summary summary = CdmParameters.Describe(cdm).Add("before", $"probability {before}, miss {avoidance.Before.MissM.Length:F1} m");
        if (avoidance.Burns.Count == 0)
        {
            string doubt = avoidance.Warnings.Any() ? ", but see the warnings" : "";
            string safe = $"none: already under {avoidance.Problem.MaxPc:0.###e0}{doubt}";
            return summary.Add("burns", avoidance.MeetsLimit ? safe : "none would help");
        }

        string shown = avoidance.Burns.Count > MaxBurnsShown ? $"; the first {MaxBurnsShown} are below, and --json has all" : "";
        return summary
            .Add("after", $"probability {avoidance.After.Pc:0.000e0}, miss {avoidance.After.MissM.Length:F1} m")
            .Add("delta-v", $"{avoidance.DeltaVMS:G4} m/s in {avoidance.Burns.Count} burn{(avoidance.Burns.Count > 1 ? "s" : "")}{shown}")
            .AddTable(AvoidanceReport.BurnHeader, AvoidanceReport.BurnRows(avoidance).Take(MaxBurnsShown));
    }

    private ExitCode Run(VerbContext context)
    {
        CdmSelection messages = _message.Read(context);
        AvoidanceProblem problem = ReadProblem(context, messages.Chosen);
        OutputFile.Check(context.Get(_map), context.Get(_study), context.Get(_report));
        Avoidance avoidance = Avoidance.Plan(problem).CheckedAgainst(messages.All);
        if (context.Get(_map) is { } mapPath)
        {
            AvoidanceTables.WriteMap(mapPath, avoidance);
        }

        if (context.Get(_study) is { } studyPath)
        {
            AvoidanceTables.WriteStudy(studyPath, problem);
        }

        _report.Write(context, () => AvoidanceReport.Of(avoidance));
        context.Warn(avoidance.Warnings);
        NoAnswerException? failure = avoidance.Failure(messages);
        context.Report(ToJson(avoidance, failure), Summarise(avoidance));
        return failure is null ? ExitCode.Done : throw failure;
    }

    private AvoidanceProblem ReadProblem(VerbContext context, Cdm cdm)
    {
        var vehicle = new OptionNumbers(context, _thrust, _mass, _isp, _dryMass, _minBurn, _maxBurn, _minCoast, _warmUp, _margin);
        (double massKg, Thruster thruster) = VehicleReader.ReadPropulsion(vehicle, vehicle, VehicleRules.Avoidance);
        double leadS = HourS * (context.Get(_lead) ?? 24);
        RealForces? real = ReadRealForces(context);
        ShadowModel shadow = context.Get(_shadow) ?? (real is null ? ShadowModel.Cylinder : ShadowModel.Cone);
        return new AvoidanceProblem(cdm, thruster, massKg, leadS, context.Get(_maxPc) ?? 1e-5, shadow) { Real = real };
    }

    private RealForces? ReadRealForces(VerbContext context) => (context.Get(_real), context.Get(_area), context.Get(_flux)) switch
    {
        (_, null, not null) => throw new InputException(_flux.Name, "this matters only to drag", "Add --real-forces and --area-m2."),
        (false, not null, _) => throw new InputException(_area.Name, "under J2 alone no force acts on it", "Add --real-forces."),
        (false, _, _) => null,
        var (_, areaM2, fluxSfu) => new RealForces(areaM2 ?? 0, fluxSfu ?? 0),
    };
}
