using XPath.Core.Evaluation.Sequences;
using XPath.Core.Syntax;
using XPath.Core.Types.Operators;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles the instructions that choose, repeat and select (XSLT 4.0 §7, §8, §10.4, §16).</summary>
internal static class FlowInstructions
{
    public static Expr Sequence(BodyCompiler body, Element element) =>
        AsDeclared(body.SelectOrContent(element), element);

    public static Expr Select(BodyCompiler body, Element element)
    {
        Content[] content = [.. element.Children.SkipWhile(IsFallbackOrSpace)];
        return content switch
        {
            [] => AsDeclared(LiteralExpr.Empty(), element),
            [TextContent text] => AsDeclared(body.XPath(text.Text, text.Location, element), element),
            _ => throw element.Error(ErrorCode.XTSE0010, "xsl:select holds only an expression, after any xsl:fallback"),
        };
    }

    public static Expr If(BodyCompiler body, Element element) => new ChooseExpr(
        body.XPath(element, "test")!,
        body.SelectOrContent(element, ErrorCode.XTSE0010, "then").CountedAs(element, branch: 0),
        (body.XPath(element, "else") ?? LiteralExpr.Empty()).CountedAs(element, branch: 1));

    public static Expr Choose(BodyCompiler body, Element element) => Branches(body, element, test => test);

    public static Expr Switch(BodyCompiler body, Element element)
    {
        var selector = new Variable(null);
        Expr value = Coercions.To(body.XPath(element, "select")!, AtomicType.AnyAtomic.One, "the value to switch on");
        return new LetExpr(selector, value, Branches(body, element, Matches));

        Expr Matches(Expr test) => new ComparisonExpr(
            ComparisonOperator.Equal, isGeneral: true, new VariableExpr(selector), test, element.Static)
            .At(test.Location);
    }

    public static Expr ForEach(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder(InstructionKind.ForEach) { Dependencies = Dependencies.None };
        Expr items = SortKeys.Sort(body, element, body.XPath(element, "select")!);
        Operand select = instruction.Add(items, OperandRole.Inspected);
        Operand content = instruction.Add(body.Content(element), OperandRole.Transmitted.PerItem);
        Operand? separator = instruction.Add(body.Template(element, "separator"));
        instruction.Parts = new LoopParts(select, content);
        return instruction.Finish(
            operands => separator is null ? operands[content.Index].Type.Item.Star : SequenceType.Any,
            link => new ForEach(link.Build(select), link.Build(content), link.Build(separator))
            {
                TakesItemsAsFound = SplitsText(link.ExprOf(select)) && !link.ExprOf(content).DependsOn(Dependencies.Size),
            });

        // The parts of a long text take several times its memory, and once there is one, finding more cannot fail.
        static bool SplitsText(Expr select) =>
            select is CallExpr call && (call.Is("tokenize") || call.Is("characters") || call.Is("string-to-codepoints"));
    }

    public static Expr PerformSort(BodyCompiler body, Element element) =>
        SortKeys.Sort(body, element, body.SelectOrContent(element, ErrorCode.XTSE1040));

    /// <summary>Unless they read a stream, the branches of a fork simply run one after the other.</summary>
    public static Expr Fork(BodyCompiler body, Element element)
    {
        if (element.ChildrenNamed("for-each-group").Any() && element.ChildrenNamed("sequence").Any())
            throw element.Error(ErrorCode.XTSE0010, "xsl:fork holds xsl:sequence or xsl:for-each-group, but not both");
        var instruction = new InstructionBuilder(InstructionKind.Fork) { Dependencies = Dependencies.None };
        Operand[] branches =
        [
            .. element.ChildrenNamed("sequence").Concat(element.ChildrenNamed("for-each-group"))
                .Select(branch => SequenceConstructor.CompileOne(body, branch))
                .Select(branch => instruction.Add(branch, OperandRole.Transmitted)),
        ];
        return instruction.Finish(
            SequenceType.Any, link => new Block([.. branches.Select(branch => link.Build(branch))]));
    }

    /// <summary>The <c>xsl:when</c> and <c>xsl:otherwise</c> children of an element.</summary>
    private static ChooseExpr Branches(BodyCompiler body, Element element, Func<Expr, Expr> conditionOf)
    {
        List<Expr> operands = [];
        foreach (Element when in element.ChildrenNamed("when"))
        {
            operands.Add(conditionOf(body.XPath(when, "test")!));
            operands.Add(body.SelectOrContent(when).CountedAs(element, branch: operands.Count / 2));
        }

        Element? otherwise = element.ChildrenNamed("otherwise").FirstOrDefault();
        Expr last = otherwise is null ? LiteralExpr.Empty() : body.SelectOrContent(otherwise);
        return new ChooseExpr([.. operands, last.CountedAs(element, branch: operands.Count / 2)]);
    }

    private static Expr AsDeclared(Expr value, Element element) =>
        Coercions.To(value, element.DeclaredType() ?? SequenceType.Any, $"the value of {element}");

    private static bool IsFallbackOrSpace(Content child) =>
        child is TextContent text ? XmlCharacters.IsWhitespace(text.Text) : ((Element)child).Is("fallback");
}
