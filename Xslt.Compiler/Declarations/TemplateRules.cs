using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Patterns;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Declarations;

/// <summary>Makes the rules for a template that has a pattern (XSLT 4.0 §6.2, §6.4).</summary>
internal static class TemplateRules
{
    /// <summary>Leaves room in declaration order for the alternatives of a pattern.</summary>
    private const long OrdersPerDeclaration = 1L << 32;

    /// <summary>Enters the rules into their modes, and returns the type of the items that they can match.</summary>
    public static ItemType Add(
        CompilationUnit unit, ModeDeclarations modes, Declaration declaration, TemplateComponent template)
    {
        Element element = declaration.Element;
        ElementAttribute match = element.Find("match")!;
        List<PatternExpr> alternatives =
            new PatternParser(match.Value, match.Location, element.Static, null).ParseAlternatives();
        decimal[] priorities = [.. alternatives.Select(alternative => DefaultPriority.Of(alternative.Pattern))];

        // Appendix J: before 4.0 each alternative without a stated priority was a rule of its own.
        decimal? shared = PriorityOf(element) ?? (element.Static.KeepsEarlierResults ? null : priorities.Max());
        bool isRaised = element.Find("priority") is null && shared > priorities.Min();
        if (isRaised && element.Static.Version < 4)
        {
            string warning = $"In XSLT 4.0 this whole union has the priority {shared}";
            unit.Compilation.Warn(Warning.UnionPriority, warning, match.Location);
        }
        var body = new BodyCompiler(unit);
        RuleDefinition[] rules =
        [
            .. alternatives.Select((alternative, index) => new RuleDefinition(
                template,
                body.Finish(alternative),
                alternative.Pattern.Reach,
                declaration.Precedence,
                shared ?? priorities[index],
                (declaration.Order * OrdersPerDeclaration) + (shared is null ? index : 0))
            {
                EarlierPriority = isRaised && element.Static.Version >= 4 ? priorities[index] : null,
            }),
        ];
        modes.AddRules(element, rules);
        return rules.Select(rule => rule.Reach).Aggregate((all, next) => all.Or(next)).ItemType;
    }

    /// <summary>
    /// The rules of a template as a mode with <c>typed="strict"</c> or <c>"lax"</c> reads them (§6.9.4).
    /// </summary>
    public static IEnumerable<RuleDefinition> ForTypedMode(
        CompilationUnit unit, Element template, RuleDefinition[] rules, ValidationMode names)
    {
        ElementAttribute match = template.Find("match")!;
        var parser = new PatternParser(match.Value, match.Location, template.Static, null) { DeclaredNames = names };
        var body = new BodyCompiler(unit);
        return parser.ParseAlternatives().Zip(rules, Retyped);

        RuleDefinition Retyped(PatternExpr alternative, RuleDefinition rule) =>
            rule with { Pattern = body.Finish(alternative), Reach = alternative.Pattern.Reach };
    }

    /// <summary>§6.4.3 asks for a warning of each union that is raised. Here it must pass some rule by that.</summary>
    public static void WarnOfRaisedUnions(ModeComponent mode, Compilation compilation)
    {
        foreach (RuleDefinition raised in mode.Rules.Where(rule => rule.EarlierPriority < rule.Priority))
        {
            RuleDefinition? passed = mode.Rules.Find(other => other.Template != raised.Template
                && other.Precedence == raised.Precedence && other.Reach.Overlaps(raised.Reach)
                && other.Standing.CompareTo(raised.Standing) < 0
                && other.Standing.CompareTo(raised.Standing with { Priority = raised.EarlierPriority!.Value }) > 0);
            if (passed is null)
                continue;
            compilation.Warn(
                Warning.UnionPriority,
                $"In XSLT 4.0 this whole union has the priority {raised.Priority}, so it now comes before the rule at "
                    + $"{passed.Template.Location}. State a priority",
                raised.Template.Location);
        }
    }

    private static decimal? PriorityOf(Element template)
    {
        if (template["priority"] is not { } text)
            return null;
        return ElementSettings.ParseDecimal(text)
            ?? throw template.Error(ErrorCode.XTSE0530, $"Expected a decimal number, but found \"{text}\"", "priority");
    }
}
