using CsCheck;

namespace LowThrust.Ground.Tests;

/// <summary>Seeded cuts and insertions in a good file.</summary>
internal static class Damage
{
    private static readonly string[] Scraps =
    [
        "", "", "\n", " ", "=", "[", "]", "[[", "{", "}", "\"", "'", "<", ">", "&", "/", "#", ",", ".", "-", ":", "T", "\\", "é", "\u0001",
        "0", "9", "60", "e308", "e-320", "nan", "inf", "99999999999999999999999999999999",
    ];

    /// <summary>Requires that reading ends normally or in an <see cref="InputException"/>, and that both happen.</summary>
    public static void Check(string text, Action<string> read)
    {
        int cases = int.TryParse(Environment.GetEnvironmentVariable("LOWTHRUST_DAMAGE_CASES"), out int asked) ? asked : 1500, refused = 0;
        Gen<string> anyScrap = Gen.Int[0, Scraps.Length - 1].Select(index => Scraps[index]);
        Gen.Select(Gen.Int[0, text.Length], Gen.Int[0, 4], anyScrap).Array[1, 3].Check(cases, edits =>
        {
            string damaged = text;
            foreach ((int at, int cut, string scrap) in edits)
            {
                damaged = damaged[..Math.Min(at, damaged.Length)] + scrap + damaged[Math.Min(at + cut, damaged.Length)..];
            }

            try
            {
                read(damaged);
            }
            catch (InputException)
            {
                refused++;
            }
        });
        Assert.InRange(refused, 1, cases - 1);
    }
}
