global using System.Runtime.CompilerServices;
global using LowThrust.Core;
global using LowThrust.Sequencer;
global using static LowThrust.Core.PortableMath;
