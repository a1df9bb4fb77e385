using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LowThrust.Boards.Tests;

/// <summary>
/// nanoFramework's interpreter crashes on some IL that compiles against its library, and allocates for some that .NET does not.
/// </summary>
public class NanoIlTests
{
    [Fact]
    public void The_program_needs_only_nanoFrameworks_library_and_holds_the_flight_sequencer()
    {
        using ModuleDefinition program = Open();
        Assert.Equal("mscorlib 1.17.11.0", Assert.Single(program.AssemblyReferences.Select(name => $"{name.Name} {name.Version}")));
        Assert.NotNull(program.EntryPoint);
        Assert.All(
            [typeof(BurnSequencer), typeof(Deframer), typeof(SpacePacket)], type => Assert.True(program.GetType(type.FullName).IsSealed));
    }

    [Fact]
    public void The_program_has_nothing_that_the_interpreter_cannot_run()
    {
        using ModuleDefinition program = Open();
        Assert.Empty(
            from method in program.GetTypes().SelectMany(type => type.Methods)
            from hazard in Hazards(method)
            select $"{method.FullName}: {hazard}");
    }

    [Theory]
    [InlineData(nameof(Offenders.Generic), "generics")]
    [InlineData(nameof(Offenders.OnTheStack), "stackalloc")]
    [InlineData(nameof(Offenders.OnTheStack), "a pointer")]
    [InlineData(nameof(Offenders.Grid), "a multidimensional array")]
    [InlineData(nameof(Offenders.Checked), "checked arithmetic")]
    [InlineData(nameof(Offenders.StructLocal), "a struct")]
    [InlineData(nameof(Offenders.Halve), "floating point")]
    [InlineData(nameof(Offenders.Allocate), "an allocation")]
    public void The_check_finds_each_hazard(string method, string hazard)
    {
        using var tests = ModuleDefinition.ReadModule(typeof(Offenders).Assembly.Location);
        TypeDefinition offenders = tests.GetType($"{typeof(NanoIlTests).FullName}/{nameof(Offenders)}");
        Assert.Contains(hazard, Hazards(offenders.Methods.Single(each => each.Name == method)));
    }

    private static ModuleDefinition Open() => ModuleDefinition.ReadModule(Tool.Artifact("firmware/nanoframework.exe"));

    private static IEnumerable<string> Hazards(MethodDefinition method)
    {
        bool isStartUp = method.IsConstructor || method == method.Module.EntryPoint;
        IEnumerable<Instruction> code = method.Body?.Instructions ?? [];
        IEnumerable<TypeReference> types =
        [
            method.ReturnType, method.DeclaringType,
            .. method.GenericParameters, .. method.DeclaringType.GenericParameters,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. method.DeclaringType.Fields.Select(field => field.FieldType),
            .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
        ];
        return types.Select(Hazard).Concat(code.Select(instruction => Hazard(instruction, isStartUp))).OfType<string>();
    }

    // A fixed buffer shows as a struct.
    private static string? Hazard(TypeReference type) => type switch
    {
        GenericParameter or GenericInstanceType => "generics",
        PointerType or FunctionPointerType or PinnedType => "a pointer",
        ArrayType { Rank: > 1 } => "a multidimensional array",
        TypeSpecification wrapper => Hazard(wrapper.ElementType),
        { MetadataType: MetadataType.Double or MetadataType.Single } => "floating point",
        { IsValueType: true, IsPrimitive: false } when type is not TypeDefinition { IsEnum: true } => "a struct",
        _ => null,
    };

    private static string? Hazard(Instruction instruction, bool isStartUp) => instruction switch
    {
        { Operand: GenericInstanceMethod or MemberReference { DeclaringType: GenericInstanceType } } => "generics",
        { Operand: MemberReference { DeclaringType: ArrayType } } => "a multidimensional array",
        { OpCode.Code: Code.Localloc } => "stackalloc",
        { OpCode.Code: Code.Conv_U or Code.Cpblk or Code.Initblk or Code.Calli } => "a pointer",
        { OpCode.Code: Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 } => "floating point",
        { OpCode.Code: Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr } when !isStartUp => "an allocation",
        _ => instruction.OpCode.Name.Contains("ovf", StringComparison.Ordinal) ? "checked arithmetic" : null,
    };

    private static class Offenders
    {
        public static T Generic<T>(T value) => value;

        public static int OnTheStack(int length) => (stackalloc byte[length]).Length;

        public static int Grid(int[,] cells) => cells[0, 0];

        public static int Checked(int value) => checked(value + 1);

        public static long StructLocal() => DateTime.UtcNow.Ticks;

        public static int Halve(int value) => (int)(value * 0.5);

        public static byte[] Allocate() => new byte[1];
    }
}
