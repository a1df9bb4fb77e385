using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>Evenly spaced values that include both ends.</summary>
internal readonly record struct SearchAxis(double First, double Last, int Count)
{
    public double Step => Count > 1 ? (Last - First) / (Count - 1) : 0;

    public double this[int index] => First + Step * index;

    /// <summary>The coarsest axis whose step is at most this.</summary>
    public static SearchAxis Spanning(double first, double last, double maxStep) =>
        new(first, last, 1 + (int)Math.Min(int.MaxValue - 1, Math.Ceiling((last - first) / maxStep - 1e-6)));

    public double Clamp(double value) => Math.Clamp(value, First, Last);
}

/// <summary>Searches dates and flight times for a rendezvous between two bodies that orbit the Sun (Prinetto, 4.2).</summary>
internal sealed record PlanetSearch(ShapeModel Model, SolarBody From, SolarBody To, SearchAxis DepartureTtS, SearchAxis DurationS)
{
    private const int CellEvaluationsPerVariable = 20, PolishEvaluations = 400;

    /// <summary>A valley narrower than the grid ranks badly in the table, so many get one round before the best few get the rest.</summary>
    private const int ScoutedValleys = 100, PolishedValleys = 8, PolishRounds = 5;

    private const double SpacingStep = 0.5, ExcessStepShare = 0.1;

    public int MinExtraRevolutions { get; init; }

    public int MaxExtraRevolutions { get; init; }

    public int IntermediateOrbits { get; init; }

    public double MaxExcessKmS { get; init; }

    /// <summary>Cells and valleys are independent, so the result does not depend on the number of threads.</summary>
    public Porkchop Run(Action<double>? progress = null, int maxThreads = -1)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = maxThreads };
        var cells = new PorkchopCell[DepartureTtS.Count * DurationS.Count];
        int datesDone = 0;
        Parallel.For(0, DepartureTtS.Count, options, date =>
        {
            ShapeEvaluator evaluator = Model.NewEvaluator();
            for (int flight = 0; flight < DurationS.Count; flight++)
            {
                cells[date * DurationS.Count + flight] = SolveCell(evaluator, DepartureTtS[date], DurationS[flight]);
            }

            progress?.Invoke((double)Interlocked.Increment(ref datesDone) / DepartureTtS.Count);
        });

        PorkchopCell[] valleys = [.. cells.Where((_, index) => IsValley(cells, index)).OrderBy(cell => cell.Score).Take(ScoutedValleys)];
        Parallel.For(0, valleys.Length, options, valley => valleys[valley] = Polish(valleys[valley].Voyage, rounds: 1));
        valleys = [.. valleys.OrderBy(cell => cell.Score).Take(PolishedValleys)];
        Parallel.For(0, valleys.Length, options, valley => valleys[valley] = Polish(valleys[valley].Voyage, PolishRounds));
        return new Porkchop(this, cells, valleys.Length == 0 ? null : valleys.MinBy(cell => cell.Score).Voyage);
    }

    /// <summary>The shape of one voyage, or null if it has none.</summary>
    public ShapeDesign? Realise(in Voyage voyage)
    {
        (CartesianState start, CartesianState goal, ShapeLeg[] legs) = Lay(voyage);
        return Model.NewEvaluator().BulgeFor(legs, voyage.DurationS) is { } bulge ? Model.Realise(start, goal, legs, bulge) : null;
    }

    private (CartesianState Start, CartesianState Goal, ShapeLeg[] Legs) Lay(in Voyage voyage)
    {
        CartesianState home = From.StateAt(voyage.DepartureTtS), goal = To.StateAt(voyage.DepartureTtS + voyage.DurationS);
        var start = new CartesianState(home.PositionKm, home.VelocityKmS + home.ToInertial(ThrustFrame.Tnh, voyage.ExcessTnhKmS));
        int revolutions = 1 + voyage.ExtraRevolutions;
        return (start, goal, ShapeChain.Between(start, goal, Model.MuKm3S2, revolutions, IntermediateOrbits, voyage.Spacing));
    }

    private PorkchopCell Price(ShapeEvaluator evaluator, in Voyage voyage, bool sizeArray = false)
    {
        ShapeLeg[] legs = Lay(voyage).Legs;
        TransferCost? cost = evaluator.BulgeFor(legs, voyage.DurationS) is { } bulge ? evaluator.Price(legs, bulge, Model.Mass) : null;
        return new PorkchopCell(
            voyage, Model.Score(evaluator, cost), cost, sizeArray && cost != null ? evaluator.ArrayAreaM2(Model.SolarArray) : 0);
    }

    private PorkchopCell SolveCell(ShapeEvaluator evaluator, double departureTtS, double durationS)
    {
        Vec3 matching = MatchingExcessTnhKmS(departureTtS);
        Vec3[] launches = MaxExcessKmS > 0 ? [default, matching * 0.5, matching] : [default];
        PorkchopCell best = Enumerable.Range(MinExtraRevolutions, MaxExtraRevolutions - MinExtraRevolutions + 1)
            .SelectMany(
                revolutions => launches.Select(launch => Price(evaluator, new Voyage(departureTtS, durationS, revolutions, launch, 0))))
            .MinBy(cell => cell.Score);
        return best.Cost == null ? best : Price(evaluator, Improve(evaluator, best.Voyage, movesDates: false), sizeArray: true);
    }

    /// <summary>The launch that comes nearest to the velocity which the target has in the same direction from the Sun.</summary>
    private Vec3 MatchingExcessTnhKmS(double departureTtS)
    {
        CartesianState home = From.StateAt(departureTtS);
        var pair = OrbitPair.Of(home, To.StateAt(departureTtS), Model.MuKm3S2);
        CartesianState passing = pair.Between(1, pair.From.LongitudeRad).ToCartesian(Model.MuKm3S2);

        // Scaled to the radius at home, so that it gives the target's eccentricity there.
        Vec3 excess = passing.VelocityKmS * Math.Sqrt(passing.PositionKm.Length / home.PositionKm.Length) - home.VelocityKmS;
        Vec3 along = home.VelocityKmS.Unit, normal = home.PositionKm.Cross(along).Unit;
        return Limited(new Vec3(excess.Dot(along), excess.Dot(normal.Cross(along)), excess.Dot(normal)));
    }

    private Vec3 Limited(in Vec3 excessKmS) => excessKmS.Length > MaxExcessKmS ? excessKmS.Unit * MaxExcessKmS : excessKmS;

    private bool IsValley(PorkchopCell[] cells, int index)
    {
        (int date, int flight) = Math.DivRem(index, DurationS.Count);
        return cells[index].Cost != null
            && !(date > 0 && IsLower(-DurationS.Count)) && !(date < DepartureTtS.Count - 1 && IsLower(DurationS.Count))
            && !(flight > 0 && IsLower(-1)) && !(flight < DurationS.Count - 1 && IsLower(1));

        bool IsLower(int offset) => cells[index + offset].Score < cells[index].Score;
    }

    /// <summary>Restarts the simplex, which collapses early on a bound or in a narrow valley.</summary>
    private PorkchopCell Polish(Voyage voyage, int rounds)
    {
        ShapeEvaluator evaluator = Model.NewEvaluator();
        for (int round = 0; round < rounds; round++)
        {
            voyage = Improve(evaluator, voyage, movesDates: true, stepScale: -Math.Pow(-0.5, round + 1));
        }

        return Price(evaluator, voyage);
    }

    private Voyage Improve(ShapeEvaluator evaluator, Voyage start, bool movesDates, double stepScale = 1)
    {
        double excessStep = ExcessStepShare * MaxExcessKmS;
        double[] steps =
        [
            movesDates ? DepartureTtS.Step : 0, movesDates ? DurationS.Step : 0, excessStep, excessStep, excessStep,
            IntermediateOrbits > 0 ? SpacingStep : 0,
        ];
        int[] free = [.. Enumerable.Range(0, steps.Length).Where(variable => steps[variable] > 0)];
        return Moved(Simplex.Minimize(
            point => Price(evaluator, Moved(point)).Score,
            new double[free.Length],
            [.. free.Select(variable => stepScale * steps[variable])],
            movesDates ? PolishEvaluations : CellEvaluationsPerVariable * free.Length));

        Voyage Moved(double[] point)
        {
            Span<double> move = stackalloc double[steps.Length];
            for (int i = 0; i < free.Length; i++)
            {
                move[free[i]] = point[i];
            }

            return new Voyage(
                DepartureTtS.Clamp(start.DepartureTtS + move[0]),
                DurationS.Clamp(start.DurationS + move[1]),
                start.ExtraRevolutions,
                Limited(start.ExcessTnhKmS + new Vec3(move[2], move[3], move[4])),
                start.Spacing + move[5]);
        }
    }
}
