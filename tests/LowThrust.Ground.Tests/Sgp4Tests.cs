using LowThrust.Core;

namespace LowThrust.Ground.Tests;

public class Sgp4Tests
{
    /// <summary>
    /// The last state of verification cases in Vallado, Crawford, Hujsak and Kelso, "Revisiting Spacetrack Report #3": one for each
    /// branch of the theory. The elements are n (rev/day), e, i, Ω, ω, M and B*; the state is in TEME, in km and km/s.
    /// </summary>
    [Theory]
    [InlineData("near the Earth", "2000-06-27T18:50:19.733568", 4320,
        new[] { 10.82419157, 0.1859667, 34.2682, 348.7242, 331.7664, 19.3264, 2.8098e-05 },
        new[] { -9060.473736, 4658.709525, 813.686732, -2.232832783, -4.110453490, -3.157345433 })]
    [InlineData("nearly circular", "2006-06-26T18:52:04.079712", 2880,
        new[] { 14.3547808, 8.84e-05, 98.4283, 247.6961, 88.1964, 271.9322, 3.594e-05 },
        new[] { 1788.423346, 1990.505310, -6640.593377, -2.074169091, -6.683381288, -2.562777776 })]
    [InlineData("perigee under 220 km", "2006-06-26T06:53:44.456640", 1440,
        new[] { 15.73823839, 0.0202579, 51.5595, 213.7903, 95.2503, 267.901, 0.0013334 },
        new[] { -2629.550114, 3400.980402, -5344.382171, -6.368548448, -3.998963509, 0.577253064 })]
    [InlineData("perigee under 156 km", "2006-06-16T05:13:45.407424", 1440,
        new[] { 16.47856722, 0.002487, 64.9977, 345.613, 260.7578, 99.959, 0.00018678 },
        new[] { -4527.908718, -723.291990, -4527.446083, 5.121674217, -3.909895427, -4.500218556 })]
    [InlineData("deep space, perigee under 98 km", "2006-05-31T16:10:47.226144", 1440,
        new[] { 4.88511875, 0.5596327, 62.0906, 295.0239, 245.1593, 47.969, 0.00018784 },
        new[] { -984.620351, -5187.034808, -5745.595941, 4.340271916, -7.266811354, 1.777668888 })]
    [InlineData("half a day, no resonance", "2006-06-24T13:41:49.461504", 1440,
        new[] { 2.00562768, 0.0048506, 54.7298, 324.8098, 266.264, 93.1663, 0.0001 },
        new[] { 22002.200746, -14879.725956, 774.328271, 1.191573619, 1.894561165, 3.159953047 })]
    [InlineData("half a day, e under 0.65", "2006-06-23T20:35:47.504544", 2880,
        new[] { 2.05657553, 0.5602877, 68.4714, 236.1303, 123.7484, 302.5767, 0.0001 },
        new[] { 43.693053, -8145.902992, 11634.570799, 3.780661682, 5.105315423, 0.714401345 })]
    [InlineData("half a day, e under 0.7", "2006-06-25T07:58:18.143616", 2880,
        new[] { 2.00491383, 0.6877146, 64.1586, 279.0717, 264.7651, 20.2257, 0.00011873 },
        new[] { 3417.209316, -16038.795107, 1894.749341, 2.585515864, -2.596818146, 4.456882556 })]
    [InlineData("half a day, e under 0.715", "2006-06-25T13:28:40.058400", 2880,
        new[] { 2.00813614, 0.7069051, 64.5968, 349.3786, 270.0229, 16.332, 0.0001 },
        new[] { 15500.534451, -1332.909810, 3419.723153, 2.960917974, 1.758331634, 4.813698638 })]
    [InlineData("half a day, e over 0.715", "2006-06-25T13:25:05.468448", 2880,
        new[] { 1.96679808, 0.7541712, 63.5035, 354.4452, 253.3264, 18.7754, 0.00029868 },
        new[] { -7331.650067, -604.173234, -2723.510146, 6.168997265, -3.634011554, -5.963531682 })]
    [InlineData("one day, backward", "2005-05-28T19:03:37.089792", -720,
        new[] { 1.16186785, 0.0270971, 9.4958, 313.175, 327.5225, 30.8097, 0 },
        new[] { -8535.815982, 38171.790739, 3331.003113, -3.043839958, -0.644462527, -0.445808894 })]
    [InlineData("one day, inclination through zero", "2006-06-25T11:12:14.455008", 1440,
        new[] { 1.00270176, 3.35e-05, 0.0019, 286.9433, 13.7918, 55.6504, 0.0001 },
        new[] { 42119.962635, -1925.775673, -0.198274, 0.140521206, 3.071541613, 0.000179561 })]
    [InlineData("Lyddane, node through zero", "2006-06-20T18:22:06.640032", 720,
        new[] { 4.47796565, 0.5782022, 6.9327, 0.2849, 274.4436, 25.2425, 0.0012956 },
        new[] { 7140.419459, 20539.254853, 2501.214694, -2.293173684, 2.333507912, 0.282716311 })]
    [InlineData("e = 0.97", "1994-11-01T11:59:59.999136", 1600,
        new[] { 0.07309491, 0.9728298, 28.749, 2.372, 30.436, 1.35, 0.0001 },
        new[] { -200638.829862, -82484.149699, -39488.343314, -1.186748462, -0.665472422, -0.337037582 })]
    public void The_published_states_are_met_to_a_centimetre(string branch, string utc, double minutes, double[] set, double[] state)
    {
        CartesianState? found = new Sgp4(Elements(utc, set)).StateAt(minutes);
        Assert.True(found.HasValue, branch);
        Samples.AssertNear(new(new(state[0], state[1], state[2]), new(state[3], state[4], state[5])), found.Value, 0.01, 1e-5);
    }

    // The paper's sub-orbital case, whose last state is at 50 minutes.
    [Fact]
    public void An_object_that_has_decayed_has_no_state()
    {
        double[] set = [16.46015938, 0.0303955, 96.4736, 157.9986, 244.0492, 110.6523, 2.4476e-4];
        var sgp4 = new Sgp4(Elements("2005-11-29T00:28:58.939104", set));
        Assert.Equal((true, false), (sgp4.StateAt(50).HasValue, sgp4.StateAt(55).HasValue));
    }

    private static Sgp4Elements Elements(string utc, double[] set)
    {
        double[] rad = Array.ConvertAll(set, degrees => degrees * PortableMath.RadPerDeg);
        return new Sgp4Elements(Epoch.Parse(utc), set[0] * Math.Tau / 1440, set[1], rad[2], rad[3], rad[4], rad[5], set[6]);
    }
}
