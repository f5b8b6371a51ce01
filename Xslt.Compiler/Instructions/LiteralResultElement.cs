using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Nodes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles a literal result element (XSLT 4.0 §11.1).</summary>
internal static class LiteralResultElement
{
    public static Expr Compile(BodyCompiler body, Element element)
    {
        NamespaceAliases aliases = body.Unit.Aliases;
        List<Expr> parts = AttributeSetUses.Of(body, element);
        foreach (ElementAttribute attribute in element.Attributes)
        {
            if (attribute.Name.Namespace != Namespaces.Xslt)
                parts.Add(Attribute(attribute.Name, aliases, body.Template(element, attribute)));
        }
        Expr children = body.Content(element);
        if (children is not LiteralExpr { Value.IsEmpty: true })
            parts.AddRange(children is SequenceExpr ? children.Operands : [children]);

        var validation = ValidationAttributes.Of(element);
        InstructionBuilder instruction = validation.Validation is null ? new(InstructionKind.Element) : new("element");
        Operand content = instruction.Add(SequenceExpr.Of(parts));
        QName name = aliases.Apply(element.Name);
        NamespaceScope namespaces = aliases.ResultNamespaces(element, name);
        bool passes = AttributeValues.ParseBoolean(element.FindStandard("inherit-namespaces")?.Value) ?? true;
        string? baseUri = element.Static.BaseUri;
        return instruction.Finish(new NodeType(NodeKind.Element, [NameTest.Of(name)]).One, link => validation.Around(
            !validation.Preserves && Settle(link.ExprOf(content), link.Factory) is var (attributes, rest)
                ? new SettledElement(name, namespaces, passes, baseUri, attributes, rest)
                : new ElementConstructor(
                    new NodeName(name), namespaces, passes, baseUri, validation.Within(link.Build(content)))));
    }

    /// <summary>The written attributes and the rest of the content, if that can add nothing to the start tag.</summary>
    private static ((QName, InlinedText)[] Attributes, Evaluator? Content)? Settle(Expr content, EvaluatorFactory factory)
    {
        Expr[] parts = content is SequenceExpr ? content.Operands : [content];
        int count = parts.TakeWhile(IsPlainAttribute).Count();
        Expr[] rest = parts[count..];
        if (MayAddToTag(rest))
            return null;
        (QName, InlinedText)[] attributes = Array.ConvertAll(parts[..count], BuildAttribute);
        return (attributes, rest.Length == 0 ? null : factory.Build(SequenceExpr.Of(rest).At(content.Location)));

        (QName, InlinedText) BuildAttribute(Expr part)
        {
            var attribute = (Instruction)part;
            (QName name, Operand value, _) = (LiteralAttributeParts)attribute.Parts!;
            return (name, new InlinedText(factory.Build(attribute[value]).ForText));
        }
    }

    private static bool IsPlainAttribute(Expr part) =>
        part is Instruction { Parts: LiteralAttributeParts { IsPlain: true } };

    /// <summary>After an element, an attribute is an error whether the tag has been sent or not.</summary>
    private static bool MayAddToTag(Expr[] content) => content.Select(part => part.Type)
        .TakeWhile(type => type is not { Item: NodeType { Kind: NodeKind.Element }, AllowsEmpty: false })
        .Any(type => type.MayBe(ItemFamilies.GNode | ItemFamilies.Array)
            && type.Item is not NodeType { Kind: not (null or NodeKind.Attribute or NodeKind.Namespace) });

    /// <summary>No alias applies to an attribute in no namespace (§11.1.4).</summary>
    private static Expr Attribute(QName written, NamespaceAliases aliases, Expr text)
    {
        bool isPlain = written.Namespace.Length == 0;
        QName name = isPlain ? written : aliases.Apply(written);
        var instruction = new InstructionBuilder(InstructionKind.LiteralAttribute);
        Operand value = instruction.Add(text);
        instruction.Parts = new LiteralAttributeParts(name, value, isPlain);
        SequenceType type = NodeType.Of(NodeKind.Attribute).One;
        return instruction.Finish(type, link => new AttributeConstructor(new NodeName(name), link.Build(value)))
            .At(text.Location);
    }
}
