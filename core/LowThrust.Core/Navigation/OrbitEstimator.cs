namespace LowThrust.Core.Navigation;

internal enum FixVerdict
{
    /// <summary>There was no prediction to judge it by.</summary>
    First,
    Accepted,
    Rejected,

    /// <summary>It ends a run of rejected fixes that agree with each other, and they have replaced the prediction.</summary>
    RunAccepted,

    /// <summary>The same, where the run bears out the estimate that the run before had replaced.</summary>
    RunRestored,
}

/// <summary>When a fix is believed.</summary>
internal readonly struct FixRules(double gateSigmas, int runLength, double unmodelledMS2)
{
    public const double DefaultGateSigmas = 6, DefaultRunLength = 3, DefaultUnmodelledMS2 = 2e-6;

    public readonly double GateSigmas = gateSigmas, UnmodelledKmS2 = 1e-3 * unmodelledMS2;
    public readonly int RunLength = runLength;

    public static FixRules Default => new(DefaultGateSigmas, (int)DefaultRunLength, DefaultUnmodelledMS2);
}

/// <summary>
/// Decides which fixes to believe. A fix that the trusted filter rejects starts a challenger, which takes over once enough fixes in a row
/// agree with it alone. So the estimate ignores wild fixes, and still recovers from a wrong start or a burn that it was not told of.
/// The filter that loses is the challenger for a revolution, in case it was the receiver that went wrong.
/// </summary>
internal struct OrbitEstimator
{
    /// <summary>An estimate older than this can no longer judge a fix, and would take long to carry forward.</summary>
    private const double MaxRevolutions = 500;

    /// <summary>The challenger allows for this many times the unmodelled force, or for half the thruster's if that is more.</summary>
    private const double ChallengerAllowance = 30;

    /// <summary>So many fixes in a row that agree with nothing are no longer wild: the receiver is noisier than it states.</summary>
    private const int StraysOfNoise = 3;

    public OrbitFilter Trusted;

    private OrbitFilter _challenger;
    private ReceiverNoise _position, _velocity;
    private int _strays;
    private bool _isUsable;

    /// <summary>The challenger is the filter that was last trusted, and is kept until this time.</summary>
    private bool _isDeposed;
    private double _deposedUntilS;

    /// <summary>Rejected fixes in a row that agree with each other.</summary>
    public int RunLength { get; private set; }

    /// <summary>The orbit rests on more than one fix.</summary>
    public bool IsConfirmed { get; private set; }

    /// <summary>A fix has been taken since the start, and none has since put the orbit in doubt.</summary>
    public readonly bool IsUsable => _isUsable && Trusted.HasOrbit;

    /// <summary>How many times worse than they state the fixes have proved, in position and in velocity.</summary>
    public readonly double PositionNoiseFactor => _position.Factor;

    public readonly double VelocityNoiseFactor => _velocity.Factor;

    /// <summary>How far the filter that is furthest behind has come. No fix can be older than <see cref="LatestS"/>.</summary>
    public readonly double EarliestS =>
        Min(Trusted.HasOrbit ? Trusted.State.TimeS : double.MaxValue, _challenger.HasOrbit ? _challenger.State.TimeS : double.MaxValue);

    public readonly double LatestS =>
        Max(Trusted.HasOrbit ? Trusted.State.TimeS : double.MinValue, _challenger.HasOrbit ? _challenger.State.TimeS : double.MinValue);

    /// <summary>Keeps only what was learnt of the forces.</summary>
    public void ForgetOrbit() => Trusted.HasOrbit = _challenger.HasOrbit = IsConfirmed = _isUsable = false;

    /// <summary>For when the forces change, and the challenger's scales would be of the old ones.</summary>
    public void DropChallenger() => _challenger.HasOrbit = false;

    /// <summary>The clock has moved under the orbit, so one fix against it is enough to doubt it, or even the lack of one for it.</summary>
    public void DoubtTime(bool needsFix)
    {
        IsConfirmed = false;
        _isUsable &= !needsFix;
    }

    public void DoubtThrust() => Trusted.ThrustIsUnknown = _challenger.ThrustIsUnknown = true;

    /// <summary>One step of the filter that is furthest behind. Returns how the trusted one failed, if it did.</summary>
    /// <param name="model">The forces.</param>
    /// <param name="thrust">What acts from <see cref="EarliestS"/>.</param>
    /// <param name="changeS">When that thrust ends.</param>
    /// <param name="toS">The time to reach in the end.</param>
    public Status Advance<TLanes>(in NavigationModel model, in Thrust thrust, double changeS, double toS)
        where TLanes : struct, ILanes
    {
        bool isTrusted = Trusted.HasOrbit && Trusted.State.TimeS == EarliestS;
        ref OrbitFilter filter = ref isTrusted ? ref Trusted : ref _challenger;
        filter.HasOrbit &= toS - filter.State.TimeS < MaxRevolutions * filter.State.Orbit.PeriodS(model.Planned.Body.MuKm3S2);
        Status status = filter.HasOrbit ? filter.Advance<TLanes>(model, thrust, Min(changeS, toS)) : Status.Done;
        if (status != Status.Done)
        {
            filter.DoubtScales();
        }

        return isTrusted ? status : Status.Done;
    }

    /// <summary>Judges a fix to whose time the filters have been advanced. The mass is the spacecraft's at that time.</summary>
    public FixVerdict Judge(in NavigationModel model, in Fix stated, in FixRules rules, double massKg, out Innovation innovation)
    {
        Fix fix = stated.Worsened(_position.Factor, _velocity.Factor);
        Trusted.State.MassKg = _challenger.State.MassKg = massKg;
        if (!Trusted.HasOrbit)
        {
            innovation = new Innovation { IsTelling = true };
            Trusted.Start(model, fix, massKg);
            _isDeposed = false;
            Believe(isConfirmed: false);
            return FixVerdict.First;
        }

        bool couldTest = !Trusted.ThrustIsUnknown;
        double limit = Trusted.NoiseFactorLimit(model.Planned.Body, agreesWithNothing: false);
        bool isTaken = Trusted.TryTake(model, fix, rules.GateSigmas, rules.UnmodelledKmS2, out innovation);
        if (isTaken && innovation.IsTelling)
        {
            _position.Learn(innovation.PositionScatter, limit);
            _velocity.Learn(innovation.VelocityScatter, limit);
            Believe(couldTest);
        }

        return isTaken ? FixVerdict.Accepted : Challenge(model, fix, rules, massKg, ref innovation);
    }

    private FixVerdict Challenge(in NavigationModel model, in Fix fix, in FixRules rules, double massKg, ref Innovation innovation)
    {
        double allowedKmS2 = Max(ChallengerAllowance * rules.UnmodelledKmS2, 0.5 * model.Thruster.AccelerationKmS2(massKg));
        innovation.PropellantKg = 0;
        Innovation agreement = innovation;
        if (_challenger.HasOrbit && _challenger.TryTake(model, fix, rules.GateSigmas, allowedKmS2, out agreement))
        {
            RunLength += agreement.IsTelling ? 1 : 0;
        }
        else
        {
            _strays = _strays < StraysOfNoise ? _strays + 1 : _strays;
            if (_strays == StraysOfNoise)
            {
                double limit = _challenger.NoiseFactorLimit(model.Planned.Body, agreesWithNothing: true);
                _position.Learn(agreement.PositionSigmas.Dot(agreement.PositionSigmas), limit);
                _velocity.Learn(agreement.VelocitySigmas.Dot(agreement.VelocitySigmas), limit);
            }

            _challenger = Trusted;
            _challenger.DoubtScales();
            _challenger.Start(model, fix, massKg);
            _isDeposed = false;
            RunLength = 1;
        }

        if (RunLength < rules.RunLength)
        {
            // One fix against one, or two that agree against the prediction: either side may be right.
            _isUsable &= IsConfirmed && RunLength < 2;
            return FixVerdict.Rejected;
        }

        FixVerdict verdict = _isDeposed ? FixVerdict.RunRestored : FixVerdict.RunAccepted;
        OrbitFilter loser = Trusted;
        Trusted = _challenger;
        _challenger = loser;
        _isDeposed = IsConfirmed && !_isDeposed;
        _deposedUntilS = fix.TimeS + loser.State.Orbit.PeriodS(model.Planned.Body.MuKm3S2);
        Believe(isConfirmed: true);
        return verdict;
    }

    private void Believe(bool isConfirmed)
    {
        IsConfirmed = isConfirmed;
        _isUsable = true;
        _challenger.HasOrbit &= _isDeposed && Trusted.State.TimeS < _deposedUntilS;
        RunLength = _strays = 0;
    }

    /// <summary>How many times worse than it states a receiver is. It moves by fixed steps, so that one wild fix can do little.</summary>
    private struct ReceiverNoise
    {
        /// <summary>Three squares of honest errors sum to the second on average, and pass the others in one fix of 25 and of 85.</summary>
        private const double Tiny = 0.3, Typical = 3, Rare = 11;

        private const double Rise = 1.3, Fall = 0.97, Plunge = 0.85;

        private double _excess;

        public readonly double Factor => 1 + _excess;

        public void Learn(double squares, double limit)
        {
            double step = squares > Rare ? Rise : squares < Tiny ? Plunge : squares < Typical ? Fall : 1;
            _excess = Clamp(Factor * step, 1, Max(Factor, limit)) - 1;
        }
    }
}
