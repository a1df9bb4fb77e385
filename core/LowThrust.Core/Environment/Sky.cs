using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>A vector that moves slowly, as a quartic in the days from some time.</summary>
internal struct SlowVector
{
    /// <summary>The positive roots of Chebyshev's fifth polynomial, in days.</summary>
    public const double Near = 0.5877852522924731, Far = 0.9510565162951535;

    public Vec3 Value, Rate, Square, Cube, Fourth;

    /// <summary>Takes the values at -Far, -Near, 0, Near and Far, and splits them into an even and an odd part.</summary>
    public static SlowVector Through(ReadOnlySpan<Vec3> values)
    {
        const double overSpread = 1 / (Far * Far - Near * Near);
        Vec3 nearOdd = (values[3] - values[1]) * (0.5 / Near), nearEven = (values[3] + values[1] - 2 * values[2]) * (0.5 / (Near * Near));
        Vec3 farOdd = (values[4] - values[0]) * (0.5 / Far), farEven = (values[4] + values[0] - 2 * values[2]) * (0.5 / (Far * Far));
        Vec3 cube = (farOdd - nearOdd) * overSpread, fourth = (farEven - nearEven) * overSpread;
        return new SlowVector
        {
            Value = values[2],
            Rate = nearOdd - cube * (Near * Near),
            Square = nearEven - fourth * (Near * Near),
            Cube = cube,
            Fourth = fourth,
        };
    }

    public readonly Vec3 At(double days)
    {
        LaneVec3<ScalarLane> at = At(new ScalarLane(days));
        return new Vec3(at.X.Value, at.Y.Value, at.Z.Value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly LaneVec3<T> At<T>(T days)
        where T : struct, ILane<T> => new(
        T.All(Value.X) + days * (T.All(Rate.X) + days * (T.All(Square.X) + days * (T.All(Cube.X) + days * T.All(Fourth.X)))),
        T.All(Value.Y) + days * (T.All(Rate.Y) + days * (T.All(Square.Y) + days * (T.All(Cube.Y) + days * T.All(Fourth.Y)))),
        T.All(Value.Z) + days * (T.All(Rate.Z) + days * (T.All(Square.Z) + days * (T.All(Cube.Z) + days * T.All(Fourth.Z)))));

    public readonly Vec3 PerDayAt(double days) => Rate + (2 * Square + (3 * Cube + Fourth * (4 * days)) * days) * days;
}

/// <summary>
/// The Sun, the other of the Earth and the Moon, and the pole, as polynomials in time, so that their series are summed five times a day
/// and not at every node. A day's polynomials follow the Moon to 0.4 km from the noon before that day to the noon after.
/// Only a model that <see cref="ForceModel.NeedsSky"/> has one.
/// </summary>
internal struct Sky
{
    /// <summary>An arc that starts at a time that the sky covers may last this long.</summary>
    public const double LongestArcS = 11 * 3600;

    /// <summary>Kept for this long past its day's ends, so that a search about an edge there does not fit it again and again.</summary>
    private const double OverlapS = 3600;

    private const double DayS = ErrorBudget.DayS;

    /// <summary>From the central body, in EME2000. The companion is the Moon about the Earth, and the Earth about the Moon.</summary>
    public SlowVector SunKm, CompanionKm;

    public SlowVector Pole;

    /// <summary>The time from which the days count.</summary>
    public double CentreS;

    /// <summary>The Earth's rotation angle then, about <see cref="Pole"/>.</summary>
    public double RotationRad;

    public bool IsSet;

    public readonly double Days(double timeS) => (timeS - CentreS) * (1 / DayS);

    /// <summary>Fits the polynomials for the day that holds a time, unless they cover it already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cover(in ForceModel model, double timeS)
    {
        if (!(IsSet && Math.Abs(timeS - CentreS) <= 0.5 * DayS + OverlapS))
        {
            Fit(model, (Floor(timeS / DayS) + 0.5) * DayS);
        }
    }

    /// <summary>For averaging: the sky at one time, moving on in a straight line at a share of its true pace, which may be zero.</summary>
    public void Hold(in ForceModel model, double timeS, double pace)
    {
        const double stepDays = 0.01;
        this = default;
        Start(model, timeS);
        Look(model, timeS, out SunKm.Value, out CompanionKm.Value, out Pole.Value);
        if (pace > 0 && model.ThirdBodies)
        {
            Look(model, timeS + stepDays * DayS, out Vec3 sunKm, out Vec3 companionKm, out _);
            SunKm.Rate = (sunKm - SunKm.Value) * (pace / stepDays);
            CompanionKm.Rate = (companionKm - CompanionKm.Value) * (pace / stepDays);
        }
    }

    /// <summary>Turns a sky that is held still from EME2000 to the axes of the model's equator.</summary>
    public void TurnToEquator(in ForceModel model)
    {
        if (model.HasTrueEquator)
        {
            Triad axes = model.EquatorAxes(CentreS);
            Vec3 greenwich = axes.Resolve(EarthOrientation.AboutPole(Pole.Value, RotationRad).X);
            RotationRad = Atan2(greenwich.Y, greenwich.X);
            SunKm.Value = axes.Resolve(SunKm.Value);
            CompanionKm.Value = axes.Resolve(CompanionKm.Value);
            Pole.Value = new Vec3(0, 0, 1);
        }
    }

    private static void Look(in ForceModel model, double timeS, out Vec3 sunKm, out Vec3 companionKm, out Vec3 pole)
    {
        sunKm = model.PreciseSunKm(timeS);
        companionKm = model.HasCompanion ? model.CompanionKm(timeS) : default;
        pole = Equator.Pole(model.Body.Name, model.EpochTtS + timeS);
    }

    private void Start(in ForceModel model, double centreS)
    {
        CentreS = centreS;
        RotationRad = EarthOrientation.RotationAngleRad(model.EpochTtS + centreS, model.Ut1LessUtcS);
        IsSet = true;
    }

    private void Fit(in ForceModel model, double centreS)
    {
        ReadOnlySpan<double> days = [-SlowVector.Far, -SlowVector.Near, 0, SlowVector.Near, SlowVector.Far];
        Span<Vec3> sunKm = stackalloc Vec3[5], companionKm = stackalloc Vec3[5], pole = stackalloc Vec3[5];
        for (int index = 0; index < days.Length; index++)
        {
            Look(model, centreS + days[index] * DayS, out sunKm[index], out companionKm[index], out pole[index]);
        }

        Start(model, centreS);
        SunKm = SlowVector.Through(sunKm);
        CompanionKm = SlowVector.Through(companionKm);
        Pole = SlowVector.Through(pole);
    }
}
