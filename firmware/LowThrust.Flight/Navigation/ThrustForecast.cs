using LowThrust.Core.Guidance;
using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>
/// The thrust that guidance has still to decide. It picks one burn at a time, so beyond that burn there is only its solved course: for each
/// stage, the share of the time spent firing and the change of the axis. The default expects no thrust.
/// </summary>
internal struct ThrustForecast
{
    /// <summary>The axis strays from the course by this share of what the thrust could do to it, as one standard deviation.</summary>
    private const double StrayShare = 0.08;

    /// <summary>And by this share of the drag, in a hold.</summary>
    private const double HoldStrayShare = 0.4;

    /// <summary>The course's change of shape and plane is left out, so they stray by this share.</summary>
    private const double AcrossShare = 0.2;

    /// <summary>Guidance seldom fires for less than this share of a revolution.</summary>
    private const double ShortBurnRevolutions = 0.05;

    private Stages _stages;
    private int _count;
    private double _fromS;

    /// <summary>In a hold, the share of the time that it takes to cancel drag. Guidance may do so early or late.</summary>
    private double _holdDuty;

    /// <summary>For guidance that has no course: it may fire all the time, and any way.</summary>
    public static ThrustForecast Unknown(double fromS)
    {
        var forecast = new ThrustForecast { _fromS = fromS, _count = 1 };
        forecast._stages[0] = new Part { UntilS = double.MaxValue, Duty = 0.5 / StrayShare };
        return forecast;
    }

    public static ThrustForecast Along(ref Course course, double fromS, double holdDuty)
    {
        var forecast = new ThrustForecast { _fromS = fromS, _count = course.Count, _holdDuty = holdDuty };
        for (int index = 0; index < course.Count; index++)
        {
            ref Stage stage = ref course[index];
            forecast._stages[index] = new Part
            {
                UntilS = index + 1 < course.Count ? course[index + 1].StartS : course.EndS,
                Duty = stage.FiringS / stage.DurationS,
                AxisPerS = -2 * stage.Thrusted[SlowElements.Speed] / (stage.Start[SlowElements.Speed] * stage.DurationS),
            };
        }

        return forecast;
    }

    /// <summary>Adds its part to the step that a filter has just taken from a time.</summary>
    public readonly void Apply(ref OrbitFilter filter, in NavigationModel model, double startS)
    {
        double endS = filter.State.TimeS, fromS = Max(startS, _fromS), axisChange = 0, firingS = 0, firedS = 0;
        if (_count == 0 || endS <= fromS)
        {
            return;
        }

        double stageStartS = _fromS;
        for (int index = 0; index < _count; index++)
        {
            ref readonly Part stage = ref _stages[index];
            double withinS = Max(0, Min(endS, stage.UntilS) - Max(fromS, stageStartS));
            axisChange += stage.AxisPerS * withinS;
            firingS += stage.Duty * withinS;
            firedS += stage.Duty * Max(0, Min(fromS, stage.UntilS) - stageStartS);
            stageStartS = Max(stageStartS, stage.UntilS);
        }

        // A hold goes on after its course.
        double accelerationKmS2 = model.Thruster.AccelerationKmS2(filter.State.MassKg);
        double perKmS = 2 * Math.Sqrt(filter.State.Orbit.SemiMajorAxisKm / model.Planned.Body.MuKm3S2);
        axisChange += perKmS * accelerationKmS2 * _holdDuty * Max(0, endS - Max(fromS, stageStartS));

        // The error grows with all the firing so far, and any revolution may hold one short burn that the course does not have.
        double periodS = filter.State.Orbit.PeriodS(model.Planned.Body.MuKm3S2);
        double burnS = Max(model.Thruster.MinBurnS, ShortBurnRevolutions * periodS);
        double strayS2 = Square(StrayShare) * (firingS * (2 * firedS + firingS + periodS) + burnS * burnS * (endS - fromS) / periodS);
        double holdS2 = Square(HoldStrayShare * _holdDuty) * (endS - fromS) * (endS + fromS - 2 * _fromS);
        double perS2 = Square(perKmS * accelerationKmS2), axis = perS2 * (strayS2 + holdS2);
        double across = perS2 * strayS2 * Square(AcrossShare / StrayShare);
        filter.Nudge(model.Planned.Body, axisChange, new ElementNoise { Axis = axis, Shape = across, Plane = across }, endS - fromS);
    }

    private struct Part
    {
        public double UntilS, Duty, AxisPerS;
    }

    [InlineArray(Course.MaxStages)]
    private struct Stages
    {
        private Part _first;
    }
}
