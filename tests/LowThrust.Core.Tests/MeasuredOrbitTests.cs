using System.Globalization;
using LowThrust.Ground;
using LowThrust.Reference;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace LowThrust.Core.Tests;

/// <summary>
/// Real satellites, predicted from the first state of their measured orbits by a scenario that a user would write. The orbits' licences
/// keep them out of this repository, so these tests are skipped where ../shared/real is absent.
/// </summary>
public class MeasuredOrbitTests
{
    private const string Sentinel = "mass_kg = 1000\narea_m2 = 20\ndrag_area_m2 = 9\n[forces]\ndrag = true\nf107 = 70\nut1_utc_s = -0.03";
    private const string Grace = "mass_kg = 490\narea_m2 = 1\n[forces]\ndrag = true\nf107 = 82";
    private const string BeiDou = "mass_kg = 1000\narea_m2 = 25\n[forces]\nut1_utc_s = -0.13";
    private const string Galileo = "mass_kg = 1000\narea_m2 = 26\n[forces]\nut1_utc_s = -0.13";

    [Theory]
    [InlineData("sentinel-3a", Sentinel, 1, 0.1, 0.1)]
    [InlineData("sentinel-3a", Sentinel, 7, 1, 0.2)]
    [InlineData("grace-a", Grace, 0.9, 0.5, 0.2)]
    [InlineData("beidou-c01", BeiDou, 7, 1.5, 0.5)]
    [InlineData("galileo-e14", Galileo, 7, 1.5, 0.5)]
    public void The_path_and_the_eclipses_are_foreseen(string name, string keys, double days, double withinKm, double withinS)
    {
        string path = Path.GetFullPath(Repository.PathOf($"../shared/real/{name}.oem"));
        Assert.SkipUnless(File.Exists(path), "The measured orbits are not beside the checkout.");
        Scenario scenario = ScenarioFile.Parse(FormattableString.Invariant($"""
            duration_days = {days}
            [orbit]
            file = '{path}'
            [spacecraft]
            {keys}
            gravity_degree = 20
            sun_moon = true
            srp = true
            shadow = "cone"
            """));
        var measured = new MeasuredOrbit(path, scenario.Epoch);
        Trajectory predicted = ScenarioRunner.Run(scenario);

        double[] timesS = [.. measured.TimesS.Where(timeS => timeS <= scenario.DurationS)];
        double MissKm(OrbitState state) => (state.Orbit.ToCartesian(1).PositionKm - measured.PositionKm(state.TimeS)).Length;
        double[] missesKm = [.. predicted.StatesAt(timesS).Select(MissKm)];
        double[] edgesS = [.. predicted.Eclipses.SelectMany(e => new[] { e.StartS, e.EndS }).Where(s => s > 0 && s < scenario.DurationS)];
        double[] measuredEdgesS = [.. measured.ShadowEdgesS(scenario.DurationS)];
        Assert.Equal(measuredEdgesS.Length, edgesS.Length);
        double lateS = edgesS.Zip(measuredEdgesS, (a, b) => Math.Abs(a - b)).DefaultIfEmpty().Max();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{name}, {days} days: {missesKm[^1]:F3} km, {missesKm.Max():F3} at worst; {edgesS.Length} edges within {lateS:F3} s");
        Assert.InRange(missesKm.Max(), 0, withinKm);
        Assert.InRange(lateS, 0, withinS);
    }

    /// <summary>The positions of an ephemeris, in GCRF, which is within a metre of EME2000 for each 10,000 km.</summary>
    private sealed class MeasuredOrbit
    {
        private const int Neighbours = 10;

        private readonly Epoch epoch;
        private readonly Vec3[] positionsKm;

        public MeasuredOrbit(string path, Epoch epoch)
        {
            string[][] rows = [.. File.ReadLines(path).Where(line => line is ['2', ..]).Select(line => line.Split(' '))];
            static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
            this.epoch = epoch;
            TimesS = [.. rows.Select(row => Epoch.Parse(row[0]).SecondsSince(epoch))];
            positionsKm = [.. rows.Select(row => new Vec3(Number(row[1]), Number(row[2]), Number(row[3])))];
        }

        public double[] TimesS { get; }

        public Vec3 PositionKm(double timeS)
        {
            int found = Array.BinarySearch(TimesS, timeS);
            int first = Math.Clamp((found < 0 ? ~found : found) - Neighbours / 2, 0, TimesS.Length - Neighbours);
            Range near = first..(first + Neighbours);
            double At(Func<Vec3, double> part) => Interpolate.Polynomial(TimesS[near], positionsKm[near].Select(part)).Interpolate(timeS);
            return new Vec3(At(km => km.X), At(km => km.Y), At(km => km.Z));
        }

        /// <summary>Where the limbs of the Earth, as a sphere, and of the reference's Sun touch.</summary>
        public IEnumerable<double> ShadowEdgesS(double endS)
        {
            double ClearanceRad(double timeS)
            {
                Vec3 downKm = -PositionKm(timeS), sunKm = ReferenceSky.SunKm(ReferenceBody.Earth, epoch.TtS + timeS).ToCore() + downKm;
                return Math.Acos(downKm.Unit.Dot(sunKm.Unit))
                    - Math.Asin(Body.Earth.RadiusKm / downKm.Length) - Math.Asin(Body.Sun.RadiusKm / sunKm.Length);
            }

            IReadOnlyList<double> gridS = Trajectory.EvenTimesS(0, endS, 120);
            return gridS.Zip(gridS.Skip(1))
                .Where(step => ClearanceRad(step.First) * ClearanceRad(step.Second) < 0)
                .Select(step => Brent.FindRoot(ClearanceRad, step.First, step.Second, 1e-7));
        }
    }
}
