using XPath.Core.Functions.Library;
using XPath.Core.Syntax;
using XPath.Core.Text.Numbering;
using Xslt.Runtime.Functions;
using Xslt.Runtime.Instructions;

namespace Xslt.Runtime.Components;

/// <summary>The static context of an expression in a stylesheet (XSLT 4.0 §5.3.1).</summary>
internal record XsltContext(Package Package) : StandardContext
{
    /// <summary>The effective version.</summary>
    public decimal Version { get; init; } = 4;

    /// <summary>Whether the code is within <c>xsl:merge-action</c>, and so can see the current merge group.</summary>
    public bool IsInMergeAction { get; init; }

    public override Expr? FindVariable(QName name) =>
        Package.Variables.GetValueOrDefault(name) is { } variable ? new GlobalReference(variable) : null;

    public override FunctionDefinition? FindFunction(QName name, int arity) =>
        Package.FindFunction(name, arity)?.Definition ?? XsltLibrary.Functions.Find(name, arity) ?? base.FindFunction(name, arity);

    public override ItemType? FindType(QName name) => Package.Types.GetValueOrDefault(name) ?? base.FindType(name);

    public override DecimalFormat? FindDecimalFormat(QName? name) =>
        name is null ? Package.UnnamedDecimalFormat : Package.DecimalFormats.GetValueOrDefault(name);

    /// <summary>XSLT 1.0 code may guard the call of an extension function with <c>function-available</c> (§24.2.2).</summary>
    public override Expr? DeferUnknownFunction(QName name, int arity) =>
        IsCompatible && name.Namespace is not ("" or XPath.Core.Model.Namespaces.Functions)
            ? Instruction.Failing(ErrorCode.XTDE1425, $"There is no function {name} with {arity} parameters")
            : null;
}
