using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Streaming;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Grouping;
using Xslt.Runtime.Sorting;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles <c>xsl:for-each-group</c> (XSLT 4.0 §14).</summary>
internal static class Groups
{
    /// <summary>In the order of <see cref="GroupingMethod"/>.</summary>
    private static readonly string[] Methods =
        ["group-by", "group-adjacent", "group-starting-with", "group-ending-with", "split-when", "merge-when"];

    private static readonly SequenceType SomeItems = new(ItemType.Any, Cardinality.One | Cardinality.Many);

    public static Expr ForEachGroup(BodyCompiler body, Element element)
    {
        string method = MethodOf(element);
        var instruction = new InstructionBuilder(InstructionKind.ForEachGroup) { Dependencies = Dependencies.None };
        Operand select = instruction.Add(body.XPath(element, "select")!, OperandRole.Navigated);
        Func<Linker, Grouper> grouper = method switch
        {
            "group-by" or "group-adjacent" => ByKey(instruction, body, element, method),
            "split-when" => Splitting(instruction, body, element),
            "merge-when" => Merging(instruction, body, element),
            _ => ByPattern(instruction, body, element, method),
        };
        Func<Linker, Sorter?> sorter = SortKeys.Add(instruction, body, element);
        Operand content = instruction.Add(body.Content(element), OperandRole.Transmitted.PerItem);
        var kind = (GroupingMethod)Array.IndexOf(Methods, method);
        instruction.Parts = new GroupingParts(select, content, kind, Criterion: Operand.At(select.Index + 1))
        {
            IsSorted = element.ChildrenNamed("sort").Any(),
            IsInFork = element.Parent!.Is("fork"),
        };
        bool isStreamed = StreamableContext.IsDeclaredAround(element, body.Unit);
        return instruction.Finish(
            operands => operands[content.Index].Type.Item.Star,
            link => new ForEachGroup(link.Build(select), grouper(link), sorter(link), link.Build(content), isStreamed));
    }

    private static string MethodOf(Element element)
    {
        if (Array.FindAll(Methods, name => element.Find(name) is not null) is not [string method])
            throw element.Error(ErrorCode.XTSE1080, $"{element} needs exactly one of @{string.Join(", @", Methods)}");

        string? misplaced = Array.Find(["collation", "composite"], name => element.Find(name) is not null);
        return misplaced is null || method is "group-by" or "group-adjacent"
            ? method
            : throw element.Error(ErrorCode.XTSE1090, $"@{misplaced} does not go with @{method}", misplaced);
    }

    private static Func<Linker, Grouper> ByKey(
        InstructionBuilder instruction, BodyCompiler body, Element element, string method)
    {
        Expr written = WritingSlips.AsKey(body, body.XPath(element, method)!);
        Operand select = instruction.Add(written, OperandRole.Absorbed.PerItem);
        Operand? collation = instruction.Add(body.Template(element, "collation"));
        bool isComposite = element.Flag("composite") == true;
        StaticContext context = element.Static;
        return link =>
        {
            var key = new GroupingKey(link.Build(select), isComposite, link.Build(collation), context);
            return method == "group-by" ? new GroupBy(key) : new GroupAdjacent(key);
        };
    }

    private static Func<Linker, Grouper> ByPattern(
        InstructionBuilder instruction, BodyCompiler body, Element element, string method)
    {
        Operand pattern = instruction.Add(body.Pattern(element, method)!, OperandRole.Inspected.PerItem);
        return link => new SplitAtPattern(link.Build(pattern), isEnding: method == "group-ending-with");
    }

    private static Func<Linker, Grouper> Splitting(InstructionBuilder instruction, BodyCompiler body, Element element)
    {
        var group = new Variable(QName.Of("group")) { Type = SomeItems };
        var next = new Variable(QName.Of("next")) { Type = ItemType.Any.One };
        instruction.Variables.AddRange(group, next);
        Operand condition = instruction.Add(
            Condition(body, element, "split-when", group, next), OperandRole.Inspected.PerItem);
        return link => new SplitWhen(link.Factory.Declare(group), link.Factory.Declare(next), link.Build(condition));
    }

    private static Func<Linker, Grouper> Merging(InstructionBuilder instruction, BodyCompiler body, Element element)
    {
        var first = new Variable(QName.Of("group-a")) { Type = SomeItems };
        var second = new Variable(QName.Of("group-b")) { Type = SomeItems };
        instruction.Variables.AddRange(first, second);
        Operand condition = instruction.Add(
            Condition(body, element, "merge-when", first, second),
            new OperandRole(Usage.Inspection, OperandFocus.Other, IsRepeated: true));
        return link => new MergeWhen(
            link.Factory.Declare(first),
            link.Factory.Declare(second),
            link.Build(condition),
            readsPosition: link.ExprOf(condition).DependsOn(Dependencies.Position | Dependencies.Size)
                && !link.ExprOf(condition).DependsOn(Dependencies.ContextValue | Dependencies.Root));
    }

    /// <summary>The expression in an attribute, with two more variables in scope.</summary>
    private static Expr Condition(BodyCompiler body, Element element, string attribute, Variable first, Variable second)
    {
        VariableScope? outer = body.Variables;
        body.Declare(first);
        body.Declare(second);
        Expr condition = body.XPath(element, attribute)!;
        body.Variables = outer;
        return condition;
    }
}
