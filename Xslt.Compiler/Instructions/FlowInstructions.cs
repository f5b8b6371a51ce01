using XPath.Core.Syntax;
using Xslt.Compiler.Modules;
using Xslt.Runtime.Instructions;
using Xslt.Runtime.Instructions.Flow;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles the instructions that choose, repeat and select (XSLT 4.0 §7, §8, §10.4).</summary>
internal static class FlowInstructions
{
    public static Expr Sequence(BodyCompiler body, Element element) =>
        Coercions.To(body.SelectOrContent(element), element.DeclaredType() ?? SequenceType.Any, "the value of xsl:sequence");

    public static Expr If(BodyCompiler body, Element element) => new ChooseExpr(
        body.XPath(element, "test")!,
        body.SelectOrContent(element, ErrorCode.XTSE0010, "then"),
        body.XPath(element, "else") ?? LiteralExpr.Empty());

    public static Expr Choose(BodyCompiler body, Element element) => Branches(body, element, when => body.XPath(when, "test")!);

    /// <summary>The <c>xsl:when</c> and <c>xsl:otherwise</c> children of an element.</summary>
    public static Expr Branches(BodyCompiler body, Element element, Func<Element, Expr> condition) => new ChooseExpr(
    [
        .. element.ChildrenNamed("when").SelectMany(when => new[] { condition(when), body.SelectOrContent(when) }),
        element.ChildrenNamed("otherwise").Select(otherwise => body.SelectOrContent(otherwise)).FirstOrDefault() ?? LiteralExpr.Empty(),
    ]);

    public static Expr ForEach(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("for-each") { Dependencies = Dependencies.None };
        Operand select = instruction.Add(SortKeys.Sort(body, element, body.XPath(element, "select")!), OperandRole.Inspected);
        Operand content = instruction.Add(body.Content(element), OperandRole.Transmitted.PerItem);
        Operand? separator = instruction.Add(body.Template(element, "separator"));
        return instruction.Finish(
            operands => separator is null ? operands[content.Index].Type.Item.Star : SequenceType.Any,
            link => new ForEach(link.Build(select), link.Build(content), link.Build(separator)));
    }

    public static Expr PerformSort(BodyCompiler body, Element element) =>
        SortKeys.Sort(body, element, body.SelectOrContent(element, ErrorCode.XTSE1040));
}
