global using static LowThrust.Core.PortableMath;
