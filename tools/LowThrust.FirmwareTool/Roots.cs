using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LowThrust.FirmwareTool;

/// <summary>
/// Writes a program that takes the address of every method of an assembly, so that ilc compiles them all and the linker keeps them all.
/// A type parameter is filled with a struct of that assembly that meets its constraints, which makes lanes the scalar ones.
/// </summary>
internal static class Roots
{
    /// <returns>The public methods that could not be reached.</returns>
    public static List<string> Write(ModuleDefinition library, string outputPath)
    {
        string name = Path.GetFileNameWithoutExtension(outputPath);
        var parameters = new ModuleParameters { Kind = ModuleKind.Dll, AssemblyResolver = library.AssemblyResolver };
        using var assembly = AssemblyDefinition.CreateAssembly(new AssemblyNameDefinition(name, new Version()), name, parameters);
        ModuleDefinition module = assembly.MainModule;
        module.AssemblyReferences.Add(library.AssemblyReferences.Single(reference => reference.Name == "System.Runtime"));
        var program = new TypeDefinition("", name, TypeAttributes.Abstract | TypeAttributes.Sealed, module.TypeSystem.Object);
        var sink = new FieldDefinition("Sink", FieldAttributes.Static, module.TypeSystem.IntPtr);
        module.Types.Add(program);
        program.Fields.Add(sink);

        List<string> unreached = [];
        ILProcessor main = Export(program, "board_main");
        foreach (MethodDefinition method in library.GetTypes().SelectMany(type => type.Methods).Where(FlightRules.IsCode))
        {
            if (Instantiate(method, module) is { } instance)
            {
                main.Emit(OpCodes.Ldftn, instance);
                main.Emit(OpCodes.Volatile);
                main.Emit(OpCodes.Stsfld, sink);
            }
            else if (method.IsPublic && IsVisible(method.DeclaringType))
            {
                unreached.Add(
                    $"{FlightRules.NameOf(method)} is public and generic, and no struct of {library.Name} meets its constraints.");
            }
        }

        main.Emit(OpCodes.Ret);
        Export(program, "board_fault").Emit(OpCodes.Ret);
        assembly.Write(outputPath);
        return unreached;
    }

    private static bool IsVisible(TypeDefinition type) => type.IsPublic || (type.IsNestedPublic && IsVisible(type.DeclaringType));

    private static ILProcessor Export(TypeDefinition program, string symbol)
    {
        TypeSystem types = program.Module.TypeSystem;
        var attributeType = new TypeReference("System.Runtime", "RuntimeExportAttribute", program.Module, types.CoreLibrary);
        var constructor = new MethodReference(".ctor", types.Void, attributeType) { HasThis = true, Parameters = { new(types.String) } };
        var method = new MethodDefinition(symbol, MethodAttributes.Static, types.Void);
        method.CustomAttributes.Add(new CustomAttribute(constructor) { ConstructorArguments = { new(types.String, symbol) } });
        program.Methods.Add(method);
        return method.Body.GetILProcessor();
    }

    private static MethodReference? Instantiate(MethodDefinition method, ModuleDefinition module)
    {
        List<TypeReference?> ofType = [.. method.DeclaringType.GenericParameters.Select(Argument)];
        List<TypeReference?> ofMethod = [.. method.GenericParameters.Select(Argument)];
        if (ofType.Contains(null) || ofMethod.Contains(null) || (method.DeclaringType.IsInterface && method.IsVirtual))
        {
            return null;
        }

        MethodReference reference = module.ImportReference(method);
        if (ofType.Count > 0)
        {
            var owner = new GenericInstanceType(reference.DeclaringType);
            ofType.ForEach(argument => owner.GenericArguments.Add(module.ImportReference(argument)));
            reference.DeclaringType = owner;
        }

        if (ofMethod.Count == 0)
        {
            return reference;
        }

        var instance = new GenericInstanceMethod(reference);
        ofMethod.ForEach(argument => instance.GenericArguments.Add(module.ImportReference(argument)));
        return instance;
    }

    private static TypeReference? Argument(GenericParameter parameter)
    {
        List<TypeReference> required =
            [.. parameter.Constraints.Select(each => each.ConstraintType).Where(type => type.Resolve().IsInterface)];
        return required.Count == 0
            ? parameter.Module.TypeSystem.Double
            : parameter.Module.GetTypes().FirstOrDefault(type =>
                type is { IsValueType: true, HasGenericParameters: false } && required.All(wanted => Implements(type, wanted, parameter)));
    }

    /// <summary>A constraint that names another type parameter never matches: such a method is compiled through its callers.</summary>
    private static bool Implements(TypeDefinition type, TypeReference wanted, GenericParameter self)
    {
        string name = wanted.FullName.Replace($"<{self.Name}>", $"<{type.FullName}>", StringComparison.Ordinal);
        return type.Interfaces.Any(implemented => implemented.InterfaceType.FullName == name);
    }
}
