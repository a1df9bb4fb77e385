using System.CommandLine;
using LowThrust.Design;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    private static void AddDesignVerbs(RootCommand root)
    {
        root.Add(new DesignVerbs().Shape());
        root.Add(new DesignVerbs().Transfer());
    }
}

/// <summary>The verbs that design a trajectory, fly its control in the numerical reference, and export that flight.</summary>
internal sealed class DesignVerbs
{
    private readonly Argument<string> file = new("FILE") { Description = "The problem, in TOML. Its dry mass is 0 unless it gives one." };
    private readonly Option<string> csv = Parameters.File("--csv", "Write the flown states and the thrust.");
    private readonly Option<string> oem = Parameters.File("--oem", "Write the flown states as a CCSDS OEM; XML if the name ends in .xml.");
    private readonly ReportOption report = new();
    private readonly Option<string> porkchop = Parameters.File(
        "--porkchop", "Between planets: write the cost of each date and flight time as CSV.");

    public Verb Shape() => new(
        "shape",
        "Sketch a transfer by shaping its path: between states, as a spiral between orbits, or between planets.",
        "lowthrust shape examples/shape-earth-mars.toml --porkchop porkchop.csv",
        RunShape)
    {
        file, csv, oem, porkchop, report,
    };

    public Verb Transfer() => new(
        "transfer",
        "Find the transfer between two states that uses the least propellant under a thrust limit.",
        "lowthrust transfer examples/transfer-earth-mars.toml --csv control.csv",
        RunTransfer)
    {
        file, csv, oem, report,
    };

    private ExitCode RunShape(VerbContext context)
    {
        var input = ShapeFile.Read(TomlFile.Read(context.Get(file)));
        string? tablePath = context.Get(porkchop);
        if (tablePath != null && input.Kind != ShapeKind.Planets)
        {
            throw new InputException("--porkchop", "only a search between planets has a table", "Remove the option.");
        }

        OutputFile.Check(context.Get(csv), context.Get(oem), context.Get(report), tablePath);
        ShapeResult result = input.Kind == ShapeKind.Planets ? context.WithProgress("searching", input.Solve) : input.Solve(null);
        if (tablePath != null)
        {
            result.Porkchop!.WriteCsv(tablePath);
        }

        return Conclude(context, result, result.Porkchop);
    }

    private ExitCode RunTransfer(VerbContext context)
    {
        var input = TransferFile.Read(TomlFile.Read(context.Get(file)));
        OutputFile.Check(context.Get(csv), context.Get(oem), context.Get(report));
        return Conclude(context, input.Solve(), null);
    }

    /// <summary>A design that fails a check is still written and printed, for it shows how far off the answer is.</summary>
    private ExitCode Conclude(VerbContext context, IDesignResult result, Porkchop? table)
    {
        VerifiedDesign design = result.Design;
        if (context.Get(csv) is { } csvPath)
        {
            design.WriteCsv(csvPath);
        }

        if (context.Get(oem) is { } oemPath)
        {
            context.Warn(design.ToEphemeris().WriteOem(oemPath));
        }

        report.Write(context, () => DesignReport.Of(result, table));
        Summary summary = new Summary(result.Title).Add("dates", design.Dates);
        foreach (Figure figure in result.Figures)
        {
            summary.Add(figure.Label, $"{figure.Value} {figure.Unit}");
        }

        context.Warn(result.Warnings);
        context.Report(result.ToJson(), summary);
        return design.Failure is { } failure ? throw failure : ExitCode.Done;
    }
}
