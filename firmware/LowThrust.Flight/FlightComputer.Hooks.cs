namespace LowThrust.Flight;

/// <summary>What a background task did with its turn.</summary>
internal struct TaskTurn
{
    /// <summary>Set after any heavy work. No other task runs in this tick, and another tick follows at once.</summary>
    public bool Worked;

    /// <summary>Avoidance sets this while a conjunction is judged against the planned path. Guidance then has no turn.</summary>
    public bool KeepsSteering;

    /// <summary>Lower this to be given a turn by that time. A time that has passed asks for the next tick.</summary>
    public double WakeS;
}

// Avoidance, then guidance, gets a turn in every tick that navigation and the schedule leave free, while the board is armed with a good
// fix and the schedule is current. A turn must stay under about half a million instructions.
internal partial struct FlightComputer<TLanes>
{
    /// <summary>
    /// Has no turn while avoidance works or a detour is pending, since a detour is designed against the steering as it stands.
    /// </summary>
    partial void StepGuidance(ref TaskTurn turn);

    partial void ResetGuidance();

    /// <summary>Only the rig's deliberately broken builds give this a body. In any other it leaves no trace.</summary>
    partial void Sabotage(bool isBooting);
}
