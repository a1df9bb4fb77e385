using System.Runtime.CompilerServices;
using LowThrust.Core.Averaging;

namespace LowThrust.Core.Guidance;

/// <summary>
/// A whole transfer in a few numbers: <see cref="ArcControls"/> at even times, linear between them. They are measured from lines
/// that drift with J2, so they change slowly even when the orbit turns many times.
/// </summary>
internal struct ThrustProfile
{
    public const int MaxNodes = 17, DriftIntervals = 16;

    /// <summary>Rounds off the corner that propellant has at an arc of no width.</summary>
    private const double Softness = 0.01;

    public ThrustFrame Frame;

    /// <summary>The centre drifts with the line of nodes, in place of the apse line.</summary>
    public bool FollowsNodes;

    /// <summary>Thrust stays in the plane of the along-track axis and the orbit normal.</summary>
    public bool HoldsAzimuth;

    /// <summary>
    /// Thrust stays in the orbit's plane. An inclination that is free is left alone, though tilting might dodge some shadow.
    /// </summary>
    public bool HoldsPlane;

    /// <summary>The axes of every longitude here; see <see cref="Orbit.Retrograde"/>.</summary>
    public bool Retrograde;

    /// <summary>The span is to be made short, and is not given.</summary>
    public bool MinimisesTime;

    public double StartS, SpanS;

    /// <summary>The share of a revolution for which an arc's vector has length one.</summary>
    public double Scale;

    /// <summary>Where the final apse line and line of nodes lie, less their drift.</summary>
    public double FinalApseRad, FinalNodeRad;

    public int NodeCount;
    public NodeArray Nodes;

    /// <summary>At even times, as the averaged model last found it.</summary>
    public DriftArray Drifts;

    public readonly double EndS => StartS + SpanS;

    /// <summary>Whether a part of the controls stays at zero.</summary>
    public readonly bool Holds(int part) =>
        (HoldsAzimuth && part % 3 == ArcControls.Inward) || (HoldsPlane && part % 3 == ArcControls.Normal);

    public readonly ArcControls ControlsAt(double share)
    {
        int index = Interval(share, NodeCount - 1, out double weight);
        ArcControls controls = Nodes[index];
        for (int part = 0; part < ArcControls.Length; part++)
        {
            controls[part] += weight * (Nodes[index + 1][part] - controls[part]);
        }

        return controls;
    }

    public readonly Drift DriftAt(double share)
    {
        int index = Interval(share, DriftIntervals, out double weight);
        Drift before = Drifts[index], after = Drifts[index + 1];
        return new Drift
        {
            ApseRad = before.ApseRad + weight * (after.ApseRad - before.ApseRad),
            NodeRad = before.NodeRad + weight * (after.NodeRad - before.NodeRad),
            NodeLongitudeRad = before.NodeLongitudeRad + weight * (after.NodeLongitudeRad - before.NodeLongitudeRad),
        };
    }

    /// <summary>Which of some even intervals holds a share of the span, and how far into it that lies.</summary>
    public static int Interval(double share, int intervals, out double weight)
    {
        double position = Clamp(share, 0, 1) * intervals;
        int index = Math.Min((int)position, intervals - 1);
        weight = position - index;
        return index;
    }

    /// <summary>The arcs for the averaged model. One of no width is a sliver that pushes nowhere, which keeps the model smooth.</summary>
    public readonly RevolutionPlan ToRevolution(in ArcControls controls, double apseDriftRad, double nodeDriftRad, out double demand)
    {
        GetVectors(controls, apseDriftRad - nodeDriftRad, out Vec3 perigee, out Vec3 apogee);
        double perigeeLength = Math.Sqrt(perigee.Dot(perigee) + Square(Softness));
        double apogeeLength = Math.Sqrt(apogee.Dot(apogee) + Square(Softness));
        demand = Scale * (perigeeLength + apogeeLength);
        double widthRad = TwoPi * ArcControls.Saturate(demand) / (perigeeLength + apogeeLength);
        return new RevolutionPlan
        {
            Law = SteeringLaw.Pattern,
            IsBrief = true,
            Frame = Frame,
            CenterRad = controls[ArcControls.Center] + (FollowsNodes ? nodeDriftRad : apseDriftRad),
            PerigeeWidthRad = widthRad * perigeeLength,
            ApogeeWidthRad = widthRad * apogeeLength,
            PerigeeDirection = InFrame(perigee / perigeeLength),
            ApogeeDirection = InFrame(apogee / apogeeLength),
        };
    }

    /// <summary>The pattern at a share of the span, with its azimuths unwrapped to follow the node before.</summary>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="before">The previous node of the pattern.</param>
    /// <param name="dropsSlivers">Leaves out arcs that only the softness keeps alive.</param>
    public readonly PatternNode ToPatternNode(double share, in PatternNode before, bool dropsSlivers)
    {
        ArcControls controls = ControlsAt(share);
        Drift drift = DriftAt(share);
        GetVectors(controls, drift.ApseRad - drift.NodeRad, out Vec3 perigee, out Vec3 apogee);
        double perigeeLength = KeptLength(perigee, dropsSlivers), apogeeLength = KeptLength(apogee, dropsSlivers);
        double widthRad = TwoPi * ArcControls.Saturate(Scale * (perigeeLength + apogeeLength)) / Max(perigeeLength + apogeeLength, 1e-300);
        return new PatternNode(
            StartS + share * SpanS,
            ToArc(perigee, widthRad * perigeeLength, before.Perigee),
            ToArc(apogee, widthRad * apogeeLength, before.Apogee),
            controls[ArcControls.Center] + (FollowsNodes ? drift.NodeRad : drift.ApseRad) - (Retrograde ? 2 * drift.NodeLongitudeRad : 0));
    }

    /// <summary>Fills nodes at even times over the whole span.</summary>
    public readonly void ToPattern(Span<PatternNode> nodes, in PatternNode before, bool dropsSlivers = false)
    {
        for (int index = 0; index < nodes.Length; index++)
        {
            nodes[index] = ToPatternNode(index / (nodes.Length - 1.0), index == 0 ? before : nodes[index - 1], dropsSlivers);
        }
    }

    /// <summary>What is left from a time on, on new nodes.</summary>
    public readonly ThrustProfile From(double startS, int nodeCount)
    {
        ThrustProfile rest = this;
        double spent = (startS - StartS) / SpanS;
        rest.StartS = startS;
        rest.SpanS = EndS - startS;
        rest.NodeCount = nodeCount;
        for (int index = 0; index < nodeCount; index++)
        {
            rest.Nodes[index] = ControlsAt(spent + (1 - spent) * index / (nodeCount - 1));
        }

        for (int index = 0; index <= DriftIntervals; index++)
        {
            rest.Drifts[index] = DriftAt(spent + (1 - spent) * index / DriftIntervals);
        }

        return rest;
    }

    /// <summary>
    /// Widens arcs that the thruster would drop as too short. A dropped arc has no derivative, so a trim could not use it.
    /// </summary>
    public void WakeArcs(double leastShare, int firstNode)
    {
        for (int index = 2 * firstNode; index < 2 * NodeCount; index++)
        {
            int arc = index % 2 == 0 ? ArcControls.Perigee : ArcControls.Apogee;
            Vec3 vector = Nodes[index / 2].Vector(arc);
            Vec3 direction = vector.Length > 0 ? vector.Unit : new Vec3(1, 0, 0);
            Nodes[index / 2].SetVector(arc, vector.Length * Scale < leastShare ? direction * (leastShare / Scale) : vector);
        }
    }

    /// <summary>A transfer of least time as a guess for one that is given longer.</summary>
    public readonly ThrustProfile Stretched(double spanS)
    {
        ThrustProfile slower = this;
        slower.MinimisesTime = false;
        slower.SpanS = spanS;
        slower.Scale = Scale * SpanS / spanS * (1.05 / 1.4);
        return slower;
    }

    private static PatternArc ToArc(in Vec3 vector, double widthRad, in PatternArc before)
    {
        // The cut lies off the half turn, where an arc that reverses would sit and flip from side to side with rounding.
        const double CutRad = 0.3;
        double azimuthRad = Atan2(vector.Y, vector.X);
        azimuthRad += TwoPi * Round((before.AzimuthRad + CutRad - azimuthRad) / TwoPi);
        return new PatternArc(widthRad, azimuthRad, Atan2(vector.Z, Math.Sqrt(vector.X * vector.X + vector.Y * vector.Y)));
    }

    private static double KeptLength(in Vec3 vector, bool dropsSlivers) =>
        dropsSlivers ? Clamp(2 * vector.Length - 4 * Softness, 0, vector.Length) : vector.Length;

    private readonly Vec3 InFrame(in Vec3 vector) => Frame == ThrustFrame.Rtn ? new Vec3(-vector.Y, vector.X, vector.Z) : vector;

    /// <summary>
    /// The arcs' difference in the plane changes the eccentricity, so it turns with the apse line even if their centre does not.
    /// </summary>
    private readonly void GetVectors(in ArcControls controls, double apseFromNodeRad, out Vec3 perigee, out Vec3 apogee)
    {
        perigee = controls.Vector(ArcControls.Perigee);
        apogee = controls.Vector(ArcControls.Apogee);
        if (FollowsNodes && !HoldsAzimuth && apseFromNodeRad != 0)
        {
            Vec3 common = (perigee + apogee) * 0.5, difference = (perigee - apogee) * 0.5;
            new Phasor(apseFromNodeRad).Turn(difference.X, difference.Y, out double along, out double inward);
            perigee = common + new Vec3(along, inward, difference.Z);
            apogee = common - new Vec3(along, inward, difference.Z);
        }
    }

    [InlineArray(MaxNodes)]
    public struct NodeArray
    {
        private ArcControls _first;
    }

    [InlineArray(DriftIntervals + 1)]
    public struct DriftArray
    {
        private Drift _first;
    }
}
