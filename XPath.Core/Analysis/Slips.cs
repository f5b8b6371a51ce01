using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Analysis;

/// <summary>Finds the expressions that are valid, but that hardly anyone writes for what they mean.</summary>
/// <param name="warn">Takes each warning.</param>
internal sealed class Slips(Action<Warning, string, Location?> warn)
{
    /// <summary>Looks at an expression whose operands have been analysed.</summary>
    public void Inspect(Expr expr)
    {
        switch (expr)
        {
            case ComparisonExpr { Operands: [var left, var right] } comparison:
                InspectOperand(right, left, comparison.Context);
                InspectOperand(left, right, comparison.Context);
                break;
            case ChooseExpr:
                for (int i = 0; i < expr.Operands.Length - 1; i += 2)
                    InspectCondition(expr.Operands[i]);
                break;
            case FilterExpr { Predicate: LiteralExpr { Value.Only.IsNumeric: true } zero } when TextOf(zero) == "0":
                warn(Warning.SuspectExpression, "This selects nothing, as positions are counted from 1", zero.Location);
                break;

            // Some count with sum(a/1), and after a map or an array a number is a key.
            case PathExpr { Right: LiteralExpr { Value.Only.IsNumeric: true } number } path
                when TextOf(number) != "1" && path.Left.Type.IsOnly(ItemFamilies.Node):
                Suspect($"This path gives {TextOf(number)} for each node", Mistake.SlashForDivision, number);
                break;
            case CallExpr { Operands: [_, LiteralExpr { Value.IsSingle: true } picture, ..] } call
                when (call.Is("format-date") || call.Is("format-dateTime") || call.Is("format-time"))
                    && TextOf(picture) is [_, ..] text && !text.Contains('['):
                Suspect("This picture is copied as it is", Mistake.UnbracketedPicture, picture);
                break;
        }
    }

    /// <summary>Looks at an expression that stands where <c>true()</c> or the like is usual.</summary>
    public void InspectValue(Expr value)
    {
        if (ElementNames.BareName(value) is { Local: "true" or "false" or "null" } name)
            Suspect($"This selects elements named {name.Local}", Mistake.UncalledFunction, value, name.Local);
    }

    private static string TextOf(LiteralExpr literal) => literal.Value.Only.StringValue;

    private void InspectOperand(Expr operand, Expr other, StaticContext context)
    {
        if (ElementNames.BareName(operand) is not { } name)
            return;
        InspectValue(operand);
        if (name.Local == "last"
            && ((other is CallExpr call && call.Is("position")) || ElementNames.BareName(other)?.Local == "position"))
        {
            Suspect("This selects elements named last", Mistake.UncalledFunction, operand, name.Local);
        }
        while (other is PathExpr or DocumentOrderExpr)
            other = other.Operands[^1];
        if (other is StepExpr { Test.Only: { Name: not null } test })
            context.ElementNames?.AddWord(operand, test);
    }

    private void InspectCondition(Expr condition)
    {
        InspectValue(condition);
        if (condition is ConcatExpr { Operands: [_, _, ..] }
            && Array.TrueForAll(condition.Operands, part => part.Type.Item == AtomicType.Boolean))
        {
            Suspect("This condition is always true", Mistake.BarsForOr, condition);
        }
        if (condition is VariableExpr { Type: { Item: NodeType { Kind: NodeKind.Document }, AllowsEmpty: false } } tree)
        {
            string warning = $"This condition is always true, as {tree.Variable} is a tree, whatever text it has. "
                + "Declare the variable with select, or compare its text";
            warn(Warning.AlwaysTrue, warning, tree.Location);
        }
    }

    private void Suspect(string problem, Mistake mistake, Expr place, string? word = null) =>
        warn(Warning.SuspectExpression, $"{problem}. {Hints.For(mistake, word)}", place.Location);
}
