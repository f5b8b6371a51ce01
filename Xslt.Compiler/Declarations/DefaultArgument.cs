using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Functions;

namespace Xslt.Compiler.Declarations;

/// <summary>
/// The default value of a function parameter (XSLT 4.0 §10.3.2). One that refers to no component is compiled into each
/// call, where it gets the caller's default collation. Any other belongs to the function, since the caller may be in a
/// package that cannot see what it refers to.
/// </summary>
internal sealed class DefaultArgument(Element parameter)
{
    private (FunctionComponent Function, int Index) _owner;
    private bool? _standsAlone;

    private ErrorCode Mismatch => parameter.HasSelectOrContent ? ErrorCode.XTTE0600 : ErrorCode.XPTY0004;

    /// <summary>Null for a required parameter.</summary>
    public static DefaultArgument? Of(Element parameter)
    {
        ParameterElements.RefuseTunnel(parameter);
        if (parameter.Flag("required") == false)
            return new DefaultArgument(parameter);
        if (parameter.HasSelectOrContent)
            throw parameter.Error(ErrorCode.XTSE0760, "A function parameter with a default needs required=\"no\"");
        return null;
    }

    public void Attach(FunctionComponent function, int index) => _owner = (function, index);

    public Body Compile(CompilationUnit unit)
    {
        var body = new BodyCompiler(unit);
        return body.Finish(StandsAlone() ? For(parameter.Static) : Bindings.Value(body, parameter, Mismatch));
    }

    /// <summary>The argument for a call that gives none.</summary>
    public Expr For(StaticContext caller)
    {
        (FunctionComponent function, int index) = _owner;
        SequenceType type = function.Definition.Parameters[index].Type;
        if (!StandsAlone())
        {
            var parts = new DefaultArgumentParts(function, index);
            return new InstructionBuilder("default") { Dependencies = Dependencies.All, Parts = parts }
                .Finish(type, link => link.Linkage.Link(function).DefaultOf(index));
        }
        Expr value = Parse(parameter.Static with { DefaultCollation = caller.DefaultCollation });
        string role = $"the default value of ${parameter.Token("name")}";
        return Coercions.To(CurrentItem.Bind(value), type, role, Mismatch);
    }

    private Expr Parse(XsltContext context) => parameter.Find("select") is { } select
        ? ExpressionParser.Parse(select.Value, context, null, select.Location)
        : LiteralExpr.Empty().At(parameter.Location);

    private bool StandsAlone() =>
        _standsAlone ??= parameter.Children.Count == 0 && !RefersToComponent(Parse(parameter.Static));

    private bool RefersToComponent(Expr expr)
    {
        RunGuard.Descend();
        return expr is GlobalReference
            || (expr is NamedCallExpr { Name.Name: var name } && IsLinked(name))
            || Array.Exists(expr.Operands, RefersToComponent);
    }

    private bool IsLinked(QName function) => parameter.Static.Contents.Functions.ContainsKey(function)
        || function == XsltNames.Original
        || function.Local is "key" or "map-for-key" or "function-lookup" or "apply-templates"
            or "accumulator-before" or "accumulator-after";
}
