using XPath.Core.Syntax;
using Xslt.Runtime.Components;
using Xslt.Runtime.Functions;

namespace Xslt.Runtime.Dynamic;

/// <summary>
/// The static context of the target expression of <c>xsl:evaluate</c> (XSLT 4.0 §10.5.1). It has no global variables,
/// none of XSLT's own functions, and only the public functions of the stylesheet.
/// </summary>
internal sealed record TargetContext : StylesheetContext
{
    private readonly bool _isTrusted;

    public TargetContext(XsltContext site, bool isTrusted)
        : base((StylesheetContext)site)
    {
        _isTrusted = isTrusted;
        IsDynamic = true;
        Original = null;
        ElementNames = null;
        HostFunctions = isTrusted ? site.HostFunctions : null;
    }

    public override Expr? FindVariable(QName name) => null;

    public override FunctionDefinition? FindFunction(QName name, int arity)
    {
        if (Contents.FindFunction(name, arity) is { } function)
        {
            if (!Contents.Exposes(function))
                return null;
            return _isTrusted ? function.Definition : new TrustedFunction(function.Definition);
        }
        return XsltLibrary.Functions.Find(name, arity) is null || name.Local == "system-properties"
            ? base.FindFunction(name, arity)
            : null;
    }

    public override Expr? DeferUnknownFunction(QName name, int arity) => null;
}
