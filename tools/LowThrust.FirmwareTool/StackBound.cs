namespace LowThrust.FirmwareTool;

/// <summary>The bound on an image's stack, from its call graph: the deepest chain from reset, and one interrupt on top.</summary>
internal sealed class StackBound
{
    /// <summary>What the processor pushes on an exception with the floating-point unit in use, and a word to align it.</summary>
    private const int ExceptionBytes = 26 * 4 + 4;

    private readonly List<StackFrame> _frames;
    private readonly uint _codeEnd;
    private readonly Dictionary<StackFrame, List<StackFrame>?> _deepest = new(ReferenceEqualityComparer.Instance);

    /// <exception cref="UnboundedStackException">Recursion, a call through a pointer, or an allocation of unknown size.</exception>
    public StackBound(IReadOnlyList<MachineInstruction> code)
    {
        _frames = [.. code.GroupBy(line => line.Function).Select(function => StackFrames.Of([.. function]))];
        _codeEnd = code[^1].Address;
        Chain = _frames.Where(frame => frame.Name == "reset" || frame.RestartsStack).Select(Deepest).MaxBy(Total)!;
        Bytes = Total(Chain) + ExceptionBytes + _frames.Where(frame => frame.Name == "board_interrupt").Sum(frame => Total(Deepest(frame)));
    }

    public long Bytes { get; }

    /// <summary>The deepest chain of calls, outermost first.</summary>
    public IReadOnlyList<StackFrame> Chain { get; }

    private static long Total(IEnumerable<StackFrame> chain) => chain.Sum(frame => frame.Bytes);

    private List<StackFrame> Deepest(StackFrame frame)
    {
        if (!_deepest.TryAdd(frame, null))
        {
            return _deepest[frame] ?? throw new UnboundedStackException($"{frame.Name} can call itself");
        }

        List<StackFrame> below = Callees(frame).Where(callee => !callee.RestartsStack).Select(Deepest).MaxBy(Total) ?? [];
        return _deepest[frame] = [frame, .. below];
    }

    private IEnumerable<StackFrame> Callees(StackFrame frame)
    {
        // A branch to its own start is a loop only if the function has taken no stack by then.
        IEnumerable<StackFrame> reached = frame.Targets
            .Where(target => target >= _frames[0].Address && target <= _codeEnd)
            .Select(target => (Target: target, Frame: _frames.Last(other => other.Address <= target)))
            .Where(call => !ReferenceEquals(call.Frame, frame) || (call.Target == frame.Address && frame.Bytes > 0))
            .Select(call => call.Frame);
        return reached.Concat(_frames.SkipWhile(other => other.Address <= frame.Address).Take(frame.RunsOn ? 1 : 0));
    }
}
