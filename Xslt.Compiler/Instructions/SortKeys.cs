using Xslt.Compiler.Modules;
using Xslt.Runtime.Instructions;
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
        return instruction.Finish(operands => operands[0].Type, link => new Sorted(link.Build(select), sorter(link)!)).At(element.Location);
    }

    /// <summary>Adds the <c>xsl:sort</c> children of an element to an instruction whose first operand gives the items.</summary>
    public static Func<Linker, Sorter?> Add(InstructionBuilder instruction, BodyCompiler body, Element element)
    {
        Element[] sorts = [.. element.ChildrenNamed("sort")];
        if (sorts.Skip(1).FirstOrDefault(sort => sort.Find("stable") is not null) is { } misplaced)
            throw misplaced.Error(ErrorCode.XTSE1017, "Only the first xsl:sort can have @stable", "stable");
        Func<Linker, SortKey>[] keys =
            Array.ConvertAll(sorts, sort => AddKey(instruction, body, sort, ErrorCode.XTSE1015, OperandRole.Absorbed.PerItem));
        return link => keys.Length == 0 ? null : new Sorter(Array.ConvertAll(keys, key => key(link)));
    }

    /// <summary>Adds one <c>xsl:sort</c> or <c>xsl:merge-key</c>.</summary>
    public static Func<Linker, SortKey> AddKey(InstructionBuilder instruction, BodyCompiler body, Element key, ErrorCode conflict, OperandRole role)
    {
        bool isDefault = key.Find("select") is null && key.Children.Count == 0;
        Operand select = instruction.Add(isDefault ? new ContextValueExpr().At(key.Location) : body.SelectOrContent(key, conflict), role);
        Operand?[] templates = Array.ConvertAll(
            ["order", "data-type", "lang", "case-order", "collation", "stable"], name => instruction.Add(body.Template(key, name)));
        XPath.Core.Syntax.StaticContext context = key.Static;
        return link =>
        {
            Evaluator?[] built = Array.ConvertAll(templates, template => link.Build(template));
            return new SortKey(link.Build(select), built[0], built[1], built[2], built[3], built[4], built[5], context);
        };
    }
}
