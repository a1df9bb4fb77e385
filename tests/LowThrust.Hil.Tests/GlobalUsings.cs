global using LowThrust.Core;
global using LowThrust.Ground;
global using LowThrust.Reference;
