using System.Text.Encodings.Web;
using System.Text.Json;
using XPath.Core.Model;
using XPath.Core.Model.Naming;
using XPath.Core.Resources;
using XPath.Core.Serialization;
using Xslt.Cli.Reports;
using Xslt.Cli.Shell;
using Xslt.Schematron;
using Xslt.Schematron.Checking;

namespace Xslt.Cli.Findings;

/// <summary>The reports of <c>validate</c> that are results, and go to standard output or a file.</summary>
internal static class FindingReports
{
    /// <summary>Writes one report for all inputs.</summary>
    public static void Write(string form, Verdict[] verdicts, Stream output)
    {
        Action<Verdict[], Stream> write = form switch
        {
            "json" => WriteJson,
            "junit" => WriteJUnit,
            _ => WriteText,
        };
        write(verdicts, output);
    }

    /// <summary>Whitespace counts within the text of a message, so nothing is indented there.</summary>
    public static void WriteSvrl(ValidationReport report, Stream output) => WriteXml(report.ToSvrl().Items, output);

    private static void WriteXml(Sequence document, Stream output)
    {
        SerializationParameters format = SerializationParameters.Default
            .With("indent", "yes", NamespaceScope.Empty)
            .With("omit-xml-declaration", "no", NamespaceScope.Empty)
            .With("suppress-indentation", $"Q{{{Schematron.Rules.Svrl.Namespace}}}text", NamespaceScope.Empty);
        Serializer serializer = Serializer.Create(format, new StreamBufferWriter(output));
        serializer.Write(document);
        serializer.Flush();
        output.WriteByte((byte)'\n');
    }

    private static string? FileOf(Finding finding) =>
        finding.Module is { } module ? WorkingFolder.Shorten(FileUris.Describe(module)) : null;

    private static string Describe(Finding finding, Verdict verdict) => string.Join("\n  ", [
        $"{FileOf(finding) ?? verdict.Name}{(finding.Line > 0 ? $":{finding.Line}:{finding.Column}" : "")}: "
            + $"{finding.Label}: {finding.Text}",
        .. finding.Diagnostics,
    ]);

    private static void WriteText(Verdict[] verdicts, Stream output)
    {
        using var writer = new StreamWriter(output, leaveOpen: true) { NewLine = "\n" };
        foreach (Verdict verdict in verdicts)
        {
            foreach (Finding finding in verdict.Findings)
                writer.WriteLine(((Report)Describe(finding, verdict)).Text);
        }
    }

    private static void WriteJson(Verdict[] verdicts, Stream output)
    {
        var format = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(output, format))
        {
            json.WriteStartObject();
            json.WriteBoolean("valid", verdicts.All(verdict => verdict.IsValid));
            json.WriteStartArray("inputs");
            foreach (Verdict verdict in verdicts)
            {
                json.WriteStartObject();
                json.WriteString("input", verdict.Name);
                json.WriteBoolean("valid", verdict.IsValid);
                json.WriteBoolean("checked", verdict.IsChecked);
                json.WriteStartArray("findings");
                foreach (Finding finding in verdict.Findings)
                    WriteFinding(finding, json);
                json.WriteEndArray();
                json.WriteEndObject();
                json.Flush();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        output.WriteByte((byte)'\n');
    }

    private static void WriteFinding(Finding finding, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("severity", finding.SeverityName);
        json.WriteString("id", finding.Id);
        json.WriteString("text", finding.Text);
        json.WriteString("path", finding.Path);
        json.WriteString("file", FileOf(finding));
        json.WriteNumber("line", finding.Line);
        json.WriteNumber("column", finding.Column);
        json.WriteString("test", finding.Test);
        json.WriteString("flag", finding.Flag);
        json.WriteString("role", finding.Role);
        json.WriteStartArray("diagnostics");
        foreach (string diagnostic in finding.Diagnostics)
            json.WriteStringValue(diagnostic);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>An input is a test case. Its errors are its one failure, and other findings its output.</summary>
    private static void WriteJUnit(Verdict[] verdicts, Stream output)
    {
        var xml = new ReportWriter();
        foreach (string element in (string[])["testsuites", "testsuite"])
        {
            xml.Start(element).With("name", "xslt40 validate").With("tests", $"{verdicts.Length}")
                .With("failures", $"{verdicts.Count(verdict => verdict is { IsChecked: true, IsValid: false })}")
                .With("errors", $"{verdicts.Count(verdict => !verdict.IsChecked)}");
        }
        foreach (Verdict verdict in verdicts)
        {
            xml.Start("testcase").With("classname", "validate").With("name", verdict.Name);
            ILookup<bool, Finding> byError = verdict.Findings.ToLookup(finding => finding.Severity == Severity.Error);
            if (byError[true].FirstOrDefault() is { } first)
            {
                xml.Start(verdict.IsChecked ? "failure" : "error").With("type", first.Id).With("message", first.Text)
                    .Text(Lines(byError[true])).End();
            }
            if (byError.Contains(false))
                xml.Start("system-out").Text(Lines(byError[false])).End();
            xml.End();

            string Lines(IEnumerable<Finding> findings) =>
                string.Join('\n', findings.Select(it => Describe(it, verdict)));
        }
        WriteXml(xml.End().End().Finish(), output);
    }
}
