using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Sorting;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles <c>xsl:sort</c> (XSLT 4.0 §13).</summary>
internal static class SortKeys
{
    /// <summary>Some items in the order that the <c>xsl:sort</c> children of an element give, if it has any.</summary>
    public static Expr Sort(BodyCompiler body, Element element, Expr items)
    {
        if (!element.ChildrenNamed("sort").Any())
            return items;

        var instruction = new InstructionBuilder("sort") { Dependencies = Dependencies.None };
        Operand select = instruction.Add(items, OperandRole.Navigated);
        Func<Linker, Sorter?> sorter = Add(instruction, body, element);
        return instruction
            .Finish(operands => operands[0].Type, link => new Sorted(link.Build(select), sorter(link)!))
            .At(element.Location);
    }

    /// <summary>Adds the <c>xsl:sort</c> children of an element, which sort the first operand.</summary>
    public static Func<Linker, Sorter?> Add(InstructionBuilder instruction, BodyCompiler body, Element element)
    {
        Element[] sorts = [.. element.ChildrenNamed("sort")];
        if (sorts.Skip(1).FirstOrDefault(sort => sort.Find("stable") is not null) is { } misplaced)
            throw misplaced.Error(ErrorCode.XTSE1017, "Only the first xsl:sort can have @stable", "stable");

        Func<Linker, SortKey>[] keys = Array.ConvertAll(
            sorts, sort => AddKey(instruction, body, sort, ErrorCode.XTSE1015, OperandRole.Absorbed.PerItem));
        return link => keys.Length == 0 ? null : new Sorter(Array.ConvertAll(keys, key => key(link)));
    }

    /// <summary>Adds one <c>xsl:sort</c> or <c>xsl:merge-key</c>.</summary>
    public static Func<Linker, SortKey> AddKey(
        InstructionBuilder instruction, BodyCompiler body, Element key, ErrorCode conflict, OperandRole role)
    {
        Expr value = key.HasSelectOrContent ? body.SelectOrContent(key, conflict) : new ContextValueExpr();
        Operand select = instruction.Add(WritingSlips.AsKey(body, value.At(key.Location)), role);
        Operand? order = Template("order"), dataType = Template("data-type"), stable = Template("stable");
        Operand? language = Template("lang"), caseOrder = Template("case-order"), collation = Template("collation");
        StaticContext context = key.Static;
        return link => new SortKey(link.Build(select), context)
        {
            Order = link.Build(order),
            DataType = link.Build(dataType),
            Language = link.Build(language),
            CaseOrder = link.Build(caseOrder),
            CollationUri = link.Build(collation),
            Stable = link.Build(stable),
        };

        Operand? Template(string attribute) => instruction.Add(body.Template(key, attribute));
    }
}
