namespace LowThrust.Cli;

/// <summary>The files that the examples in the help read, and how a user with no checkout comes by them.</summary>
internal static class ExampleFiles
{
    public const string Command = "lowthrust examples";

    public const string ImageFolder = "artifacts/firmware";

    private const string Recording = "lowthrust fly examples/leo-day.toml --record flight.ltlog";

    /// <summary>The project file copies these beside the program, under their names in the checkout.</summary>
    private static readonly string[] Folders = ["examples", "hil", ImageFolder];

    /// <summary>Paths from the program's folder, with / between their parts.</summary>
    public static IEnumerable<string> Carried => Folders.Select(PathOf).Where(Directory.Exists)
        .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(AppContext.BaseDirectory, path).Replace('\\', '/'))
        .Order(StringComparer.Ordinal);

    public static string PathOf(string carried) => Path.Combine(AppContext.BaseDirectory, carried);

    /// <summary>An example's commands, after those that make its inputs in an empty folder.</summary>
    public static IEnumerable<string> WithPreparation(string example) => example.ReplaceLineEndings("\n").Split('\n')
        .SelectMany(line => Preparation(line).Append(line)).Distinct();

    private static IEnumerable<string> Preparation(string line) => line.Split(' ').SelectMany(word => word switch
    {
        "scenario.toml" or "mission.toml" => [$"lowthrust new {word}"],
        "downlink.oem" => ["lowthrust propagate mission.toml --oem downlink.oem --step-s 120"],
        "flight.ltlog" when !line.Contains("--record", StringComparison.Ordinal) => [Command, Recording],
        _ => Folders.Any(folder => word.StartsWith($"{folder}/", StringComparison.Ordinal)) ? [Command] : Array.Empty<string>(),
    });
}
