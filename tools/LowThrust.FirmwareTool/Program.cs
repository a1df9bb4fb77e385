using LowThrust.FirmwareTool;

// The steps of firmware/link.sh that read or write metadata.
switch (args)
{
    case ["facades", string runtime, string folder]:
        Facades.Write(runtime, folder);
        return 0;

    case ["roots", string assembly, string output]:
        using (var code = new FlightAssemblies(Path.GetDirectoryName(assembly)!))
        {
            return Report(Roots.Write(code.Open(assembly), output));
        }

    case ["check", .. string[] assemblies] when assemblies.Length > 0:
        using (var code = new FlightAssemblies(Path.GetDirectoryName(assemblies[0])!))
        {
            return Report([.. assemblies.SelectMany(assembly => FlightRules.Breaches(code.Open(assembly).GetTypes()))]);
        }

    default:
        Console.Error.WriteLine("Usage: facades RUNTIME.dll FOLDER | roots ASSEMBLY.dll OUTPUT.dll | check ASSEMBLY.dll...");
        return 2;
}

static int Report(List<string> errors)
{
    errors.ForEach(error => Console.Error.WriteLine($"error: {error}"));
    return errors.Count == 0 ? 0 : 1;
}
