using Microsoft.Extensions.Logging;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Patterns;

namespace Xslt.Runtime.Modes;

/// <summary>
/// Finds the rules of an initial mode that cannot fire for an input. Such a rule is no error, so a redaction that is
/// written with it would copy the secret without a word. Where any code may give the mode something other than what
/// the built-in rules take from the input, nothing is said.
/// </summary>
internal sealed class IdleRules(PackageContents package, ModeComponent mode)
{
    private const ItemFamilies Nodes = ItemFamilies.Node | ItemFamilies.JNode;
    private const ItemFamilies Containers = ItemFamilies.Map | ItemFamilies.Array | ItemFamilies.JNode;

    private List<Idle> ForJson => field ??= Find(WhyIdleForJson, select => select is null || !IsInFocus(select));

    private List<Idle> ForXml => field ??= FindForXml();

    private MisspelledKeys Keys => field ??= new MisspelledKeys(mode);

    /// <summary>Gives the warnings for the item that a run starts with.</summary>
    public static void Warn(PackageContents package, Mode mode, Item input, ILogger? logger)
    {
        if (input.Kind is ItemKind.Map or ItemKind.Array)
            WarnForJson(package, mode, input, logger);
        else if (input is { IsNode: true, AsNode.Kind: NodeKind.Document } && Of(package, mode, logger) is { } rules)
            Say(rules.WhyNothingIsReached(input.AsNode) ?? rules.ForXml, logger!);
    }

    /// <summary>Likewise for JSON, which may not have been read yet.</summary>
    public static void WarnForJson(PackageContents package, Mode mode, Item input, ILogger? logger)
    {
        if (Of(package, mode, logger) is not { } rules)
            return;
        Say(rules.ForJson, logger!);
        rules.Keys.Warn(input, logger!);
    }

    /// <summary>The built-in rule is about to copy the input with all that it holds.</summary>
    public static void WarnOfWholeCopy(ModeComponent mode, Run run)
    {
        if (mode.Rules.Count > 0)
            run.Resources.Warn(Warning.IdleRule, CopiesWhole(mode, "entries and members", "-all"), mode.Location);
    }

    private static IdleRules? Of(PackageContents package, Mode mode, ILogger? logger) =>
        mode.Component.Rules.Count > 0 && package.StandsAlone && logger?.IsEnabled(LogLevel.Warning) == true
            ? mode.Idle ??= new IdleRules(package, mode.Component)
            : null;

    private static void Say(List<Idle> rules, ILogger logger)
    {
        foreach (Idle rule in rules)
            Log.Warn(logger, Warning.IdleRule, rule.Reason, rule.Location);
    }

    private static string CopiesWhole(ModeComponent mode, string parts, string suffix) =>
        $"No rule matches the input, so {mode.Description} copies it whole. For the rules to reach its {parts}, use "
            + $"on-no-match=\"shallow-copy{suffix}\"";

    private static string? WhyIdleForJson(RuleDefinition rule) => rule.Reach switch
    {
        { Families: ItemFamilies.JNode } => "This rule matches only JNodes, which JSON input does not have unless "
            + "jtree() or a path makes them. Match an entry by its key, as in { 'id' }",
        { Families: var families, Name: { } name } when (families & ~Nodes) == 0 =>
            "This rule matches only XML nodes, but the input is JSON. For an entry of a map, write "
                + $"{{ '{name.Local}' }}",
        { Families: var families } when (families & ~Nodes) == 0 =>
            "This rule matches only nodes, but the input is JSON. For the whole input, write match=\".\"",
        _ => rule.Pattern.Parts.Any(part => part is PatternExpr { Pattern: TypePattern { Type: RecordType record } }
            && record.Fields is [{ Name: not "value" }, ..])
            ? "This rule matches only records, which the maps of JSON input are not. Match by keys, as in { 'id' }"
            : null,
    };

    private static string? WhyIdleForXml(RuleDefinition rule) => (rule.Reach.Families & ~Containers) == 0
        ? "This rule matches only maps or arrays, but the input is XML. Match an element by its name"
        : null;

    private static string? WhyIdleForText(RuleDefinition rule) =>
        rule.Reach.Families == ItemFamilies.Node && rule.Reach.NodeKinds == PatternReach.BitOf(NodeKind.Attribute)
            ? "This rule matches only attributes, which no xsl:apply-templates selects. Add one with select=\"@*\""
            : null;

    /// <summary>Whether it is lookups and filters of the context item, with at least one lookup.</summary>
    private static bool IsInFocus(Expr expr)
    {
        bool looksUp = false;
        for (; expr is LookupExpr or FilterExpr; expr = expr.Operands[0])
            looksUp |= expr is LookupExpr;
        return looksUp && expr is ContextValueExpr;
    }

    private static bool MayRunRules(Expr expr) => Instruction.RunsUnknownCode(expr) || expr is DynamicCallExpr
        or Instruction { Kind: InstructionKind.ApplyTemplates or InstructionKind.CallTemplate }
        or Instruction { Kind: InstructionKind.NextMatch or InstructionKind.ApplyImports }
        or Instruction { Kind: InstructionKind.UseAttributeSets }
        || (expr is GlobalReference { Variable.Body: { } value }
            && value.Parts.Any(part => part.Contains(inner => inner is GlobalReference || MayRunRules(inner))))
        || (expr is CallExpr call && (call.Is("apply-templates") || FunctionComponent.CalledBy(call) is not null));

    private List<Idle> FindForXml()
    {
        if (mode.Rules is [_, _, ..] && mode.Rules.FindAll(rule => rule.Reach.Has(NodeKind.Document)) is [var root]
            && root.Reach.IsExact && mode.Rules.TrueForAll(rule => rule.Precedence == root.Precedence)
            && mode.Rules.Exists(rule => rule.Template != root.Template && rule.Template.Name is null)
            && !root.Template.Body.Parts.Any(part => part.Contains(MayRunRules)))
        {
            string reason = "This rule takes the whole input and has no xsl:apply-templates, so no other rule fires";
            return [new Idle(reason, root.Template.Location)];
        }
        List<Idle> idle = Find(WhyIdleForXml, select => select?.Type.IsOnly(ItemFamilies.Node) == false);
        if (mode.Properties.OnNoMatch == OnNoMatch.TextOnlyCopy)
        {
            idle.AddRange(Find(WhyIdleForText, select =>
                select is { Type.Item: not NodeType { Kind: not (null or NodeKind.Attribute) } }));
        }
        return idle;
    }

    /// <summary>The built-in rules that do not go into an element leave the others nothing to match.</summary>
    private List<Idle>? WhyNothingIsReached(Node document)
    {
        OnNoMatch builtIn = mode.Properties.OnNoMatch;
        if (builtIn is not (OnNoMatch.DeepCopy or OnNoMatch.DeepSkip)
            || mode.Rules.Exists(rule => rule.Reach.Has(NodeKind.Document)))
        {
            return null;
        }
        if (builtIn == OnNoMatch.DeepCopy)
            return [new Idle(CopiesWhole(mode, "elements", ""), mode.Location)];
        if (document.IsPartial || document.FirstElement is not { Exists: true, Code: int code, Name: var name }
            || mode.Rules.Exists(rule => rule.Reach.Admits(code)))
        {
            return null;
        }
        string reason = $"No rule matches the element {name}, so {mode.Description} skips the whole input. For the "
            + "rules to reach its content, use on-no-match=\"shallow-skip\"";
        return [new Idle(reason, mode.Location)];
    }

    /// <param name="whyIdle">Says why a rule cannot match what the input has, or gives null.</param>
    /// <param name="mayGiveMore">Whether a selection for the mode, null for the children, may have other items.</param>
    private List<Idle> Find(Func<RuleDefinition, string?> whyIdle, Func<Expr?, bool> mayGiveMore)
    {
        List<RuleDefinition> idle = mode.Rules.FindAll(rule => whyIdle(rule) is not null);
        if (idle.Count == 0)
            return [];

        // A template with a name, or with another rule, runs all the same.
        HashSet<TemplateComponent> running =
        [
            .. package.Modes.Values.SelectMany(other => other == mode ? mode.Rules.Except(idle) : other.Rules)
                .Select(rule => rule.Template),
            .. package.Templates.Values,
        ];
        idle.RemoveAll(rule => running.Contains(rule.Template));
        IEnumerable<Body?> bodies = running.Select(template => template.Body)
            .Concat(package.Functions.Values.SelectMany(all => all).Select(function => function.Body))
            .Concat(package.Variables.Values.Select(variable => variable.Body))
            .Concat(package.AttributeSets.Values.Select(set => set.Body));
        return idle.Count == 0 || bodies.SelectMany(body => body?.Parts ?? []).Any(part => part.Contains(MayGiveOthers))
            ? []
            : [.. idle.Select(rule => new Idle(whyIdle(rule)!, rule.Template.Location)).Distinct()];

        bool MayGiveOthers(Expr expr) => expr is Instruction { Parts: ApplyTemplatesParts parts } apply
            ? (parts.Mode == mode || parts.UsesCurrentMode) && mayGiveMore(parts.Select is { } at ? apply[at] : null)
            : (expr is CallExpr call && call.Is("apply-templates")) || Instruction.RunsUnknownCode(expr);
    }

    private sealed record Idle(string Reason, Location? Location);
}
