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
                Attribute(attribute.Name.Namespace.Length == 0 ? attribute.Name : aliases.Apply(attribute.Name), body.Template(element, attribute))),
        ];
        Expr children = body.Content(element);
        parts.AddRange(children is SequenceExpr ? children.Operands : children is LiteralExpr { Value.IsEmpty: true } ? [] : [children]);

        var instruction = new InstructionBuilder("element");
        Operand content = instruction.Add(SequenceExpr.Of(parts));
        QName name = aliases.Apply(element.Name);
        NamespaceScope namespaces = aliases.ResultNamespaces(element, name);
        bool passes = element.FindStandard("inherit-namespaces") is not { } inherit || AttributeValues.ParseBoolean(inherit.Value) == true;
        string? baseUri = element.Static.BaseUri;
        return instruction.Finish(
            new NodeType(NodeKind.Element, [NameTest.Of(name)]).One,
            link => new ElementConstructor(new NodeName(name), namespaces, passes, baseUri, link.Build(content)));
    }

    private static Expr Attribute(QName name, Expr text)
    {
        var instruction = new InstructionBuilder("attribute");
        Operand value = instruction.Add(text);
        return instruction.Finish(NodeType.Of(NodeKind.Attribute).One, link => new AttributeConstructor(new NodeName(name), link.Build(value)))
            .At(text.Location);
    }
}
