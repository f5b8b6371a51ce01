using XPath.Core.Evaluation.Sequences;
using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Compiler.Streaming;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Merging;
using Xslt.Runtime.Sorting;
using Xslt.Runtime.Streaming;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles <c>xsl:merge</c> (XSLT 4.0 §15).</summary>
internal static class Merges
{
    private static readonly OperandRole PerItem = new(Usage.Navigation, OperandFocus.Other, IsRepeated: true);

    public static Expr Merge(BodyCompiler body, Element element)
    {
        Element[] elements = [.. element.ChildrenNamed("merge-source")];
        foreach ((int index, Element source) in elements.Index())
            Check(body.Unit, source, elements[..index]);
        if (elements.Length == 0 || element.ChildrenNamed("merge-action").FirstOrDefault() is not { } action)
            return LiteralExpr.Empty();

        var instruction = new InstructionBuilder(InstructionKind.Merge) { Dependencies = Dependencies.None };
        Func<Linker, MergeSource>[] sources = Array.ConvertAll(elements, source => Add(instruction, body, source));
        Operand content = instruction.Add(body.Content(action), PerItem with { Usage = Usage.Transmission });
        return instruction.Finish(
            operands => operands[content.Index].Type.Item.Star,
            link => new Merge(
                Array.ConvertAll(sources, source => source(link)),
                link.Build(content),
                SizeUse.IsIn(link.ExprOf(content), link.Linkage.Top.Package.Traits.TemplatesAskForSize)));
    }

    private static void Check(CompilationUnit unit, Element source, Element[] earlier)
    {
        if (source.Token("name") is { } name)
        {
            if (!XmlCharacters.IsNCName(name))
                throw source.Error(ErrorCode.XTSE0020, $"\"{name}\" is not a name without a prefix", "name");
            if (Array.Exists(earlier, other => other.Token("name") == name))
                throw source.Error(ErrorCode.XTSE3190, $"Another source of this merge is named {name}", "name");
        }

        if (earlier is [var first, ..] && first.Children.Count != source.Children.Count)
            throw source.Error(ErrorCode.XTSE2200, "Every source of a merge must have the same number of keys");

        if (source.Flag("streamable") == true && source.Flag("sort-before-merge") == true)
            unit.CannotStream(source.Error(ErrorCode.XTSE3430, "A source that must be sorted cannot be streamed"));

        bool readsDocuments = source.Find("for-each-source") is not null;
        if (readsDocuments && source.Find("for-each-item") is not null)
            throw source.Error(ErrorCode.XTSE3195, $"{source} cannot have both @for-each-source and @for-each-item");

        // XSLT 3.0 rules out @streamable only beside @for-each-item.
        string[] forDocuments = source.Static.KeepsEarlierResults && source.Find("for-each-item") is null
            ? [AccumulatorUses.Use, "validation", "type"]
            : [AccumulatorUses.Use, "validation", "type", "streamable"];
        if (!readsDocuments && Array.Find(forDocuments, name => source.Find(name) is not null) is { } misplaced)
        {
            ErrorCode code = misplaced is "validation" or "type" ? ErrorCode.XTSE0020 : ErrorCode.XTSE3195;
            throw source.Error(code, $"@{misplaced} needs @for-each-source", misplaced);
        }
    }

    private static Func<Linker, MergeSource> Add(InstructionBuilder instruction, BodyCompiler body, Element source)
    {
        Expr? uris = body.XPath(source, "for-each-source") is { } written
            ? Coercions.To(written, AtomicType.String.Star, "@for-each-source")
            : null;
        Operand? anchors = instruction.Add(body.XPath(source, "for-each-item") ?? uris, OperandRole.Navigated);
        Expr items = body.XPath(source, "select")!;
        if (source.Flag("streamable") == true)
            items = NamedCallExpr.Standard("snapshot", source.Static, items).At(items.Location);
        if (uris is not null)
            items = InDocument(body, source, items);
        Operand select = instruction.Add(items, anchors is null ? OperandRole.Navigated : PerItem);
        Func<Linker, SortKey>[] keys =
        [
            .. source.ChildrenNamed("merge-key")
                .Select(key => SortKeys.AddKey(instruction, body, key, ErrorCode.XTSE3200, PerItem)),
        ];

        (string? name, bool isSorted) = (source.Token("name"), source.Flag("sort-before-merge") != true);
        return link => new MergeSource(
            name, link.Build(anchors), link.Build(select), Array.ConvertAll(keys, key => key(link)), isSorted);
    }

    /// <summary>Selects from the document whose URI is the context item.</summary>
    private static Expr InDocument(BodyCompiler body, Element source, Expr items)
    {
        var instruction = new InstructionBuilder(InstructionKind.MergeInput) { Dependencies = Dependencies.None };
        Expr read = DynamicInstructions.ReadDocument(body, new ContextValueExpr(), source);
        Operand document = instruction.Add(read, OperandRole.Inspected);
        Operand select = instruction.Add(items, new OperandRole(Usage.Transmission, OperandFocus.EachOfFirst));
        instruction.Parts = new DocumentParts(document, select);
        bool isStreamed = source.Flag("streamable") == true;
        return instruction.Finish(SequenceType.Any, link =>
        {
            bool needsSize = link.ExprOf(select).DependsOn(Dependencies.Size);
            var input = new SimpleMap(link.Build(document), link.Build(select), needsSize);
            return isStreamed ? new Pipelined(input) : input;
        }).At(items.Location);
    }
}
