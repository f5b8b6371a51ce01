using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles the instructions that make maps and arrays (XSLT 4.0 §21, §22).</summary>
internal static class Collections
{
    public static Expr Map(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder(InstructionKind.Map) { Dependencies = Dependencies.None };
        Expr content = body.SelectOrContent(element);
        Operand[] parts = System.Array.ConvertAll(
            content is SequenceExpr ? content.Operands : [content],
            part => instruction.Add(part, OperandRole.Transmitted));
        if (element["duplicates"] is { } word && Hints.For(Mistake.UnquotedWord, word) is { } hint)
        {
            string warning = $"This selects elements named {word}. {hint}";
            body.Unit.Compilation.Warn(Warning.MissingQuotes, warning, element.Find("duplicates")!.Location);
        }
        Operand? duplicates = body.XPath(element, "duplicates") is { } policy
            ? instruction.Add(Coercions.To(policy, ItemType.Any.One, "@duplicates"))
            : null;
        return instruction.Finish(MapType.Any.One, link => new MapInstruction(
            [.. parts.Select(part => link.Build(part))], link.Build(duplicates)));
    }

    public static Expr MapEntry(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("entry-key") { Dependencies = Dependencies.None };
        SequenceType type = AtomicType.AnyAtomic.One;
        Operand key = instruction.Add(Coercions.To(body.XPath(element, "key")!, type, "the key of xsl:map-entry"));
        ErrorCode conflict = element.Static.KeepsEarlierResults ? ErrorCode.XTSE3280 : ErrorCode.XTSE3185;
        return new MapEntryExpr(
            instruction.Finish(type, link => new EntryKey(link.Build(key))), body.SelectOrContent(element, conflict));
    }

    public static Expr Array(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("array") { Dependencies = Dependencies.None };
        Operand? items = instruction.Add(body.XPath(element, "for-each"), OperandRole.Inspected);
        Operand content = instruction.Add(
            body.SelectOrContent(element), items is null ? OperandRole.Navigated : OperandRole.Navigated.PerItem);
        instruction.Parts = items is null ? null : new LoopParts(items, content);
        return instruction.Finish(ArrayType.Any.One, link => items is null
            ? new ArrayOfItems(link.Build(content))
            : new ArrayForEach(link.Build(items), link.Build(content)));
    }

    public static Expr ArrayMember(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("array-member");
        Operand content = instruction.Add(body.SelectOrContent(element), OperandRole.Navigated);
        return instruction.Finish(JNodeType.Any.One, link => new ArrayMember(link.Build(content)));
    }
}
