namespace LowThrust.Ground;

/// <summary>What the reader of an orbit file cannot learn from the file.</summary>
/// <param name="ObjectName">The name, designator or catalogue number of the object, where the file may hold several.</param>
/// <param name="Epoch">The time to which SGP4 carries an element set; by default the set's own.</param>
/// <param name="Ut1MinusUtcS">For Earth-fixed states; taken as zero if it is not known.</param>
public sealed record OrbitRequest(string? ObjectName = null, Epoch? Epoch = null, double? Ut1MinusUtcS = null);

/// <summary>A state in EME2000 about its file's centre.</summary>
public readonly record struct DatedState(Epoch Epoch, Core.CartesianState State);
