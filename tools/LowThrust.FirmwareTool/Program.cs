using LowThrust.FirmwareTool;

// The steps of firmware/link.sh that read or write metadata, and the proof that an image's stack fits.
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

    case ["stack", string image]:
        return ProveStack(image);

    default:
        Console.Error.WriteLine(
            "Usage: facades RUNTIME.dll FOLDER | roots ASSEMBLY.dll OUTPUT.dll | check ASSEMBLY.dll... | stack IMAGE.elf");
        return 2;
}

static int Report(List<string> errors)
{
    errors.ForEach(error => Console.Error.WriteLine($"error: {error}"));
    return errors.Count == 0 ? 0 : 1;
}

static int ProveStack(string image)
{
    try
    {
        var bound = new StackBound([.. Disassembly.Of(image)]);
        uint roomBytes = Binutils.AddressOf("__stack_top", image) - Binutils.AddressOf("__stack_bottom", image);
        Console.WriteLine($"{Path.GetFileNameWithoutExtension(image)}: at most {bound.Bytes} of {roomBytes} bytes of stack");
        string chain = string.Concat(bound.Chain.Select(frame => $"\n{frame.Bytes,8} {frame.Name}"));
        return Report(bound.Bytes <= roomBytes ? [] : [$"the stack does not fit. The deepest chain of calls:{chain}"]);
    }
    catch (UnboundedStackException unbounded)
    {
        return Report([$"the stack has no bound, since {unbounded.Message}"]);
    }
}
