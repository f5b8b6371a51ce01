using XPath.Core;
using Xslt.Schematron;

namespace Tests.Schematron;

/// <summary>Checks documents against rules that are given without the element around them.</summary>
internal static class Sch
{
    public const string Namespaces =
        """xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" """;

    /// <summary>The rules start on line 2.</summary>
    public static string Wrap(string rules, string attributes = "queryBinding='xslt3'") =>
        $"<schema {Namespaces} {attributes}>\n{rules}</schema>";

    public static string Rule(string context, string content) =>
        $"<pattern><rule context='{context}'>{content}</rule></pattern>";

    public static DocumentValidator Compile(string rules, ValidatorOptions options = null) =>
        DocumentValidator.Compile([Source.FromString(Wrap(rules))], options);

    public static IReadOnlyList<Finding> Findings(string rules, string xml) =>
        Compile(rules).Validate(Source.FromString(xml)).Findings;

    public static string Texts(this DocumentValidator validator, string xml) =>
        string.Join('|', validator.Validate(Source.FromString(xml)).Findings.Select(finding => finding.Text));

    public static string Query(this ValidationReport report, string expression) =>
        XPathQuery.Compile(expression).Evaluate(Source.FromValue(report.ToSvrl())).ToString();
}
