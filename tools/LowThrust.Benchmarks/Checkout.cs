namespace LowThrust.Benchmarks;

/// <summary>Finds the cases and the peer's source.</summary>
internal static class Checkout
{
    public static string PathOf(string relativePath)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "LowThrust.Onboard.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The benchmarks must run inside the checkout.");
        }

        return Path.Combine(folder.FullName, relativePath);
    }
}
