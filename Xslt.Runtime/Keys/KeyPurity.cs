using XPath.Core.Functions.Library;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Patterns;

namespace Xslt.Runtime.Keys;

/// <summary>
/// Whether the index of a key is the same in every run. That is so if it reads nothing but its tree: no global variable,
/// no other document, and no timezone, which any date may need. What is not known to be so counts against it.
/// </summary>
internal static class KeyPurity
{
    private static readonly HashSet<string> Functions =
    [
        "abs", "boolean", "ceiling", "concat", "contains", "contains-token", "count", "data", "empty", "ends-with",
        "exists", "false", "floor", "head", "last", "local-name", "lower-case", "matches", "name", "namespace-uri",
        "node-name", "normalize-space", "not", "number", "position", "replace", "round", "starts-with", "string",
        "string-join", "string-length", "substring", "substring-after", "substring-before", "sum", "tokenize",
        "translate", "true", "upper-case",
    ];

    public static bool Holds(KeyComponent key) =>
        key.Definitions.TrueForAll(definition => definition.Pattern.Parts.Concat(definition.Use.Parts).All(Holds));

    private static bool Holds(Expr expr)
    {
        XPath.Core.Diagnostics.StackGuard.Check();
        bool isKnown = expr switch
        {
            CallExpr call => call.Function is BuiltInFunction { Name: { Namespace: Namespaces.Functions } name }
                && Functions.Contains(name.Local),
            CastExpr => !expr.Type.MayBe(ItemFamilies.DateTime),
            PatternExpr => !expr.DependsOn(Dependencies.HostState),
            Instruction instruction =>
                instruction.Kind == InstructionKind.Current || instruction.Name == ValueAsText.Name,
            _ => expr is LiteralExpr or VariableExpr or FocusExpr or PathExpr or FilterExpr or SetExpr or SequenceExpr
                or LetExpr or ChooseExpr or LogicalExpr or ComparisonExpr or ArithmeticExpr or ConcatExpr or CoerceExpr
                or SimpleMapExpr or OtherwiseExpr,
        };
        return isKnown && Array.TrueForAll(expr.Operands, Holds);
    }
}
