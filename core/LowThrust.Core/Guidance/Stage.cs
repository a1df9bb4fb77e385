using System.Runtime.CompilerServices;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// One stretch of the flight, on an orbit frozen at its middle. Up to a revolution long, it is the slices that are really flown; longer,
/// one revolution stands for all. At given prices a slice fires if it is worth its propellant. The throttle rises over a narrow band of
/// worth, as if it could be set, which makes the total a convex and smooth function of the prices.
/// </summary>
internal struct Stage
{
    private const int SlicesPerRevolution = 24, MaxSlices = SlicesPerRevolution + 2;

    /// <summary>The time and the elements at which the stage begins.</summary>
    public double StartS;

    /// <inheritdoc cref="StartS"/>
    public SlowElements Start;

    /// <summary>How the rates depend on the orbit, with the thrust held.</summary>
    public Jacobian Jacobian;

    /// <summary>The share of the stage spent firing on the course so far, which sets the mass of the later ones.</summary>
    public double Duty;

    /// <summary>The rates without thrust.</summary>
    public SlowElements Drift;

    /// <summary>The latest prices at the middle, and the change that thrust makes at them.</summary>
    public SlowElements Prices, Thrusted;

    public double DurationS, FiringS, AccelerationKmS2;

    /// <summary>The most that the thruster's limits let it fire.</summary>
    public double AllowedS;

    /// <summary>The share of each slice on which it counts. See <see cref="FiringLimits.PlaceShare"/>.</summary>
    public double PlaceShare;

    /// <summary>What a slice must be worth beyond its propellant, when there are more good slices than the limits allow.</summary>
    private double _premium;

    private SlicedOrbit _orbit;
    private Arc _first, _second;
    private double _secondsPerRad;
    private bool _isRationed, _holdsAzimuth;

    private readonly int SliceCount => _first.Slices + _second.Slices;

    /// <summary>Finds where thrust is possible, and how much of it.</summary>
    public void Prepare(in TransferProblem problem, in SlowElements middle, in FiringWindow window, double massKg)
    {
        double periodS = middle.PeriodS(problem.MuKm3S2), radPerS = Drift[Phase];
        double fromS = Max(StartS, window.FromS), untilS = Max(fromS, Min(StartS + DurationS, window.UntilS));
        SlowElements opening = middle;
        opening[Phase] = Start[Phase] + radPerS * (fromS - StartS);
        var night = new Night(problem, opening, StartS + 0.5 * DurationS);
        _orbit = new SlicedOrbit(middle, problem.Style.Frame);
        _holdsAzimuth = problem.Style.HoldsAzimuth;
        AccelerationKmS2 = problem.Thruster.AccelerationKmS2(massKg);

        double fromRad = opening[Phase], untilRad = fromRad + radPerS * (untilS - fromS), repeats = 1;
        if (untilRad - fromRad > TwoPi)
        {
            repeats = (untilRad - fromRad) / TwoPi;
            fromRad = night.Exists ? night.FromRad : middle[Apse];
            untilRad = fromRad + TwoPi;
        }

        double duskRad = night.Exists ? Clamp(night.FromRad, fromRad, untilRad) : untilRad;
        double dawnRad = night.Exists ? Clamp(night.UntilRad, fromRad, untilRad) : untilRad;
        double nextDuskRad = night.Exists ? Clamp(night.FromRad + TwoPi, dawnRad, untilRad) : untilRad;

        // What is left of the present daylight is no use if a burn does not fit.
        bool isCutShort = night.Exists && !problem.IsFiring && fromS == window.FromS && duskRad < untilRad;
        fromRad = isCutShort && duskRad - fromRad < radPerS * problem.Thruster.MinBurnS ? duskRad : fromRad;
        _first = new Arc(_orbit, fromRad - middle[Apse], duskRad - middle[Apse]);
        _second = new Arc(_orbit, dawnRad - middle[Apse], nextDuskRad - middle[Apse]);

        // The last burn needs no rest after it, which counts for much in a short flight.
        var limits = new FiringLimits(problem.Thruster, periodS, night);
        double share = limits.FiringShare(), openRad = duskRad - fromRad + nextDuskRad - dawnRad;
        double credit = 1 + (share > 0 ? limits.RestS(limits.FullBurnS) / (window.UntilS - window.FromS) : 0);
        bool isLimited = share < 0.99 * night.OpenShare;
        PlaceShare = isLimited && share > 0 ? Min(1, credit * limits.PlaceShare(share)) : 1;
        _secondsPerRad = PlaceShare * repeats / radPerS;
        double openS = _secondsPerRad * openRad;
        AllowedS = isLimited ? Min(openS, window.TrustedShare * share * credit * (untilS - fromS)) : openS;
        AllowedS *= 1 - problem.Goal.SpareShare;
        _isRationed = AllowedS < openS;
    }

    /// <summary>Fires the slices that pay at <see cref="Prices"/>.</summary>
    public void Respond(double band, out Response response)
    {
        _premium = _isRationed ? Premium(band) : 0;
        response = default;
        Thrusted = default;
        FiringS = 0;
        SlowElements marginal = default;
        double marginalWeight = 0;
        for (int index = 0; index < SliceCount; index++)
        {
            double seconds = Cut(index, out Slice slice, out _, out _), deltaVKmS = seconds * AccelerationKmS2;
            Vec3 primer = slice.Primer(Prices);
            double worth = primer.Length, throttle = Clamp((worth - 1 - _premium) / band, 0, 1);
            response.PeakWorth = Max(response.PeakWorth, worth);
            if (throttle == 0)
            {
                continue;
            }

            SlowElements effect = default;
            slice.AddEffect(ref effect, primer * (1 / worth));
            Thrusted.Add(effect, throttle * deltaVKmS);
            FiringS += throttle * seconds;
            response.ProfitKmS += throttle * deltaVKmS * (worth - 1 - _premium - 0.5 * band * throttle);

            // A change of prices turns the thrust, and within the band also moves the throttle.
            double turning = throttle * deltaVKmS / worth, throttling = throttle < 1 ? deltaVKmS / band : 0;
            response.AddCurvature(slice, turning, effect, throttling - turning);
            marginal.Add(effect, throttling);
            marginalWeight += throttling;
        }

        // With the firing time all used, what one slice gains another must give up.
        response.ProfitKmS += _premium * AllowedS * AccelerationKmS2;
        if (_premium > 0 && marginalWeight > 0)
        {
            response.AddCurvature(default, 0, marginal, -1 / marginalWeight);
        }
    }

    /// <summary>The Jacobian of the thrust's rates, with each slice held at its time, its throttle and its direction.</summary>
    public readonly Jacobian ThrustJacobian(in SlowElements middle, ThrustFrame frame, double band)
    {
        Jacobian jacobian = default;
        NudgedOrbits nudged = default;
        for (int column = 0; column < Shape; column++)
        {
            nudged[column] = new SlicedOrbit(middle.Nudged(column), frame);
        }

        var plain = new SlicedOrbit(middle, frame);
        SlowElements change = default;
        for (int index = 0; index < SliceCount && FiringS > 0; index++)
        {
            double seconds = Cut(index, out Slice slice, out double sin, out double cos);
            Vec3 primer = slice.Primer(Prices);
            double worth = primer.Length, throttle = Clamp((worth - 1 - _premium) / band, 0, 1);
            if (throttle == 0)
            {
                continue;
            }

            Vec3 deltaVKmS = primer * (throttle * seconds * AccelerationKmS2 / worth);
            plain.Cut(sin, cos, out slice);
            slice.AddEffect(ref change, deltaVKmS);
            for (int column = 0; column < Shape; column++)
            {
                // Kepler's equation moves the eccentric longitude at which the same time falls.
                double shiftRad = Nudge * (column == P1 ? -cos : column == P2 ? sin : 0) / plain.Dwell(sin, cos);
                nudged[column].Cut(sin + shiftRad * cos, cos - shiftRad * sin, out slice);
                slice.AddEffect(ref jacobian[column], deltaVKmS);
            }
        }

        for (int column = 0; column < Shape; column++)
        {
            jacobian[column] = jacobian[column].Plus(change, -1).Times(1 / (middle.NudgeOf(column) * DurationS));
        }

        return jacobian;
    }

    /// <returns>The time that the slice stands for.</returns>
    private readonly double Cut(int index, out Slice slice, out double sin, out double cos)
    {
        bool isFirst = index < _first.Slices;
        Arc arc = isFirst ? _first : _second;
        SinCos(arc.FromRad + arc.StepRad * (index - (isFirst ? 0 : _first.Slices) + 0.5), out sin, out cos);
        _orbit.Cut(sin, cos, out slice);
        for (int part = 0; _holdsAzimuth && part < Steered; part++)
        {
            slice[part] = new Vec3(slice[part].X, 0, slice[part].Z);
        }

        return _secondsPerRad * arc.StepRad * _orbit.Dwell(sin, cos);
    }

    /// <summary>Firing time falls with the premium in straight pieces, so Newton's method in a bracket ends on the root.</summary>
    private readonly double Premium(double band)
    {
        const int MaxIterations = 40;
        Span<double> surplus = stackalloc double[MaxSlices], seconds = stackalloc double[MaxSlices];
        double low = 0, high = 0, premium = 0;
        for (int index = 0; index < SliceCount; index++)
        {
            seconds[index] = Cut(index, out Slice slice, out _, out _);
            surplus[index] = slice.Primer(Prices).Length - 1;
            high = Max(high, surplus[index]);
        }

        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            double excessS = -AllowedS, slope = 0;
            for (int index = 0; index < SliceCount; index++)
            {
                double throttle = (surplus[index] - premium) / band;
                excessS += Clamp(throttle, 0, 1) * seconds[index];
                slope += throttle is > 0 and < 1 ? seconds[index] / band : 0;
            }

            if (Math.Abs(excessS) <= 1e-9 * DurationS || (premium == 0 && excessS < 0))
            {
                break;
            }

            low = excessS > 0 ? premium : low;
            high = excessS > 0 ? high : premium;
            double next = iteration == 0 ? _premium : slope > 0 ? premium + excessS / slope : low;
            premium = next > low && next < high ? next : 0.5 * (low + high);
        }

        return premium;
    }

    /// <summary>Even slices of eccentric longitude between two mean longitudes.</summary>
    private readonly struct Arc
    {
        public readonly double FromRad, StepRad;
        public readonly int Slices;

        public Arc(in SlicedOrbit orbit, double fromMeanRad, double untilMeanRad)
        {
            if (untilMeanRad > fromMeanRad)
            {
                FromRad = orbit.EccentricRad(fromMeanRad);
                double widthRad = Min(TwoPi, orbit.EccentricRad(untilMeanRad) - FromRad);
                Slices = 1 + (int)(widthRad * (SlicesPerRevolution - 1e-6) / TwoPi);
                StepRad = widthRad / Slices;
            }
        }
    }

    [InlineArray(Shape)]
    private struct NudgedOrbits
    {
        private SlicedOrbit _first;
    }
}

/// <summary>When a course may fire, and the share of what the limits allow on which it may count.</summary>
internal readonly struct FiringWindow(double fromS, double untilS, double trustedShare)
{
    public readonly double FromS = fromS, UntilS = untilS, TrustedShare = trustedShare;
}
