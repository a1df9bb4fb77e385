using System.Xml;
using System.Xml.Linq;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>One test case of a JUnit file. It passed unless it has a failure or was skipped.</summary>
internal sealed record JUnitCase(string Name, double Seconds, string? Failure, string? SkipReason, string Output);

/// <summary>The JUnit XML that CI servers read.</summary>
internal static class JUnit
{
    public static JUnitCase CaseOf(CaseResult result) => new(
        result.Case.Name,
        result.Seconds,
        result.Failed ? result.Reason : null,
        result.SkipReason,
        string.Join('\n', result.Checks.Select(check => $"{(check.Passed ? "ok" : "FAILED")} {check.Name}: {check.Detail}")));

    public static void Write(string path, string suiteName, IReadOnlyList<JUnitCase> cases)
    {
        XAttribute[] totals =
        [
            new("name", Legal(suiteName)),
            new("tests", cases.Count),
            new("failures", cases.Count(test => test.Failure is not null)),
            new("errors", 0),
            new("skipped", cases.Count(test => test.SkipReason is not null)),
            new("time", Math.Round(cases.Sum(test => test.Seconds), 3)),
        ];
        var suites = new XElement("testsuites", totals, new XElement("testsuite", totals, cases.Select(test => Element(test, suiteName))));
        OutputFile.WriteText(path, new XDocument(suites).Save);
    }

    private static XElement Element(JUnitCase test, string suiteName) => new(
        "testcase",
        new XAttribute("classname", Legal(suiteName)),
        new XAttribute("name", Legal(test.Name)),
        new XAttribute("time", Math.Round(test.Seconds, 3)),
        test.Failure is null ? null : new XElement("failure", new XAttribute("message", Legal(test.Failure)), Legal(test.Failure)),
        test.SkipReason is null ? null : new XElement("skipped", new XAttribute("message", test.SkipReason)),
        new XElement("system-out", Legal(test.Output)));

    /// <summary>A file's name may hold characters that XML cannot.</summary>
    private static string Legal(string text) => string.Concat(
        text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD"));
}
