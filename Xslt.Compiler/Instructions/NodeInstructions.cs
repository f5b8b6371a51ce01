using Xslt.Compiler.Elements;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Nodes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles the instructions that make nodes other than text, and that copy nodes (XSLT 4.0 §11).</summary>
internal static class NodeInstructions
{
    public static Expr Element(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("element");
        Func<Linker, NodeName> name = AddName(instruction, body, element, isAttribute: false);
        List<Expr> sets = AttributeSetUses.Of(body, element);
        Operand content = instruction.Add(SequenceExpr.Of([.. sets, body.Content(element)]));
        (bool passes, string? baseUri) = (element.Flag("inherit-namespaces") ?? true, element.Static.BaseUri);
        var validation = ValidationAttributes.Of(element);
        return instruction.Finish(NodeType.Of(NodeKind.Element).One, link => validation.Around(
            new ElementConstructor(
                name(link), NamespaceScope.Empty, passes, baseUri, validation.Within(link.Build(content)))));
    }

    public static Expr Attribute(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("attribute");
        Func<Linker, NodeName> name = AddName(instruction, body, element, isAttribute: true);
        Operand value = instruction.Add(body.Text(element, ErrorCode.XTSE0840, contentSeparator: ""));
        var validation = ValidationAttributes.Of(element);
        return instruction.Finish(
            NodeType.Of(NodeKind.Attribute).One,
            link => validation.Around(new AttributeConstructor(name(link), link.Build(value))));
    }

    public static Expr Comment(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("comment");
        Operand value = instruction.Add(body.Text(element, ErrorCode.XTSE0940, SeparatorIn(element)));
        return instruction.Finish(NodeType.Of(NodeKind.Comment).One, link => new CommentConstructor(link.Build(value)));
    }

    public static Expr ProcessingInstruction(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("processing-instruction");
        Operand name = instruction.Add(body.Template(element, "name")!);
        Operand value = instruction.Add(body.Text(element, ErrorCode.XTSE0880, SeparatorIn(element)));
        return instruction.Finish(
            NodeType.Of(NodeKind.ProcessingInstruction).One,
            link => new ProcessingInstructionConstructor(link.Build(name), link.Build(value)));
    }

    public static Expr Namespace(BodyCompiler body, Element element)
    {
        if (!element.HasSelectOrContent)
            throw element.Error(ErrorCode.XTSE0910, "xsl:namespace needs either @select or content");
        var instruction = new InstructionBuilder("namespace");
        Operand name = instruction.Add(body.Template(element, "name")!);
        Operand value = instruction.Add(body.Text(element, ErrorCode.XTSE0910));
        return instruction.Finish(
            NodeType.Of(NodeKind.Namespace).One, link => new NamespaceConstructor(link.Build(name), link.Build(value)));
    }

    public static Expr Document(BodyCompiler body, Element element) =>
        Document(body.Content(element), element, ValidationAttributes.Of(element));

    /// <summary>A new document node with some content.</summary>
    public static Expr Document(Expr content, Element element, ValidationAttributes validation)
    {
        var instruction = new InstructionBuilder("document") { OnlyWraps = true };
        Operand children = instruction.Add(TextInstructions.MergeText(content));
        string? baseUri = element.Static.BaseUri;
        return instruction.Finish(NodeType.Of(NodeKind.Document).One, link => validation.Around(new DocumentConstructor(
            link.Build(children),
            baseUri,
            isOneText: link.ExprOf(children).Type is { Item: NodeType { Kind: NodeKind.Text }, AllowsMany: false })
        {
            PreservesAnnotations = validation.Preserves,
        }));
    }

    public static Expr Copy(BodyCompiler body, Element element)
    {
        Expr? selected = body.XPath(element, "select");
        Dependencies focus = selected is null ? Dependencies.ContextValue : Dependencies.None;
        var instruction = new InstructionBuilder(InstructionKind.Copy)
        {
            Dependencies = Dependencies.NewIdentity | focus,
        };
        Operand? select = instruction.Add(selected, OperandRole.Inspected);
        var role = new OperandRole(Usage.Absorption, select is null ? OperandFocus.Same : OperandFocus.EachOfFirst);
        List<Expr> uses = AttributeSetUses.Of(body, element);
        Operand? sets = instruction.Add(uses.Count > 0 ? SequenceExpr.Of(uses) : null, role);
        Operand content = instruction.Add(body.Content(element), role);
        instruction.Parts = new CopyParts(select, content);
        bool copies = element.Flag("copy-namespaces") ?? true, passes = element.Flag("inherit-namespaces") ?? true;
        var validation = ValidationAttributes.Of(element);
        return instruction.Finish(ItemType.Any.Optional, link => validation.Around(
            new ShallowCopy(link.Build(select), link.Build(sets), link.Build(content), copies, passes)
            {
                PreservesAnnotations = validation.Preserves,
            }));
    }

    public static Expr CopyOf(BodyCompiler body, Element element)
    {
        bool copiesAccumulators = element.Flag("copy-accumulators") == true;
        InstructionBuilder instruction =
            copiesAccumulators ? new("copy-with-accumulators") : new(InstructionKind.CopyOf);
        Expr items = body.XPath(element, "select")!;
        Operand select =
            instruction.Add(element.Static.Tolerates(Tolerated.UnspacedValues) ? ValueAsText.Of(items) : items);
        instruction.Parts = new SelectingParts(select);
        bool copiesNamespaces = element.Flag("copy-namespaces") ?? true;
        string? baseUri = element.Static.BaseUri;
        var validation = ValidationAttributes.Of(element);
        bool preserves = validation.Preserves;
        return instruction.Finish(operands => validation.TypeOfCopies(operands[0].Type), link => copiesAccumulators
            ? new CopyWithAccumulators(link.Build(select), copiesNamespaces, link.Linkage)
            {
                PreservesAnnotations = preserves,
                Validation = validation.OfOutput,
            }
            : validation.Around(
                new DeepCopy(link.Build(select), copiesNamespaces, baseUri) { PreservesAnnotations = preserves }));
    }

    private static string SeparatorIn(Element element) => element.Static.Tolerates(Tolerated.UnspacedValues) ? "" : " ";

    private static Func<Linker, NodeName> AddName(
        InstructionBuilder instruction, BodyCompiler body, Element element, bool isAttribute)
    {
        Operand name = instruction.Add(body.Template(element, "name")!);
        Operand? uri = instruction.Add(body.Template(element, "namespace"));
        NamespaceScope scope = element.Static.Namespaces;
        return link => new NodeName(link.Build(name), link.Build(uri), scope, isAttribute);
    }
}
