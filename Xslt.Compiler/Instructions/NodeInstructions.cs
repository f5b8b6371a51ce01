using Xslt.Compiler.Declarations;
using Xslt.Compiler.Modules;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions.Nodes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles the instructions that make and copy nodes (XSLT 4.0 §11).</summary>
internal static class NodeInstructions
{
    private static readonly SequenceType OneText = NodeType.Of(NodeKind.Text).One;

    public static Expr LiteralText(BodyCompiler body, TextContent text, Element parent) =>
        TextNode(ValueOf(body, text, parent));

    public static Expr Text(BodyCompiler body, Element element)
    {
        bool takesFirst = element.Static.IsCompatible && element.Is("value-of") && element.Find("separator") is null;
        Expr value = (element.Find("select"), element.Children) switch
        {
            (null, [TextContent text]) => ValueOf(body, text, element),
            (null, []) => new LiteralExpr(""),
            (not null, _) when takesFirst => SimpleContent.Of(body.SelectOrContent(element, ErrorCode.XTSE0870), null),
            _ => body.Text(element, ErrorCode.XTSE0870, contentSeparator: ""),
        };
        bool isUnescaped = element.Flag("disable-output-escaping") == true && element.Find("cdata") is null;
        if (!isUnescaped && element.Find("cdata") is null)
            return TextNode(value);
        var instruction = new InstructionBuilder("special-text");
        Operand content = instruction.Add(value);

        // A variable whose content has the type of one text node would keep only the string.
        if (isUnescaped && element.Static.IsCompatible)
            return instruction.Finish(OneText.Item.Star, link => new LastingUnescapedText(link.Build(content)));
        Operand? isCData = instruction.Add(body.Template(element, "cdata"));
        return instruction.Finish(
            OneText, link => new SpecialTextConstructor(link.Build(content), link.Build(isCData), isUnescaped));
    }

    public static Expr Element(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("element");
        Func<Linker, NodeName> name = AddName(instruction, body, element, isAttribute: false);
        List<Expr> sets = AttributeSetDeclarations.Uses(body, element);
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
        Operand value = instruction.Add(body.Text(element, ErrorCode.XTSE0940));
        return instruction.Finish(NodeType.Of(NodeKind.Comment).One, link => new CommentConstructor(link.Build(value)));
    }

    public static Expr ProcessingInstruction(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("processing-instruction");
        Operand name = instruction.Add(body.Template(element, "name")!);
        Operand value = instruction.Add(body.Text(element, ErrorCode.XTSE0880));
        return instruction.Finish(
            NodeType.Of(NodeKind.ProcessingInstruction).One,
            link => new InstructionConstructor(link.Build(name), link.Build(value)));
    }

    public static Expr Namespace(BodyCompiler body, Element element)
    {
        if (element.Find("select") is null && element.Children.Count == 0)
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
        var instruction = new InstructionBuilder("document");
        Operand children = instruction.Add(MergeText(content));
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
        var instruction = new InstructionBuilder("copy") { Dependencies = Dependencies.NewIdentity | focus };
        Operand? select = instruction.Add(selected, OperandRole.Inspected);
        var role = new OperandRole(Usage.Absorption, select is null ? OperandFocus.Same : OperandFocus.EachOfFirst);
        List<Expr> uses = AttributeSetDeclarations.Uses(body, element);
        Operand? sets = instruction.Add(uses.Count > 0 ? SequenceExpr.Of(uses) : null, role);
        Operand content = instruction.Add(body.Content(element), role);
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
        var instruction = new InstructionBuilder(copiesAccumulators ? "copy-with-accumulators" : "copy-of");
        Operand select = instruction.Add(body.XPath(element, "select")!);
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

    /// <summary>Content in which adjacent text nodes run together, as one text node if it has nothing else.</summary>
    public static Expr MergeText(Expr content) =>
        content is SequenceExpr && Array.TrueForAll(content.Operands, part => part is Instruction { Name: "text" })
            ? TextNode(new ConcatExpr("", Array.ConvertAll(content.Operands, part => part.Operands[0].At(part.Location))))
                .At(content.Location)
            : content;

    private static Expr ValueOf(BodyCompiler body, TextContent text, Element parent) => parent.Settings.ExpandsText
        ? ValueTemplates.Parse(text.Text, text.Location, parent.Static, body.Variables, isAttribute: false)
        : new LiteralExpr(text.Text);

    private static Instruction TextNode(Expr value)
    {
        var instruction = new InstructionBuilder("text");
        Operand content = instruction.Add(value);
        return instruction.Finish(OneText, link => link.ExprOf(content) is LiteralExpr literal
            ? new LiteralText(literal.Value.Only.StringValue)
            : new TextConstructor(link.Build(content)));
    }

    private static Func<Linker, NodeName> AddName(
        InstructionBuilder instruction, BodyCompiler body, Element element, bool isAttribute)
    {
        Operand name = instruction.Add(body.Template(element, "name")!);
        Operand? uri = instruction.Add(body.Template(element, "namespace"));
        NamespaceScope scope = element.Static.Namespaces;
        return link => new NodeName(link.Build(name), link.Build(uri), scope, isAttribute);
    }
}
