namespace LowThrust.Flight;

// Guidance stores nothing: after a reset it plans afresh from the first fix.
internal partial struct FlightComputer<TLanes>
{
    private OnboardGuidance<TLanes> _guidance;

    partial void StepGuidance(ref TaskTurn turn) => _guidance.Step(ref _state, ref turn);

    partial void ResetGuidance() => _guidance.Reset();
}
