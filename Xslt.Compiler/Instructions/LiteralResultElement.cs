using Xslt.Compiler.Declarations;
using Xslt.Compiler.Modules;
using Xslt.Runtime.Instructions;
using Xslt.Runtime.Instructions.Nodes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles a literal result element (XSLT 4.0 §11.1).</summary>
internal static class LiteralResultElement
{
    public static Expr Compile(BodyCompiler body, Element element)
    {
        NamespaceAliases aliases = body.Package.Aliases;
        List<Expr> parts =
        [
            .. AttributeSetDeclarations.Uses(body, element),
            .. element.Attributes.Where(attribute => attribute.Name.Namespace != Namespaces.Xslt).Select(attribute =>
                Attribute(ResultName(attribute.Name, aliases), body.Template(element, attribute))),
        ];
        Expr children = body.Content(element);
        if (children is not LiteralExpr { Value.IsEmpty: true })
            parts.AddRange(children is SequenceExpr ? children.Operands : [children]);

        var instruction = new InstructionBuilder("element");
        Operand content = instruction.Add(SequenceExpr.Of(parts));
        QName name = aliases.Apply(element.Name);
        NamespaceScope namespaces = aliases.ResultNamespaces(element, name);
        bool passes = AttributeValues.ParseBoolean(element.FindStandard("inherit-namespaces")?.Value) ?? true;
        string? baseUri = element.Static.BaseUri;
        var validation = ValidationAttributes.Of(element);
        return instruction.Finish(new NodeType(NodeKind.Element, [NameTest.Of(name)]).One, link => validation.Around(
            new ElementConstructor(
                new NodeName(name), namespaces, passes, baseUri, validation.Within(link.Build(content)))));
    }

    /// <summary>An alias for no namespace applies to elements only (§11.1.4).</summary>
    private static QName ResultName(QName attribute, NamespaceAliases aliases) =>
        attribute.Namespace.Length == 0 ? attribute : aliases.Apply(attribute);

    private static Expr Attribute(QName name, Expr text)
    {
        var instruction = new InstructionBuilder("literal-attribute");
        Operand value = instruction.Add(text);
        SequenceType type = NodeType.Of(NodeKind.Attribute).One;
        return instruction.Finish(type, link => new AttributeConstructor(new NodeName(name), link.Build(value)))
            .At(text.Location);
    }
}
