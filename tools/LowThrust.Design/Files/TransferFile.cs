using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>The input of <c>lowthrust transfer</c>.</summary>
internal sealed record TransferFile(Epoch Departure, DesignSetting Setting, TranscriptionProblem Problem)
{
    public const int MinElements = 4, MaxElements = 2000, MaxRevolutions = 100;

    /// <summary>Fewer cannot steer the eccentricity and the plane.</summary>
    private const int LeastElementsPerRevolution = 4, UsualElementsPerRevolution = 16;

    public static TransferFile Read(TomlSection root)
    {
        var setting = DesignSetting.Read(root, BodyName.Earth, allowsFinalMass: false, needsLimit: true);
        CartesianState from = setting.ReadState(root.Section("orbit")), to = setting.ReadState(root.Section("target"));
        double? exactS = DesignSetting.ReadDurationS(root, "duration_days");
        double? limitS = DesignSetting.ReadDurationS(root, "max_duration_days");
        if (exactS != null && limitS != null)
        {
            throw root.Error("max_duration_days", "this stands in place of duration_days", "Keep one of them.");
        }

        TomlSection section = root.Section("transfer");
        double revolutions = setting.ReadRevolutions(section, from, to, exactS ?? limitS, MaxRevolutions);
        int leastElements = Math.Max(MinElements, (int)(LeastElementsPerRevolution * revolutions));
        var problem = new TranscriptionProblem(setting.Forces, setting.Engine, setting.Mass.Kg, from, to)
        {
            Revolutions = revolutions,
            DurationS = exactS ?? limitS,
            MayArriveEarly = limitS != null,
            Elements = section.OptionalWhole("elements", leastElements, MaxElements)
                ?? Math.Max(TranscriptionProblem.DefaultElements, (int)(UsualElementsPerRevolution * revolutions)),
            Expansion = section.OptionalChoice<Expansion>("expansion") ?? Expansion.Centred,
            Corrections = section.OptionalWhole("corrections", 0, 100) ?? TranscriptionProblem.DefaultCorrections,
        };
        var file = new TransferFile(root.Date("epoch"), setting, problem);
        root.RejectUnknownKeys();
        return file;
    }

    /// <exception cref="NoAnswerException">No control was found.</exception>
    public TransferResult Solve()
    {
        TransferDesign solution = TranscriptionSolver.Solve(Problem) ?? throw new NoAnswerException(
            "out_of_reach",
            "No control within the thrust limit was found to reach the target. "
            + "Allow more thrust or time, or try other revolutions under [transfer]."
            + (Setting.Forces.Body.J2 != 0 ? " J2 is on: the target must allow for the drift of the node and the periapsis." : ""));
        return new TransferResult(VerifiedDesign.Of(Departure, Setting, solution.Trajectory), Problem, solution);
    }
}
