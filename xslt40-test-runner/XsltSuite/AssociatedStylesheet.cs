using System.Text.RegularExpressions;
using XPath.Core.Diagnostics;
using XPath.Core.Functions.Nodes;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace TestRunner.XsltSuite;

/// <summary>Finds the stylesheet that a document names in an <c>xml-stylesheet</c> instruction.</summary>
internal static partial class AssociatedStylesheet
{
    /// <summary>A document that names none is its own stylesheet.</summary>
    public static Source Of(Source source, ResourceGate gate)
    {
        var options = new ReadOptions { TracksLocations = true, IsTrusted = true };
        Node document = source.ReadXml(source.Uri, gate, options, ErrorCode.FODC0002);
        foreach (Node child in document.Children)
        {
            if (child is not { Kind: NodeKind.ProcessingInstruction, Name.Local: "xml-stylesheet" }
                || child.StringValue.Contains("text/css", StringComparison.Ordinal))
            {
                continue;
            }
            string href = Href().Match(child.StringValue).Groups[1].Value;
            return href is ['#', .. var id]
                ? Source.FromValue(IdentifierFunctions.ElementWithId(document.Tree, id))
                : gate.Find(UriReference.Resolve(source.Uri, href), ErrorCode.XTSE0165);
        }
        return source;
    }

    [GeneratedRegex("""href\s*=\s*["']([^"']*)""")]
    private static partial Regex Href();
}
