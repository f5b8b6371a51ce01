using System.Xml;

namespace Xslt.Runtime;

/// <summary>What an <c>xsl:message</c>, or an <c>xsl:assert</c> that fails, has said.</summary>
public sealed class XsltMessage
{
    private readonly QName _code;
    private readonly Location? _location;

    internal XsltMessage(XdmValue content, QName code, bool terminates, Location? location) =>
        (Content, _code, Terminates, _location) = (content, code, terminates, location);

    /// <summary>Its content, as a document node.</summary>
    public XdmValue Content { get; }

    /// <summary>Its <c>error-code</c>, which by default is XTMM9000.</summary>
    public XmlQualifiedName Code => new(_code.Local, _code.Namespace);

    /// <summary>Whether it goes on to raise an error.</summary>
    public bool Terminates { get; }

    /// <summary>The URI of the module that has the instruction, if that has one.</summary>
    public string? Module => _location?.Module;

    /// <summary>The line of the instruction, counted from 1.</summary>
    public int Line => _location?.Line ?? 0;
}
