using Mono.Cecil;

namespace LowThrust.FirmwareTool;

/// <summary>Resolves references within one folder alone, so that System.Runtime is the board's and never the host's.</summary>
internal sealed class FlightAssemblies(string folder) : IAssemblyResolver
{
    private readonly Dictionary<string, AssemblyDefinition> opened = [];

    public ModuleDefinition Open(string path) =>
        Resolve(new AssemblyNameReference(Path.GetFileNameWithoutExtension(path), null)).MainModule;

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public AssemblyDefinition Resolve(AssemblyNameReference name)
    {
        if (!opened.TryGetValue(name.Name, out AssemblyDefinition? assembly))
        {
            string path = Path.Combine(folder, $"{name.Name}.dll");
            opened[name.Name] = assembly = File.Exists(path)
                ? AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = this })
                : throw new AssemblyResolutionException(name);
        }

        return assembly;
    }

    public void Dispose()
    {
        foreach (AssemblyDefinition assembly in opened.Values)
        {
            assembly.Dispose();
        }
    }
}
