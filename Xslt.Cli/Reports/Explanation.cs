using System.Globalization;
using System.Text;
using XPath.Core.Model;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using Xslt.Cli.Shell;
using Xslt.Runtime.Components;

namespace Xslt.Cli.Reports;

/// <summary>What <c>--explain</c> shows: the rule table of each mode, and each body as it will be evaluated.</summary>
internal sealed class Explanation
{
    private readonly StringBuilder _text = new();

    public static string Of(PackageContents contents)
    {
        var explanation = new Explanation();
        ModeComponent[] modes = [.. contents.Modes.Values.Where(mode => mode.Rules.Count > 0)];
        Array.ForEach(modes, explanation.AddRules);
        IEnumerable<TemplateComponent> templates =
            modes.SelectMany(mode => mode.Rules).Select(rule => rule.Template).Union(contents.Templates.Values);
        foreach (VariableComponent variable in contents.Variables.Values)
            explanation.AddBody(variable, variable.Body);
        foreach (TemplateComponent template in templates)
            explanation.AddBody(template, template.Body);
        foreach (FunctionComponent function in contents.Functions.Values.SelectMany(namesakes => namesakes))
            explanation.AddBody(function, function.Body);
        return explanation._text.ToString().TrimEnd();
    }

    public static string TitleOf(Component component) => WorkingFolder.Shorten(component switch
    {
        TemplateComponent template => template.Description,
        FunctionComponent => $"function {component.Name}",
        _ => $"variable ${component.Name}",
    } + $" ({component.Location})");

    private static string LabelOf(Expr expr) => expr switch
    {
        HostExpr host => host.Name,
        LiteralExpr { Value.Only.IsStringLike: true } literal =>
            StringValues.Quote(literal.Value.Only.Text).ReplaceLineEndings("\\n"),
        LiteralExpr { Value.Only.IsAtomic: true } literal => literal.Value.Only.StringValue,
        LiteralExpr literal => $"{literal.Value}",
        VariableExpr reference => $"{reference.Variable}",
        ContextValueExpr => ".",
        StepExpr step => $"{step.Axis.Keyword}::{step.Test}",
        CallExpr call => $"{call.Function.Name}(){(call.IsTailCall ? ", a tail call" : "")}",
        ArithmeticExpr arithmetic => Words($"{arithmetic.Operator}"),
        ComparisonExpr comparison => Words($"{(comparison.IsGeneral ? "Any" : "")}{comparison.Operator}"),
        NodeComparisonExpr comparison => Words($"Node{comparison.Operator}"),
        SetExpr set => Words($"{set.Operator}"),
        LogicalExpr logical => logical.IsAnd ? "and" : "or",
        QuantifiedExpr quantified => quantified.IsEvery ? "every" : "some",
        InstanceOfExpr test => $"instance of {test.Target}",
        _ => Words(expr.GetType().Name[..^nameof(Expr).Length]),
    };

    /// <summary><c>DocumentOrder</c> as <c>document order</c>.</summary>
    private static string Words(string name) =>
        string.Concat(name.Select(c => char.IsUpper(c) ? $" {char.ToLowerInvariant(c)}" : $"{c}")).TrimStart();

    private static string ItemsOf(RuleDefinition rule) => rule.Reach.Name is not { } name ? "other items"
        : $"{Words($"{NodeCode.KindOf(rule.Reach.NodeCode)}")} {name}";

    private void AddRules(ModeComponent mode)
    {
        Add(0, $"Rules of {mode.Description}, by the name that they match, the best first:");
        IEnumerable<RuleDefinition> ranked = mode.Rules.OrderByDescending(rule => rule.Standing);
        foreach (IGrouping<string, RuleDefinition> chain in ranked.GroupBy(ItemsOf))
        {
            Add(1, chain.Key);
            foreach (RuleDefinition rule in chain)
            {
                string priority = rule.Priority.ToString(CultureInfo.InvariantCulture);
                string test = rule.Reach.IsExact ? "" : ", pattern tested";
                Add(2, $"{TitleOf(rule.Template)}: precedence {rule.Precedence.Value}, priority {priority}{test}");
            }
        }
        Add(0, "");
    }

    private void AddBody(Component component, Body? body)
    {
        if (body is null)
            return;
        Add(0, TitleOf(component));
        var pending = new Stack<(Expr Expr, int Depth)>([(body.Plan, 1)]);
        while (pending.TryPop(out (Expr Expr, int Depth) next))
        {
            (Expr expr, int depth) = next;
            string label = string.Join(' ', expr.Declares.Select(variable => $"{variable}").Prepend(LabelOf(expr)));
            Add(depth, expr.Type.IsAny || expr is LiteralExpr ? label : $"{label}  as {expr.Type}");
            for (int i = expr.Operands.Length - 1; i >= 0; i--)
                pending.Push((expr.Operands[i], depth + 1));
        }
        Add(0, "");
    }

    private void Add(int depth, string line) => _text.Append(' ', 2 * depth).Append(line).Append('\n');
}
