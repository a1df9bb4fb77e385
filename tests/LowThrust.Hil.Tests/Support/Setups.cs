namespace LowThrust.Hil.Tests;

internal static class Setups
{
    /// <summary>It starts at noon. Shadow lasts from about 1825 s to 3955 s, and so on every 5800 s.</summary>
    public const string LowOrbit = """
        epoch = 2026-03-20T12:00:00Z
        duration_days = 0.15
        orbit = { a_km = 6978, e = 0.001, i_deg = 51.6, raan_deg = 0, argp_deg = 0, true_anomaly_deg = 0 }
        spacecraft = { mass_kg = 150, dry_mass_kg = 140 }
        thruster = { thrust_n = 0.02, isp_s = 1500, min_burn_s = 120, min_coast_s = 300, warm_up_s = 30, shadow_margin_s = 10 }
        steering = { law = "constant", frame = "tnh", direction = [1, 0, 0] }

        """;

    public static TestCase Case(string more = "") => Parse(LowOrbit + more);

    /// <summary>The low orbit, with its lines of the same keys replaced by these.</summary>
    public static TestCase Changed(params string[] lines) => Parse(string.Join('\n', LowOrbit.Split('\n')
        .Where(line => !lines.Any(other => other.Split(' ')[0].Replace("target", "steering") == line.Split(' ')[0])).Concat(lines)));

    public static TestCase Parse(string text) => TestCase.Of(ScenarioFile.Parse(text, readExtraKeys: TestCase.CheckKeys));

    public static TestCase Shipped(string name) => TestCase.Read(Repository.PathOf($"hil/suite/{name}.toml"));

    public static TestCase Stored(string name) => TestCase.Read(Repository.PathOf($"tests/LowThrust.Hil.Tests/Cases/{name}.toml"));

    public static IReadOnlyList<TestCase> ShippedSuite() => [.. TestCase.FilesOf(Repository.PathOf("hil/suite")).Select(TestCase.Read)];

    public static string[] Failed(this TestCase test, FlightResult flight) =>
        [.. test.Judge(flight).Where(check => !check.Passed).Select(check => check.Name)];
}

/// <summary>An emulator whose wires can be made to misbehave.</summary>
internal sealed class TamperedLink(EmulatorOptions? options = null) : IBoardLink
{
    public EmulatorLink Board { get; } = new(options);

    public bool? StuckLine { get; init; }

    public int SilentAfterWrites { get; init; } = int.MaxValue;

    public string Name => "the test link";

    public bool? EnableLine => StuckLine ?? Board.EnableLine;

    public bool CanReset => true;

    public bool PowerIsCut => false;

    private int Writes { get; set; }

    public void Write(ReadOnlySpan<byte> bytes) => Board.Write(++Writes > SilentAfterWrites ? [] : bytes);

    public int Read(Span<byte> buffer, TimeSpan timeout) => Board.Read(buffer, timeout);

    public void Reset() => Board.Reset();

    public void CutPowerAfter(int storageBytes) => Board.CutPowerAfter(storageBytes);

    public void Dispose() => Board.Dispose();
}
