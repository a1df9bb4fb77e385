using System.CommandLine;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>The options --oem, --opm, --csv and --step-s, and the files that they ask for.</summary>
internal sealed class TrajectoryOutputs
{
    private const double UsualStepS = 60, UsualMaxSamples = 100_000, MinStepS = 1e-3;

    private readonly Option<string> oem = Parameters.File("--oem", "Write the states as a CCSDS OEM: XML if FILE ends in .xml, else KVN.");
    private readonly Option<string> opm = Parameters.File("--opm", "Write the start and the burns as a CCSDS OPM, likewise.");
    private readonly Option<string> csv = Parameters.File("--csv", "Write the states as CSV.");
    private readonly Option<double?> step =
        Parameters.Positive("--step-s", "Seconds between written states. [default: 60, more beyond 69 days, less if an OEM needs it]");

    public void AddTo(Command verb)
    {
        foreach (Option option in (Option[])[oem, opm, csv, step])
        {
            verb.Add(option);
        }
    }

    /// <summary>Call this after reading the input and before the work, with the verb's other outputs.</summary>
    public void Check(VerbContext context, Scenario scenario, params string?[] otherPaths)
    {
        OutputFile.Check([context.Get(oem), context.Get(opm), context.Get(csv), .. otherPaths]);
        double leastS = Math.Max(MinStepS, Math.Ceiling(1e3 * scenario.DurationS / Trajectory.MaxSamples) / 1e3);
        if (context.Get(step) < leastS && WantsStates(context))
        {
            throw new InputException(
                "--step-s", $"a file holds {Trajectory.MaxSamples:N0} steps at most, each of 1 ms or more", $"Give at least {leastS}.");
        }
    }

    public void Write(VerbContext context, Trajectory trajectory)
    {
        if (context.Get(opm) is not null && trajectory.Method == Method.Averaged)
        {
            throw new InputException("--opm", "the averaged method has no single burns to write", "Use another method, or --oem.");
        }

        double usualS = UsualStepS * Math.Ceiling(trajectory.Scenario.DurationS / (UsualStepS * UsualMaxSamples));
        Ephemeris? ephemeris = !WantsStates(context) ? null
            : context.Get(step) is null && context.Get(oem) is not null ? OemInterpolation.SampleFinely(trajectory, usualS)
            : trajectory.Sample(context.Get(step) ?? usualS);
        if (context.Get(oem) is { } oemPath)
        {
            context.Warn(ephemeris!.WriteOem(oemPath));
        }

        if (context.Get(csv) is { } csvPath)
        {
            ephemeris!.WriteCsv(csvPath);
        }

        if (context.Get(opm) is { } opmPath)
        {
            context.Warn(OpmWriter.Write(opmPath, trajectory.Scenario, trajectory.Burns));
        }
    }

    private bool WantsStates(VerbContext context) => (context.Get(oem) ?? context.Get(csv)) is not null;
}
