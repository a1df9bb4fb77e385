using OxyPlot;

namespace LowThrust.Ground;

/// <summary>The colours of a report. Burns are orange and shadow is navy on every page.</summary>
public enum Ink
{
    Blue,
    Orange,
    Green,
    Purple,
    Red,
    Sky,
    Navy,
    Grey,
}

/// <summary>How a legend shows an entry.</summary>
internal enum Mark
{
    Line,
    Dashes,
    Dot,
    Area,
}

internal static class ReportStyle
{
    public const string Css = """
        * { box-sizing: border-box }
        body { margin: 0 auto; padding: 28px 24px; max-width: 1240px; background: #f4f6f9; color: #1c2533;
          font: 14px/1.45 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: anywhere }
        h1 { margin: 0; font-size: 24px } h2 { margin: 0; font-size: 15px }
        header p { margin: 2px 0 0 }
        header p, dt, small, figcaption, li, th { color: #566275 }
        dl { display: flex; flex-wrap: wrap; gap: 12px; margin: 18px 0 12px }
        dl div, figure, section { margin: 0; padding: 12px 16px; background: #fff; border: 1px solid #dfe4ec; border-radius: 8px }
        dl div { flex: 1 1 auto; min-width: 130px } dl:has(div:nth-child(7)) div { flex-basis: 22% }
        dt { font-size: 12px } dd { margin: 0; font-size: 21px; font-weight: 600 } small { font-size: 13px; font-weight: 400 }
        .passed dd { color: #00795a } .failed dd { color: #c0262d }
        aside { margin-bottom: 12px; padding: 8px 16px; background: #fff6e0; border: 1px solid #ecd9a8; border-radius: 8px }
        main { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 12px }
        figure, section { break-inside: avoid; overflow-x: auto } .wide { grid-column: 1 / -1 }
        svg { display: block; width: 100%; height: auto } svg text { font-family: inherit } svg image { image-rendering: pixelated }
        figcaption, ul { font-size: 12px }
        ul { display: flex; flex-wrap: wrap; gap: 0 16px; min-height: 18px; margin: 2px 0; padding: 0; list-style: none }
        i { display: inline-block; width: 16px; margin-right: 6px; vertical-align: middle }
        .line { border-top: 2px solid } .dashes { border-top: 2px dashed }
        .dot { width: 8px; border: 4px solid; border-radius: 50% } .area { width: 12px; border: 6px solid; border-radius: 2px }
        table { width: 100%; margin-top: 6px; border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: break-word }
        th, td { padding: 4px 16px 4px 0; border-bottom: 1px solid #e8ecf2; text-align: left } th { font-size: 12px }
        @media (max-width: 760px) { main { grid-template-columns: minmax(0, 1fr) } }
        """;

    public static OxyColor Text => OxyColor.Parse("#566275");

    public static OxyColor Grid => OxyColor.Parse("#e8ecf2");

    /// <summary>Dark to light, so that it reads in grey too.</summary>
    public static OxyPalette Heat => OxyPalettes.Viridis(128);

    public static string HexOf(Ink ink) => ink switch
    {
        Ink.Blue => "#1668b8",
        Ink.Orange => "#ee7d11",
        Ink.Green => "#009e73",
        Ink.Purple => "#a855a8",
        Ink.Red => "#c0262d",
        Ink.Sky => "#56b4e9",
        Ink.Navy => "#24304f",
        _ => "#aab4c3",
    };

    public static OxyColor ColorOf(Ink ink, byte opacity = 255) => OxyColor.FromAColor(opacity, OxyColor.Parse(HexOf(ink)));
}
