using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:accumulator</c>, and says which apply in each mode (XSLT 4.0 §19).</summary>
internal static class AccumulatorDeclarations
{
    public static void Declare(CompilationUnit unit)
    {
        IEnumerable<Declaration> all = unit.Declarations("accumulator");
        foreach (IGrouping<QName, Declaration> rivals in unit.GroupByName(all))
        {
            unit.Winner(rivals, ErrorCode.XTSE3350, $"The accumulator {rivals.Key}");
            foreach (Declaration declaration in rivals)
                unit.Package.Accumulators[rivals.Key] = Declare(unit, rivals.Key, declaration.Element);
        }

        IEnumerable<Declaration> modes = unit.Declarations("mode")
            .Where(mode => mode.Element.Find(AccumulatorUses.Use) is not null);
        foreach (IGrouping<QName, Declaration> rivals in unit.GroupBy(modes, ModeNames.Of))
            unit.Later(rivals.Last().Element, () => UseInMode(unit.Package, rivals));
    }

    private static void UseInMode(PackageBuilder package, IGrouping<QName, Declaration> rivals)
    {
        Element deciding = Precedence.Deciding(rivals, AccumulatorUses.Use, ErrorCode.XTSE0545, NamesIn)!;
        package.Modes.GetValueOrDefault(rivals.Key)?.Accumulators = AccumulatorUses.Applicable(package, deciding);

        string NamesIn(Element mode) => string.Join(' ', AccumulatorUses.Applicable(package, mode)
            .Select(it => it.Name!.Expanded).Order(StringComparer.Ordinal));
    }

    private static AccumulatorComponent Declare(CompilationUnit unit, QName name, Element element)
    {
        var accumulator = new AccumulatorComponent(name, element.Location)
        {
            IsStreamable = element.Flag("streamable") == true,
        };
        unit.Later(element, () =>
        {
            SequenceType type = element.DeclaredType() ?? SequenceType.Any;
            string role = $"the value of the accumulator {name}";
            var body = new BodyCompiler(unit);
            accumulator.InitialValue = body.Finish(Coercions.To(body.XPath(element, "initial-value")!, type, role));
            foreach (Element rule in element.ChildrenNamed("accumulator-rule"))
                unit.Later(rule, () => accumulator.Rules.Add(RuleOf(new BodyCompiler(unit), rule, type, role)));
        });
        return accumulator;
    }

    private static AccumulatorRule RuleOf(BodyCompiler body, Element rule, SequenceType type, string role)
    {
        bool isAtEnd = rule.Token("phase") == "end", captures = rule.Flag("capture") == true;
        if (captures && !isAtEnd)
            throw rule.Error(ErrorCode.XTSE3355, "Only a rule with phase=\"end\" can capture", "capture");

        PatternExpr pattern = body.Pattern(rule, "match")!;
        Variable value = body.Declare(new Variable(QName.Of("value")) { Type = type });
        Expr newValue = Coercions.To(body.SelectOrContent(rule, ErrorCode.XTSE0010).At(rule.Location), type, role);
        if (!captures)
            RefuseOwnValue(newValue, rule.Parent!, isAtEnd ? "accumulator-after" : "accumulator-before");
        return new AccumulatorRule(
            body.Finish(pattern), pattern.Pattern.Reach, isAtEnd, captures, body.Finish(newValue, value));
    }

    /// <summary>
    /// Finds the plainest cycle, a rule that always asks for the very value which it is to give. A traversal would
    /// meet that only if it got as far as a node that the rule matches.
    /// </summary>
    private static void RefuseOwnValue(Expr expr, Element accumulator, string function)
    {
        StackGuard.Check();
        if (expr is NamedCallExpr { Operands: [LiteralExpr { Value.Only: { IsStringLike: true } name }] } call
            && call.Is(function)
            && EQName.Parse(name.AsString)?.Resolve(call.Context.Namespaces) == accumulator.DeclaredName())
        {
            throw ErrorCode.XTDE3400.Error($"{function}() gives this rule's own result; use $value", call.Location);
        }

        if (expr is CoerceExpr or ArithmeticExpr or SequenceExpr or ConcatExpr)
            Array.ForEach(expr.Operands, operand => RefuseOwnValue(operand, accumulator, function));
    }
}
