using XPath.Core.Functions.External;
using Xslt.Compiler.Syntax;

namespace Xslt.Compiler.Transforms;

/// <summary>The compiler, as the functions of a running stylesheet or query see it.</summary>
internal sealed class XsltProcessor : IXsltProcessor
{
    public bool HasElement(string localName) => SyntaxTable.Find(localName) is not null;
}
