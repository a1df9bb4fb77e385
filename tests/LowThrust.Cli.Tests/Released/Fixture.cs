namespace LowThrust.Cli.Tests.Released;

/// <summary>Files that release 0.1.0 (commit 6f042d6) read or wrote. They are never made again, and must always open.</summary>
internal static class Fixture
{
    public static string PathOf(string name) => Repository.PathOf($"tests/LowThrust.Cli.Tests/Released/Fixtures/{name}");

    public static string[] Lines(string name) => [.. File.ReadLines(PathOf(name)).Where(line => !line.StartsWith('#'))];

    public static byte[] Hex(string name) => Convert.FromHexString(string.Concat(Lines(name)));
}
