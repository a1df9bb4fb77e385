using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>Reads [departure], [arrival] and [search], which state a search between planets.</summary>
internal static class SearchSections
{
    public const int MaxCells = 1_000_000;

    private const double UsualStepDays = 10;

    public static Func<Action<double>?, ShapeResult> Read(TomlSection root, DesignSetting setting, ShapeModel model)
    {
        if (model.Forces.Body.Name != BodyName.Sun || Math.Abs(model.MuKm3S2 / Body.Sun.MuKm3S2 - 1) > 1e-6)
        {
            throw root.Error("body", "planets orbit the Sun, with its own gravitational parameter", "Remove [body].");
        }

        TomlSection section = root.Section("search");
        int leastRevolutions = section.OptionalWhole("min_extra_revolutions", 0, ShapeFile.MaxRevolutions) ?? 0;
        var search = new PlanetSearch(
            model, ReadBody(root.Section("departure")), ReadBody(root.Section("arrival")), ReadDates(section), ReadFlights(section))
        {
            MinExtraRevolutions = leastRevolutions,
            MaxExtraRevolutions = section.OptionalWhole("max_extra_revolutions", leastRevolutions, ShapeFile.MaxRevolutions)
                ?? leastRevolutions + 2,
            IntermediateOrbits = ShapeFile.ReadIntermediateOrbits(root),
            MaxExcessKmS = section.OptionalNumber("max_excess_km_s", 0, 30) ?? 0,
        };
        Check(section, search);
        return progress => Solve(search, setting, progress);
    }

    private static ShapeResult Solve(PlanetSearch search, DesignSetting setting, Action<double>? progress)
    {
        Porkchop porkchop = search.Run(progress);
        return porkchop.Best is { } best && search.Realise(best) is { } design
            ? new ShapeResult(VerifiedDesign.Of(Epoch.FromTtS(best.DepartureTtS), setting, design.Trajectory), design.ArrayAreaM2, porkchop)
            : throw new NoAnswerException(
                "no_shape", "No date and flight time in the search has a shape. Widen the flight times or the revolutions.");
    }

    private static void Check(TomlSection section, PlanetSearch search)
    {
        long cells = (long)search.DepartureTtS.Count * search.DurationS.Count;
        if (cells > MaxCells)
        {
            throw section.Error(
                "departure_step_days", $"the table would have {cells} cells, and the limit is {MaxCells}", "Take longer steps.");
        }

        const string Cause = "the planets' elements hold only from 1800 to 2050";
        if (!search.From.Covers(search.DepartureTtS.Last))
        {
            throw section.Error("latest_departure", Cause, "Depart by the end of 2050.");
        }

        if (!search.To.Covers(search.DepartureTtS.Last + search.DurationS.Last))
        {
            throw section.Error("max_flight_days", Cause, "Arrive by the end of 2050.");
        }
    }

    private static SearchAxis ReadDates(TomlSection section)
    {
        Epoch earliest = section.Date("earliest_departure"), latest = section.OptionalDate("latest_departure") ?? earliest;
        return latest.TtS >= earliest.TtS
            ? SearchAxis.Spanning(earliest.TtS, latest.TtS, ReadStepS(section, "departure_step_days"))
            : throw section.Error("latest_departure", $"{latest} is before earliest_departure", "Swap them.");
    }

    private static SearchAxis ReadFlights(TomlSection section)
    {
        double shortestS = DesignSetting.ReadDurationS(section, "min_flight_days") ?? throw section.Missing("min_flight_days");
        double longestS = DesignSetting.ReadDurationS(section, "max_flight_days") ?? shortestS;
        return longestS >= shortestS
            ? SearchAxis.Spanning(shortestS, longestS, ReadStepS(section, "flight_step_days"))
            : throw section.Error("max_flight_days", "this is below min_flight_days", "Swap them.");
    }

    private static double ReadStepS(TomlSection section, string key) =>
        DesignSetting.ReadDurationS(section, key) ?? UsualStepDays * Scenario.DayS;

    private static SolarBody ReadBody(TomlSection section)
    {
        if (section.OptionalText("planet") is { } name)
        {
            string[] names = [.. SolarBody.Planets.Select(planet => planet.Name.ToLowerInvariant())];
            return SolarBody.Planets.FirstOrDefault(planet => planet.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw section.Error("planet", $"{InputException.Quote(name)} is not known", Spelling.Suggest(name, names));
        }

        double axisAu = section.OptionalNumber("a_au", 0.01, 600)
            ?? throw section.Missing("planet", $"Under [{section.Name}] name a planet, or give a small body's a_au and other elements.");
        double nodeDeg = AngleDeg("raan_deg"), perihelionDeg = nodeDeg + AngleDeg("argp_deg");
        var elements = new EclipticElements(
            axisAu, section.Number("e", 0, 0.999), section.Number("i_deg", 0, 180), perihelionDeg + AngleDeg("mean_anomaly_deg"),
            perihelionDeg, nodeDeg);
        return SolarBody.SmallBody(section.OptionalText("name") ?? "small body", elements, section.Date("epoch").TtS);

        double AngleDeg(string key) => section.Number(key, -720, 720);
    }
}
