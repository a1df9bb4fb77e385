namespace LowThrust.Core.Guidance;

/// <summary>How much firing the pilot is after.</summary>
internal struct Demand
{
    /// <summary>In all that is left of the transfer.</summary>
    public double NeededS;

    /// <summary>A shorter burn is not worth lighting while it can still be put off.</summary>
    public double UsefulS;

    /// <summary>A coast would do, so only a useful burn is lit.</summary>
    public bool IsOptional;
}

/// <summary>
/// The solver says how much to fire as if the thruster could be throttled, and the picker says where a legal burn does most good.
/// This joins the two. What the solver wants and no burn has yet given is owed, and a burn is lit once enough is owed to be worth it.
/// </summary>
internal struct Dosage
{
    /// <summary>
    /// With this many revolutions to go, a burn may wait until half of all that is needed is owed. Nearer the end it waits less.
    /// </summary>
    private const double PatientRevolutions = 8;

    /// <summary>A burn that is owed all but this share is flown whole.</summary>
    private const double WholeShare = 0.98;

    private const double SliverS = 1e-3, MostArrears = 4;

    private double _owedS;

    /// <summary>Notes firing that was wanted while no burn was on offer.</summary>
    public void Owe(double firingS) => _owedS += firingS;

    /// <summary>How many useful burns are owed beyond the next.</summary>
    public readonly double Arrears(in Demand demand) => Clamp(Min(_owedS, demand.NeededS) / demand.UsefulS - 1, 0, MostArrears);

    public void OweAtLeast(double firingS) => _owedS = Max(_owedS, firingS);

    /// <summary>Shortens the burn on offer to what is owed. False if it is not to be lit.</summary>
    /// <param name="picker">Holds the slices.</param>
    /// <param name="outlook">Of the picker.</param>
    /// <param name="demand">The solver's.</param>
    /// <param name="shortestS">The least length, less what a burn that goes on has had.</param>
    /// <param name="continues">Whether the thruster is firing up to the start.</param>
    /// <param name="burn">Only its times count.</param>
    /// <param name="owedShare">Under one if even the shortest burn is too long.</param>
    public bool TryFit(
        in BurnPicker picker, in Outlook outlook, in Demand demand, double shortestS, bool continues, ref Burn burn, out double owedShare)
    {
        // Slices that the solver fires in full are never given up for the sake of weak ones between them.
        double offeredS = burn.EndS - burn.StartS, revolutions = (outlook.UntilS - outlook.TimeS) / outlook.PeriodS;
        _owedS = Clamp(_owedS, -demand.UsefulS, Max(outlook.PeriodS, 2 * demand.UsefulS)) + picker.Table.At(burn.EndS).WantedS;
        _owedS = Min(Max(_owedS, picker.Table.FullSpanS(burn.StartS, burn.EndS)), demand.NeededS);
        double leastS = demand.IsOptional
            ? Min(demand.UsefulS, Max(offeredS, shortestS))
            : Min(Min(demand.UsefulS, offeredS), 0.5 * demand.NeededS * Min(1, revolutions / PatientRevolutions));
        owedShare = continues || _owedS >= shortestS ? 1 : _owedS / shortestS;
        if (_owedS < Max((continues ? 1 - WholeShare : WholeShare) * leastS, SliverS))
        {
            return false;
        }

        double lengthS = Max(Min(_owedS, offeredS), shortestS);
        if (lengthS < WholeShare * offeredS || lengthS == demand.NeededS)
        {
            double startS = continues ? burn.StartS : picker.BestStartS(burn.StartS, burn.EndS, lengthS);
            burn = new Burn(startS, startS + lengthS, default);
        }

        return true;
    }

    public void Pay(double firingS) => _owedS -= firingS;
}
