using System.Globalization;

namespace LowThrust.Conjunction.Tests;

internal sealed record PublishedRow(string File, double RadiusM, double Pc, double Tolerance, double? MonteCarloPc)
{
    /// <summary>The others were constructed as tests.</summary>
    public bool IsReal => char.IsDigit(File[0]);

    public Cdm Read() => CdmFile.Read(Repository.PublicCcsds($"cdm/{File}"), RadiusM);
}

internal static class Examples
{
    public const double Mu = 398600.4418, Deg = Math.PI / 180, DayS = 86400;

    public static Thruster Thruster => new() { ThrustN = 0.05, IspS = 1500, DryMassKg = 250 };

    public static Cdm Read(string name) => CdmFile.Read(Repository.PathOf($"examples/{name}"));

    public static string Text(string name) => File.ReadAllText(Repository.PathOf($"examples/{name}"));

    /// <summary>50 mN on 500 kg, with a day's notice.</summary>
    public static AvoidanceProblem Problem(Cdm cdm) => new(cdm, Thruster, 500, DayS, 1e-5);

    public static AvoidanceProblem Problem(string name) => Problem(Read(name));

    public static List<PublishedRow> Published() =>
    [
        .. File.ReadLines(Repository.PublicCcsds("cdm/expected.csv")).Skip(1).Select(line => line.Split(',')).Select(cells =>
            new PublishedRow(
                cells[0], Number(cells[1]), Number(cells[2]), Number(cells[3]), cells[4].Length > 0 ? Number(cells[4]) : null)),
    ];

    /// <summary>The crossing example's uncertainties on another orbit, with the other object's velocity turned about the radius.</summary>
    public static Cdm Crossing(KeplerianElements elements, double turnRad, double radialM = 20)
    {
        Cdm cdm = Read("crossing.cdm");
        CartesianState own = Orbit.From(elements).ToCartesian(Mu);
        Vec3 up = own.PositionKm.Unit, rising = up * up.Dot(own.VelocityKmS), level = own.VelocityKmS - rising;
        var other = new CartesianState(
            own.PositionKm + up * (1e-3 * radialM), rising + level * Math.Cos(turnRad) + up.Cross(level) * Math.Sin(turnRad));
        return cdm with { Primary = cdm.Primary with { State = own }, Secondary = cdm.Secondary with { State = other } };
    }

    public static void Note(string line) => TestContext.Current.TestOutputHelper?.WriteLine(line);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
