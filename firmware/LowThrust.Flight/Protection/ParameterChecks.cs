namespace LowThrust.Flight;

/// <summary>Reports parameters that are each in range, but that together with the plan blind or stop the board.</summary>
internal static class ParameterChecks
{
    /// <summary>The sensor's resolution.</summary>
    private const double LeastCurrentA = 0.001;

    /// <summary>A bus that falls by less from full to empty says nothing of the charge.</summary>
    private const double LeastBusFallV = 0.125;

    public static void Report(in Settings settings, in Thruster thruster, ref Outbox outbox)
    {
        // A flame-out is seen only within one burn, and a thruster with a minimum burn may never be given a longer one.
        double shortestBurnS = thruster.MinBurnS > 0 ? thruster.MinBurnS : thruster.MaxBurnS > 0 ? thruster.MaxBurnS : double.MaxValue;
        Under(settings.FlameOutS, Max(shortestBurnS, Parameters.Default(ParameterId.FlameOutS)), ParameterId.FlameOutS, ref outbox);

        // A burn is begun only if it ends before the fix expires.
        Over(settings.MaxFixAgeS, Readiness.FromColdS(thruster, thruster.MinBurnS), ParameterId.MaxFixAgeS, ref outbox);
        Over(settings.MaxBusV, settings.MinBusV + settings.BusHysteresisV, ParameterId.MaxBusV, ref outbox);
        Over(settings.MaxCurrentA, settings.MinCurrentA, ParameterId.MaxCurrentA, ref outbox);
        Under(settings.BusEmptyV, settings.BusFullV - LeastBusFallV, ParameterId.BusEmptyV, ref outbox);

        // A full bus must release the interlock. One that would trip it is a default that the operator has not had to set.
        if (settings.BusFullV >= settings.MinBusV || thruster.Power.HasBattery)
        {
            Under(settings.BusHysteresisV, settings.BusFullV - settings.MinBusV, ParameterId.BusHysteresisV, ref outbox);
        }

        // No current is ever under zero, so no flame-out would be seen.
        Over(settings.MinCurrentA, LeastCurrentA, ParameterId.MinCurrentA, ref outbox);
    }

    private static void Over(double value, double least, ParameterId id, ref Outbox outbox)
    {
        if (value < least)
        {
            outbox.Raise(new ParameterConflict { Parameter = id, Value = value, Limit = least });
        }
    }

    private static void Under(double value, double greatest, ParameterId id, ref Outbox outbox)
    {
        if (value > greatest)
        {
            outbox.Raise(new ParameterConflict { Parameter = id, Value = value, Limit = greatest });
        }
    }
}
