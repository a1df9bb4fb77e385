using Mono.Cecil;

namespace LowThrust.FirmwareTool;

/// <summary>
/// .NET spreads its basic types over several assemblies. Each facade sends one of those names to the board's single library.
/// </summary>
internal static class Facades
{
    public static void Write(string runtimePath, string folder)
    {
        using var runtime = ModuleDefinition.ReadModule(runtimePath);
        foreach (string name in (string[])["System.Memory", "System.Runtime.InteropServices"])
        {
            using var facade = AssemblyDefinition.CreateAssembly(new AssemblyNameDefinition(name, new Version()), name, ModuleKind.Dll);
            var target = new AssemblyNameReference(runtime.Assembly.Name.Name, new Version());
            facade.MainModule.AssemblyReferences.Add(target);
            foreach (TypeDefinition type in runtime.Types.Where(type => type.IsPublic))
            {
                facade.MainModule.ExportedTypes.Add(
                    new ExportedType(type.Namespace, type.Name, facade.MainModule, target) { IsForwarder = true });
            }

            facade.Write(Path.Combine(folder, $"{name}.dll"));
        }
    }
}
