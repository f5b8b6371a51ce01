using System.Text.RegularExpressions;
using XPath.Core.Diagnostics;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace TestRunner.XmlSuite;

/// <summary>
/// A case of the XML conformance suite, as it applies to a parser that has namespaces and does not validate.
/// </summary>
internal sealed partial class XmlCase(XElement test)
{
    private const string Version11 = "<?xml version=\"1.1\"?>";

    private static readonly ReadOptions Reading = new() { Trust = DocumentTrust.Full, KeepsElementContentSpace = true };

    public string Name { get; } = (string)test.Attribute("ID")!;

    private string? Type => (string?)test.Attribute("TYPE");

    public Verdict Run()
    {
        if (WhyNotApplicable() is { } reason)
            return new Verdict(Status.Skip, reason);
        Node document;
        try
        {
            var gate = new ResourceGate(ResourcePolicy.LocalFiles, [], null);
            document = gate.ReadXml(UriOf("URI"), Reading, ErrorCode.FODC0002);
        }
        catch (ProcessingException e)
        {
            bool isIllFormed = e.InnerException is ProcessingException cause && cause.Is(ErrorCode.NotWellFormed);
            return Type == "not-wf" && isIllFormed ? Verdict.Pass : Verdict.Fail(e.Message);
        }
        if (Type == "not-wf")
            return Verdict.Fail("The document was accepted");
        return test.Attribute("OUTPUT") is null ? Verdict.Pass : Compare(document);
    }

    /// <summary>The second canonical form lists notations here, and the data model has none.</summary>
    [GeneratedRegex(@"<!DOCTYPE [^\[]*\[\n(<!NOTATION [^\n]*\n)*\]>\n")]
    private static partial Regex Notations { get; }

    private Verdict Compare(Node document)
    {
        string expected = Notations.Replace(File.ReadAllText(FileUris.ToPath(UriOf("OUTPUT"))!), "");
        bool isVersion11 = expected.StartsWith(Version11, StringComparison.Ordinal);
        string found = (isVersion11 ? Version11 : "") + new CanonicalForm(isVersion11).Of(document);
        return found == expected ? Verdict.Pass : Verdict.Fail($"Expected {expected}, but found {found}");
    }

    private string? WhyNotApplicable()
    {
        if (Type == "error")
            return "A parser need not report this error";
        if ((string?)test.Attribute("NAMESPACE") == "no" && Type != "not-wf")
            return "The document does not conform to XML namespaces";
        if ((string?)test.Attribute("EDITION") is { } editions && !editions.Contains('5'))
            return "The case is for earlier editions of XML 1.0";
        return null;
    }

    private string UriOf(string attribute) => UriReference.Resolve(test.BaseUri, (string)test.Attribute(attribute)!);
}
