using System.Collections.Concurrent;

namespace LowThrust.Ground;

/// <summary>The files that the running command has read, which none of its outputs may replace.</summary>
public static class ProtectedInputs
{
    private const int MaxLinks = 40;

    private static readonly AsyncLocal<ConcurrentDictionary<string, bool>?> RealPaths = new();

    internal static StringComparer PathComparer => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Starts an empty list for this flow of control and the threads that it starts.</summary>
    public static void BeginCommand() => RealPaths.Value = new(PathComparer);

    /// <summary>For an input that is not read through <see cref="TextFile"/>.</summary>
    public static void Add(string path) => RealPaths.Value?.TryAdd(RealPath(path), true);

    internal static bool Contains(string realPath) => RealPaths.Value?.ContainsKey(realPath) == true;

    /// <summary>The absolute path with every symbolic link along it followed.</summary>
    internal static string RealPath(string path) => RealPath(Path.GetFullPath(path), MaxLinks);

    private static string RealPath(string fullPath, int linksLeft)
    {
        if (Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }

        string folder = RealPath(parent, linksLeft), file = Path.Combine(folder, Path.GetFileName(fullPath));
        return linksLeft > 0 && new FileInfo(file).LinkTarget is { } target ? RealPath(
            Path.GetFullPath(target, folder), linksLeft - 1) : file;
    }
}
