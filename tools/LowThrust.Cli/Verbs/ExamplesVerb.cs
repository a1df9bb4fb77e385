using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal static class ExamplesVerb
{
    public static Verb Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "Where to write them.", DefaultValueFactory = _ => "." };
        return new Verb(
            "examples",
            "Write out the examples, the rig's suite and any firmware images that this copy carries.",
            ExampleFiles.Command,
            context => Write(context, context.Get(folder)))
        {
            folder,
        };
    }

    private static ExitCode Write(VerbContext context, string folder)
    {
        if (File.Exists(folder))
        {
            throw new InputException(folder, "this is a file", "Name a folder.");
        }

        List<string> written = [], kept = [];
        string[] carried = [.. ExampleFiles.Carried];
        foreach (string name in carried)
        {
            byte[] content = File.ReadAllBytes(ExampleFiles.PathOf(name));
            string path = Path.Combine(folder, name);
            if (!File.Exists(path))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                OutputFile.Write(path, stream => stream.Write(content));
                written.Add(name);
            }
            else if (!File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
            {
                kept.Add(name);
            }
        }

        bool hasImages = carried.Any(name => name.StartsWith(ExampleFiles.ImageFolder, StringComparison.Ordinal));
        context.Warn(kept.Select(name => $"{Path.Combine(folder, name)} differs from this version's, and is kept. Remove it to get that."));
        context.Report(
            new JsonObject { ["written"] = ResultJson.Texts(written), ["kept"] = ResultJson.Texts(kept), ["has_images"] = hasImages },
            new Summary($"Wrote {written.Count} of {carried.Length} files under {Path.GetFullPath(folder)}")
                .Add("examples/", "scenarios, conjunctions and design problems")
                .Add("hil/", "the suite of faults, the campaigns, and a rig's wiring")
                .Add($"{ExampleFiles.ImageFolder}/", hasImages ? "the firmware images" : "none: run firmware/build.sh before publishing"));
        return ExitCode.Done;
    }
}
