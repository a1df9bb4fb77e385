using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>The filter's scales and their standard deviations, which the operator can read and set as parameters.</summary>
internal static class FilterParameters
{
    private const int None = -1;

    public static bool Holds(ParameterId id) => StateOf(id) != None;

    public static double Read(in OrbitFilter filter, ParameterId id)
    {
        double value = IsSigma(id) ? filter.Covariance.Sigma(StateOf(id)) : filter.Scale(StateOf(id));
        return Parameters.Limit(id, value, fallback: Parameters.Default(id));
    }

    /// <summary>A value from outside owes nothing to the fixes, so the scale's error no longer depends on the orbit's.</summary>
    public static void Write(ref OrbitFilter filter, ParameterId id, double value)
    {
        int state = StateOf(id);
        filter.SetScale(state, IsSigma(id) ? filter.Scale(state) : value, IsSigma(id) ? value : filter.Covariance.Sigma(state));
    }

    private static bool IsSigma(ParameterId id) =>
        id is ParameterId.ThrustScaleSigma or ParameterId.DragScaleSigma or ParameterId.SunlightScaleSigma;

    private static int StateOf(ParameterId id) => id switch
    {
        ParameterId.ThrustScale or ParameterId.ThrustScaleSigma => ErrorState.Thrust,
        ParameterId.DragScale or ParameterId.DragScaleSigma => ErrorState.Drag,
        ParameterId.SunlightScale or ParameterId.SunlightScaleSigma => ErrorState.Sunlight,
        _ => None,
    };
}
