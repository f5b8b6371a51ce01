using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Nodes;
using Xslt.Runtime.Numbering;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles <c>xsl:number</c> (XSLT 4.0 §12).</summary>
internal static class Numbers
{
    private static readonly OperandRole ForOtherNodes = new(Usage.Inspection, OperandFocus.Other, IsRepeated: true);

    public static Expr Number(BodyCompiler body, Element element)
    {
        CheckFixed(element, "start-at", NumberFormat.IsStartAt, "some integers");
        CheckFixed(element, "grouping-size", NumberFormat.IsInteger, "an integer");
        CheckFixed(element, "lang", AttributeValues.IsLanguage, "a language code");

        var instruction = new InstructionBuilder("number");
        Expr numbers = element.Find("value") is null ? Place(body, element) : Supplied(body, element);
        Operand placeMarker = instruction.Add(numbers);
        Operand?[] templates = Array.ConvertAll(
            FormattedNumber.AttributeNames, name => instruction.Add(body.Template(element, name)));

        Location? location = element.Location;
        return instruction.Finish(NodeType.Of(NodeKind.Text).One, link => new TextConstructor(
            new FormattedNumber(link.Build(placeMarker), Array.ConvertAll(templates, link.Build))
            {
                Location = location,
            }));
    }

    /// <summary>A wrong value is a static error unless it comes from a value template.</summary>
    private static void CheckFixed(Element element, string attribute, Func<string, bool> isValid, string expected)
    {
        if (element.Token(attribute) is { } value && !value.Contains('{') && !isValid(value))
            throw element.Error(ErrorCode.XTSE0020, $"@{attribute} must be {expected}, but is \"{value}\"", attribute);
    }

    private static Instruction Supplied(BodyCompiler body, Element element)
    {
        string? other = Array.Find(["select", "level", "count", "from"], name => element.Find(name) is not null);
        if (other is not null && !element.Static.Tolerates(Tolerated.IdleAttributes))
            throw element.Error(ErrorCode.XTSE0975, $"xsl:number cannot have both @value and @{other}", other);

        var instruction = new InstructionBuilder("supplied-numbers") { Dependencies = Dependencies.None };
        Operand value = instruction.Add(body.XPath(element, "value")!);
        StaticContext site = element.Static;
        return instruction.Finish(AtomicType.AnyAtomic.Star, link => new SuppliedNumbers(link.Build(value), site));
    }

    private static Instruction Place(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder(InstructionKind.PlaceMarker)
        {
            Dependencies = element.Find("select") is null ? Dependencies.ContextValue : Dependencies.None,
        };
        Operand? select = instruction.Add(body.XPath(element, "select"), OperandRole.Navigated);
        PatternExpr? countPattern = body.Pattern(element, "count"), fromPattern = body.Pattern(element, "from");
        Operand? count = instruction.Add(countPattern, ForOtherNodes);
        Operand? from = instruction.Add(fromPattern, ForOtherNodes);
        NumberLevel level = element.Token("level") switch
        {
            "any" => NumberLevel.Any,
            "multiple" => NumberLevel.Multiple,
            _ => NumberLevel.Single,
        };
        bool leavesOutStart = element.Static.Tolerates(Tolerated.FromIsNotCounted);
        return instruction.Finish(AtomicType.Integer.Star, link => new PlaceMarker(
            link.Build(select),
            level,
            count is null ? null : new NumberPattern(link.Build(count), countPattern!.Pattern.Reach),
            from is null ? null : new NumberPattern(link.Build(from), fromPattern!.Pattern.Reach),
            [.. FreeVariables(link, count).Union(FreeVariables(link, from)).Select(link.Factory.SlotOf)])
        {
            LeavesOutStart = leavesOutStart,
        });
    }

    private static IEnumerable<Variable> FreeVariables(Linker link, Operand? pattern) =>
        pattern is null ? [] : PatternExpr.FreeVariables(link.ExprOf(pattern));
}
