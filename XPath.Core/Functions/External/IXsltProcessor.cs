using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax;

namespace XPath.Core.Functions.External;

/// <summary>What functions need of the XSLT compiler, which lies in a higher layer.</summary>
internal interface IXsltProcessor
{
    /// <summary>Its way to schemas. Asking for it loads the code for them.</summary>
    ISchemaProcessor Schemas { get; }

    /// <summary>That of the host of some code, or null.</summary>
    static IXsltProcessor? Of(StaticContext context) => (context as StandardContext)?.XsltProcessor;

    /// <summary>Whether the XSLT namespace has an element with a local name.</summary>
    bool HasElement(string localName);

    /// <summary>The result of a call of <c>fn:transform</c>.</summary>
    MapItem Transform(Call call);
}
