namespace LowThrust.Flight;

internal partial struct FlightComputer<TLanes>
{
    private AvoidanceTask<TLanes> _avoidance;

    partial void StepAvoidance(ref TaskTurn turn) => _avoidance.Step(ref _state, ref turn);

    partial void ResetAvoidance() => _avoidance.Forget(ref _state);

    partial void TransferAvoidance(ref Wire wire) => _avoidance.Transfer(ref wire);

    partial void CommandAvoidance(CommandId id, ReadOnlySpan<byte> data, ref Rejection rejection)
    {
        if (id == CommandId.Conjunction)
        {
            rejection = _avoidance.Take(ref _state, data);
        }
        else if (id == CommandId.CancelAvoidance)
        {
            _avoidance.Cancel(ref _state);
            rejection = Rejection.None;
        }
    }
}
