global using LowThrust.Core;
global using LowThrust.Hil;
global using LowThrust.Sequencer;
