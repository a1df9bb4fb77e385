namespace LowThrust.Flight;

/// <summary>What the navigator has learnt of the forces. It outlasts a plan, and the operator can read and set it as parameters.</summary>
internal struct ForceEstimate
{
    /// <summary>The real thrust over the rated one.</summary>
    public double ThrustScale { get; private set; }

    /// <summary>Zero freezes the scale.</summary>
    public double ThrustScaleSigma { get; private set; }

    /// <summary>Any acceleration that the plan leaves out.</summary>
    public double UnmodelledMS2 { get; private set; }

    /// <summary>Takes only a number that it <see cref="Holds"/>. A value is kept within the parameter's range.</summary>
    public double this[ParameterId id]
    {
        readonly get => id == ParameterId.ThrustScale ? ThrustScale : id == ParameterId.ThrustScaleSigma ? ThrustScaleSigma : UnmodelledMS2;
        set
        {
            double limited = Parameters.Limit(id, value, fallback: this[id]);
            ThrustScale = id == ParameterId.ThrustScale ? limited : ThrustScale;
            ThrustScaleSigma = id == ParameterId.ThrustScaleSigma ? limited : ThrustScaleSigma;
            UnmodelledMS2 = id == ParameterId.UnmodelledMS2 ? limited : UnmodelledMS2;
        }
    }

    public static bool Holds(ParameterId id) => id is ParameterId.ThrustScale or ParameterId.ThrustScaleSigma or ParameterId.UnmodelledMS2;
}
