using System.Runtime.InteropServices;
using System.Text;

namespace LowThrust.Ground;

/// <summary>Writes a file whole or not at all, and never over an input of the running command.</summary>
public static class OutputFile
{
    /// <summary>Refuses paths that cannot be written, or that name one file twice, before any long work. Nulls are skipped.</summary>
    public static void Check(params string?[] paths)
    {
        var seen = new HashSet<string>(ProtectedInputs.PathComparer);
        foreach (string? path in paths)
        {
            if (path is not null && !IsDevice(path) && !seen.Add(Destination(path)))
            {
                throw new InputException(path, "two outputs name this file", "Give each its own name.");
            }
        }
    }

    /// <summary>Writes UTF-8 with "\n" for line ends.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            if (IsDevice(path))
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
            }
            else
            {
                WriteThenRename(Destination(path), write);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path, $"the file cannot be written ({error.Message.TrimEnd('.')})", "Check the folder's permissions and free space.");
        }
    }

    private static void WriteThenRename(string destination, Action<Stream> write)
    {
        string draft = Path.Combine(Path.GetDirectoryName(destination)!, $".lowthrust-{Path.GetRandomFileName()}");
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => File.Delete(draft));
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => File.Delete(draft));
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(destination))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(destination));
            }

            File.Move(draft, destination, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string Destination(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"'{path}'", "this output is not the name of a file", "Name a file.");
        }

        string realPath = ProtectedInputs.RealPath(path);
        if (ProtectedInputs.Contains(realPath))
        {
            throw new InputException(path, "this output would replace an input", "Give it another name.");
        }

        return Directory.Exists(Path.GetDirectoryName(realPath))
            ? realPath
            : throw new InputException(path, "the folder of this output does not exist", "Create it, or choose another.");
    }

    // Renaming over /dev/null or /dev/stdout would replace the device itself.
    private static bool IsDevice(string path) => path.Length > 0 && Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";
}
