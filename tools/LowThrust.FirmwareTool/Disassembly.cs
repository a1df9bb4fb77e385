using System.Text.RegularExpressions;

namespace LowThrust.FirmwareTool;

/// <param name="Target">Where a branch to a label goes.</param>
internal sealed record MachineInstruction(string Function, uint Address, string Mnemonic, string Operands, uint? Target);

internal static partial class Disassembly
{
    public static IEnumerable<MachineInstruction> Of(string elfPath)
    {
        string function = "";
        foreach (string line in Binutils.Run("objdump", "-d", "-j", ".text", "--no-show-raw-insn", elfPath))
        {
            if (Heading().Match(line) is { Success: true } heading)
            {
                function = heading.Groups[1].Value;
            }
            else if (line.Split('\t') is [[.. var address, ':'], var mnemonic, .. var rest])
            {
                string operands = rest.FirstOrDefault("");
                uint? target = Label().Match(operands) is { Success: true } label ? Convert.ToUInt32(label.Groups[1].Value, 16) : null;
                yield return new MachineInstruction(
                    function, Convert.ToUInt32(address.Trim(), 16), mnemonic, Label().Replace(operands, ". + 6"), target);
            }
        }
    }

    [GeneratedRegex("^[0-9a-f]+ <(.*)>:$")]
    private static partial Regex Heading();

    [GeneratedRegex("([0-9a-f]+) <.*>$")]
    private static partial Regex Label();
}
