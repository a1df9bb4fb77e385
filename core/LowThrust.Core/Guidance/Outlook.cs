using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>The orbit and the prices now, and how they will change over the next revolutions.</summary>
internal struct Outlook
{
    public ThrustFrame Frame;
    public double TimeS;
    public SlowElements Elements, Rates, Prices, PriceRates;

    /// <summary>The rates hold for this long, and nothing is decided further ahead.</summary>
    public double ValidForS;

    /// <summary>The solver's band of worth, and the time after which it does not fire.</summary>
    public double Band, UntilS;

    /// <summary>See <see cref="Stage.PlaceShare"/>.</summary>
    public double PlaceShare;

    /// <summary>Whether the end is as soon as the burns allow.</summary>
    public bool IsUrgent;

    /// <summary>See <see cref="PhaseLock"/>.</summary>
    public double LockPrice;

    /// <summary>At the floor, the gradient of the perigee's height: no thrust may go against it. Otherwise zero.</summary>
    public SlowElements Barrier;

    public readonly double PeriodS => TwoPi / Rates[Phase];

    /// <summary>Whether thrust is worth about the same all round the orbit.</summary>
    public readonly bool IsEven
    {
        get
        {
            const double MostSwing = 0.15;
            double swing = (2 * Prices.Eccentricity + Prices.SizeOf(Q1)) / Elements[Speed];
            return swing < (MostSwing - Elements.Eccentricity) * Math.Abs(Prices[Speed]);
        }
    }

    /// <summary>The first stages of a solved course.</summary>
    public static Outlook Along(in TransferProblem problem, ref Course course, in SlowElements prices, double validForS, double band)
    {
        Outlook outlook = Steady(problem, course[0].Start, prices);
        outlook.ValidForS = validForS;
        outlook.Band = band;
        outlook.PlaceShare = course[0].PlaceShare;
        int last = (int)Clamp(validForS / course[0].DurationS - 0.5, 0, course.Count - 1);
        double coveredS = 0;
        SlowElements change = default;
        for (int index = 0; index <= last; index++)
        {
            change.Add(course[index].Thrusted.Plus(course[index].Drift, course[index].DurationS), 1);
            coveredS += course[index].DurationS;
        }

        outlook.Rates = change.Times(1 / coveredS);
        outlook.Rates[Phase] = Drift.Secular(problem.Forces.Body, outlook.ElementsAt(outlook.TimeS + 0.5 * validForS))[Phase];
        outlook.PriceRates = course[last].Prices.Plus(prices, -1).Times(1 / (coveredS - 0.5 * course[last].DurationS));
        return outlook;
    }

    /// <summary>An orbit and prices that stay as they are for half a revolution.</summary>
    public static Outlook Steady(in TransferProblem problem, in SlowElements elements, in SlowElements prices) => new()
    {
        Frame = problem.Style.Frame,
        TimeS = problem.Start.TimeS,
        Elements = elements,
        Rates = Drift.Secular(problem.Forces.Body, elements),
        Prices = prices,
        ValidForS = 0.5 * elements.PeriodS(problem.MuKm3S2),
        Band = 1,
        PlaceShare = 1,
        UntilS = double.PositiveInfinity,
    };

    public readonly SlowElements ElementsAt(double timeS)
    {
        SlowElements elements = Elements;
        for (int part = 0; part < Length; part++)
        {
            elements[part] += Rates[part] * (part < Shape ? Min(timeS - TimeS, ValidForS) : timeS - TimeS);
        }

        return elements;
    }

    public readonly SlowElements PricesAt(double timeS) => Prices.Plus(PriceRates, Min(timeS - TimeS, ValidForS));

    /// <summary>On the frame's axes, in units of the circular speed.</summary>
    public readonly Vec3 VelocityChange(double fromS, double untilS)
    {
        Outlook frozen = this;
        frozen.Elements = ElementsAt(0.5 * (fromS + untilS));
        frozen.TimeS = 0.5 * (fromS + untilS);
        frozen.Rates = default;
        frozen.Rates[Phase] = Rates[Phase];
        frozen.SliceAt(fromS, out Slice from);
        frozen.SliceAt(untilS, out Slice until);
        return from[Speed] - until[Speed];
    }

    /// <returns>See <see cref="SlicedOrbit.Dwell"/>.</returns>
    public readonly double SliceAt(double timeS, out Slice slice)
    {
        SlowElements elements = ElementsAt(timeS);
        var orbit = new SlicedOrbit(elements, Frame);
        SinCos(orbit.EccentricRad(elements[Phase] - elements[Apse]), out double sin, out double cos);
        orbit.Cut(sin, cos, out slice);
        return orbit.Dwell(sin, cos);
    }
}
