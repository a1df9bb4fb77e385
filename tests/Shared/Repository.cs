namespace LowThrust.Testing;

/// <summary>Finds the files that tests read.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    public static string Case(string name) => PathOf($"tests/cases/{name}.toml");

    /// <summary>A public CCSDS file. Their licences keep them beside the checkout, so the test is skipped without them.</summary>
    public static string PublicCcsds(string relativePath)
    {
        string folder = Path.GetFullPath(PathOf("../shared/ccsds"));
        Assert.SkipUnless(Directory.Exists(folder), "The public CCSDS files are not beside the checkout.");
        return Path.Combine(folder, relativePath);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "LowThrust.Onboard.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("Tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
