using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Instructions;

/// <summary>The values of <c>xsl:variable</c>, <c>xsl:param</c> and <c>xsl:with-param</c> (XSLT 4.0 §9.3).</summary>
internal static class Bindings
{
    /// <summary>Whether the content of the element becomes a temporary tree.</summary>
    public static bool MakesDocument(Element element) =>
        element.Find("select") is null && element.Find("as") is null
        && element.Children.Count > 0 && !element.Children.Exists(IsDisqualifying);

    /// <summary>The type of the value where there is no <c>as</c> (§3.4.5.3).</summary>
    public static SequenceType ImplicitType(Element element)
    {
        if (MakesDocument(element))
            return NodeType.Of(NodeKind.Document).One;
        return element.HasSelectOrContent ? SequenceType.Any : AtomicType.String.One;
    }

    /// <summary>The value, coerced to the type after <c>as</c> with an error of the caller's choosing.</summary>
    public static Expr Value(BodyCompiler body, Element element, ErrorCode typeError = ErrorCode.XTTE0570)
    {
        SequenceType? type = element.DeclaredType();
        Expr value = body.SelectOrContent(element, ErrorCode.XTSE0620);
        body.Unit.Compilation.Bodies.Analyzer.Slips?.InspectValue(value);
        if (MakesDocument(element))
            value = NodeInstructions.Document(value, element, new(Preserves: true, null, null));
        else if (type is null && !element.HasSelectOrContent)
            value = new LiteralExpr("");
        if (element.Children.Count > 0)
            value = InTemporaryOutputState(value);
        value.At(element.Location);
        if (type is null)
            return value;
        return Coercions.To(value, type.Value, $"the value of ${element.Token("name")}", typeError);
    }

    public static Expr LocalValue(BodyCompiler body, Element variable)
    {
        if (variable.Flag("static") == true || variable.Find("visibility") is not null)
            throw variable.Error(ErrorCode.XTSE0090, "Only a global variable can be static or have a visibility");
        return variable.IsBroken ? LiteralExpr.Empty() : Value(body, variable);
    }

    /// <summary>
    /// Evaluates content where it cannot write a result document (§25.2). That costs nothing if it cannot try.
    /// </summary>
    public static Expr InTemporaryOutputState(Expr content)
    {
        var instruction = new InstructionBuilder("temporary") { Dependencies = Dependencies.None, OnlyWraps = true };
        Operand value = instruction.Add(content, OperandRole.Transmitted);
        return instruction.Finish(
            operands => operands[0].Type,
            link => link.ExprOf(value).DependsOn(Dependencies.HostState)
                && link.Linkage.Top.Package.Traits.AsksForOutputState
                ? new TemporaryOutput(link.Build(value))
                : link.Build(value)).At(content.Location);
    }

    /// <summary>With such a child the value is the items themselves, and no temporary tree (§9.4).</summary>
    private static bool IsDisqualifying(Content child) =>
        child is Element { IsXslt: true, Name.Local: "map" or "map-entry" or "array" or "array-member" or "select" };
}
