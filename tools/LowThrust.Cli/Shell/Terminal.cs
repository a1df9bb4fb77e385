using Spectre.Console;

namespace LowThrust.Cli;

internal static class Terminal
{
    public static bool IsInteractive(TextWriter writer) =>
        (writer == Console.Out && !Console.IsOutputRedirected) || (writer == Console.Error && !Console.IsErrorRedirected);

    /// <summary>Colour and wrapping on a terminal; plain, unbroken lines in a file or a pipe.</summary>
    public static IAnsiConsole On(TextWriter writer)
    {
        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer) };
        if (IsInteractive(writer))
        {
            settings.Interactive = InteractionSupport.Yes;
            return AnsiConsole.Create(settings);
        }

        settings.Ansi = AnsiSupport.No;
        settings.ColorSystem = ColorSystemSupport.NoColors;
        settings.Enrichment.UseDefaultEnrichers = false;
        IAnsiConsole console = AnsiConsole.Create(settings);
        console.Profile.Width = 1000;
        return console;
    }
}
