using System.Globalization;
using System.Text.RegularExpressions;

namespace LowThrust.FirmwareTool;

/// <summary>What one function adds to the stack, and where it may go from there.</summary>
/// <param name="Name">Its symbol.</param>
/// <param name="Address">Of its first instruction.</param>
/// <param name="Bytes">The sum of everything that it takes from the stack, on whichever path.</param>
/// <param name="Targets">Every address that it branches to or forms.</param>
/// <param name="RunsOn">It may run into the function after it.</param>
/// <param name="RestartsStack">It sets the stack pointer afresh, as the fault handler does.</param>
internal sealed record StackFrame(string Name, uint Address, long Bytes, IReadOnlyList<uint> Targets, bool RunsOn, bool RestartsStack);

/// <summary>The image does something to the stack, or calls something, that cannot be bounded.</summary>
internal sealed class UnboundedStackException(string message) : Exception(message);

/// <summary>
/// Reads a function's frame from its instructions. The compiler forms each callee's address and each size of a stack allocation from
/// constants, so following constants through the registers is enough. Anything else is refused, never guessed.
/// </summary>
internal sealed partial class StackFrames
{
    private readonly Dictionary<string, long> _constants = [];
    private readonly List<uint> _targets = [];
    private long _bytes, _probedBytes;
    private bool _restartsStack;

    public static StackFrame Of(IReadOnlyList<MachineInstruction> function)
    {
        var frame = new StackFrames();
        List<MachineInstruction> code = [.. function.Where(line => !IsPadding(line))];
        for (int index = 0; index < code.Count; index++)
        {
            frame.FollowStack(code, index);
            frame.FollowCalls(code[index]);
            frame.FollowConstants(code[index]);
        }

        bool runsOn = code is [.., var last] && !EndsFlow().IsMatch($"{last.Mnemonic} {last.Operands}");
        return new StackFrame(function[0].Function, function[0].Address, frame._bytes, frame._targets, runsOn, frame._restartsStack);
    }

    /// <summary>Data, or the zeros between two functions, which read as a move.</summary>
    private static bool IsPadding(MachineInstruction line) =>
        line is { Mnemonic: ['.', ..] or "nop" or "nop.w" } or { Mnemonic: "movs", Operands: "r0, r0" };

    private static string Stem(MachineInstruction line) => line.Mnemonic.Split('.')[0];

    private static string[] Operands(MachineInstruction line) => line.Operands.Split(", ");

    private static long? Immediate(string operand) =>
        operand is ['#', .. var digits] && long.TryParse(digits, CultureInfo.InvariantCulture, out long value) ? value : null;

    private static int ListBytes(string list) => RegisterRange().Matches(list[list.IndexOf('{')..]).Sum(range =>
        (range.Value[0] == 'd' ? 8 : 4)
        * (range.Groups[2].Success ? int.Parse(range.Groups[2].Value, null) - int.Parse(range.Groups[1].Value, null) + 1 : 1));

    private static UnboundedStackException Refusal(MachineInstruction line, string what) =>
        new($"{line.Function} {what}: '{line.Mnemonic} {line.Operands}' at 0x{line.Address:X}");

    [GeneratedRegex(@"[a-z]+(\d*)(?:-[a-z](\d+))?")]
    private static partial Regex RegisterRange();

    [GeneratedRegex(@"^((b|b\.n|b\.w|bx|bkpt|udf) |(pop|ldmia)(\.w)? .*pc\}|ldr(\.w)? pc,)")]
    private static partial Regex EndsFlow();

    [GeneratedRegex(@"\[sp, #-(\d+)\]!")]
    private static partial Regex PushingStore();

    private void FollowStack(List<MachineInstruction> code, int index)
    {
        MachineInstruction line = code[index];
        string stem = Stem(line);
        string[] operands = Operands(line);
        if (stem is "push" or "vpush" || (stem.Contains("stmdb", StringComparison.Ordinal) && operands[0] == "sp!"))
        {
            _bytes += ListBytes(line.Operands);
        }
        else if (PushingStore().Match(line.Operands) is { Success: true } store)
        {
            _bytes += int.Parse(store.Groups[1].Value, null);
        }
        else if (stem.StartsWith("sub", StringComparison.Ordinal) && operands is ["sp", ..] or [_, "sp", _])
        {
            // A large frame is worked out in a register, probed, and then moved to the stack pointer.
            long size = Value(operands[^1]) ?? throw Refusal(line, "takes an unknown amount of stack");
            _bytes += size;
            _probedBytes = operands[0] == "sp" ? _probedBytes : size;
        }
        else if (stem == "mov" && operands[0] == "sp" && operands[1] != "r9")
        {
            // The compiler keeps the stack pointer from before an allocation in r9.
            _restartsStack = _probedBytes == 0;
            if (_restartsStack && !code[index - 1].Operands.Contains("[pc", StringComparison.Ordinal))
            {
                throw Refusal(line, "sets the stack pointer");
            }

            _probedBytes = 0;
        }
        else if (stem is "sub" or "subs" && index > 0 && Stem(code[index - 1]) == "push" && code[index + 1].Target < line.Address)
        {
            // An allocation that is zeroed by pushing in a loop, whose register counts the bytes.
            _bytes += Value(operands[0]) ?? throw Refusal(line, "takes an unknown amount of stack");
        }
    }

    private void FollowCalls(MachineInstruction line)
    {
        string[] operands = Operands(line);
        if (line.Target is { } target)
        {
            _targets.Add(target);
        }
        else if (Stem(line) is "blx" or "bx" && !(Stem(line) == "bx" && operands[0] == "lr") && Value(operands[0]) is null)
        {
            throw Refusal(line, "calls through a pointer");
        }
    }

    private void FollowConstants(MachineInstruction line)
    {
        string stem = Stem(line);
        string[] operands = Operands(line);
        if (stem is "str" or "ldr" && operands is [var spilled, "[sp" or "[sp]" or "[r9" or "[fp", ..])
        {
            // A constant may be spilled to the frame and loaded again.
            string slot = string.Concat(operands[1..]);
            (stem, operands) = ("mov", stem == "str" ? [slot, spilled] : (string[])[spilled, slot]);
        }

        long? value = (stem, operands) switch
        {
            ("mov" or "movs" or "movw", [_, var source]) => Value(source),
            ("movt", [var register, var half]) => Value(register) + (Immediate(half) << 16),
            ("add", [var register, "pc"]) => (Value(register) + line.Address + 4) & uint.MaxValue,
            _ => null,
        };
        if (value is { } known)
        {
            _constants[operands[0]] = known;
            _targets.AddRange(operands[^1] == "pc" ? [(uint)known & ~1u] : []);
        }
        else if (stem is not ("blx" or "bx" or "cmp" or "tst" or "cbz" or "cbnz") && !stem.StartsWith("str", StringComparison.Ordinal))
        {
            _constants.Remove(operands[0]);
        }
    }

    private long? Value(string operand) => Immediate(operand) ?? (_constants.TryGetValue(operand, out long value) ? value : null);
}
