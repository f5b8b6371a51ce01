using XPath.Core.Syntax;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Components;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:accumulator</c> and the attribute <c>use-accumulators</c> (XSLT 4.0 §19).</summary>
internal static class AccumulatorDeclarations
{
    public const string Use = "use-accumulators";

    public static void Declare(PackageCompiler compiler)
    {
        IEnumerable<Declaration> all = compiler.Declarations("accumulator");
        foreach (IGrouping<QName, Declaration> rivals in compiler.GroupByName(all))
        {
            compiler.Winner(rivals, ErrorCode.XTSE3350, $"The accumulator {rivals.Key}");
            foreach (Declaration declaration in rivals)
                compiler.Package.Accumulators[rivals.Key] = Declare(compiler, rivals.Key, declaration.Element);
        }

        IEnumerable<Declaration> modes = compiler.Declarations("mode")
            .Where(mode => mode.Element.Find(Use) is not null);
        foreach (IGrouping<QName, Declaration> rivals in compiler.GroupBy(modes, ModeDeclarations.NameOf))
            compiler.Later(rivals.Last().Element, () => UseInMode(compiler.Package, rivals));
    }

    /// <summary>The accumulators that apply to the documents which an element reads (§19.2).</summary>
    public static HashSet<AccumulatorComponent> Applicable(Package package, Element element)
    {
        bool isStreamed = element.Flag("streamable") == true;
        string[] tokens = XmlCharacters.Tokens(element[Use] ?? "");
        HashSet<AccumulatorComponent> applicable = tokens is ["#all"] ? [.. package.Accumulators.Values] : [];
        foreach (string token in tokens is ["#all"] ? [] : tokens)
        {
            QName? name = EQName.Parse(token)?.Resolve(element.Static.Namespaces);
            if (name is null || !package.Accumulators.TryGetValue(name, out AccumulatorComponent? accumulator))
                throw element.Error(ErrorCode.XTSE3300, $"\"{token}\" is not the name of an accumulator", Use);
            if (!applicable.Add(accumulator))
                throw element.Error(ErrorCode.XTSE3300, $"The accumulator {name} is named twice", Use);
        }

        applicable.RemoveWhere(accumulator => isStreamed && !accumulator.IsStreamable);
        return applicable;
    }

    private static void UseInMode(Package package, IGrouping<QName, Declaration> rivals)
    {
        Element deciding = Precedence.Deciding(rivals, Use, ErrorCode.XTSE0545, NamesIn)!;
        package.Modes.GetValueOrDefault(rivals.Key)?.Accumulators = Applicable(package, deciding);

        string NamesIn(Element mode) =>
            string.Join(' ', Applicable(package, mode).Select(it => it.Name!.Expanded).Order(StringComparer.Ordinal));
    }

    private static AccumulatorComponent Declare(PackageCompiler compiler, QName name, Element element)
    {
        var accumulator = new AccumulatorComponent(name, element.Location)
        {
            IsStreamable = element.Flag("streamable") == true,
        };
        compiler.Later(element, () =>
        {
            SequenceType type = element.DeclaredType() ?? SequenceType.Any;
            string role = $"the value of the accumulator {name}";
            var body = new BodyCompiler(compiler);
            accumulator.InitialValue = body.Finish(Coercions.To(body.XPath(element, "initial-value")!, type, role));
            foreach (Element rule in element.ChildrenNamed("accumulator-rule"))
                compiler.Later(rule, () => accumulator.Rules.Add(RuleOf(new BodyCompiler(compiler), rule, type, role)));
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
