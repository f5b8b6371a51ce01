using Xslt.Compiler.Elements;
using Xslt.Runtime.Calls;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles the attribute <c>use-attribute-sets</c> (XSLT 4.0 §10.2).</summary>
internal static class AttributeSetUses
{
    public const string Use = "use-attribute-sets";

    /// <summary>An expression for each set in the <c>use-attribute-sets</c> of an element.</summary>
    public static List<Expr> Of(BodyCompiler body, Element element) => element.FindStandard(Use) is { } attribute
        ? [.. XmlCharacters.Tokens(attribute.Value)
            .Select(name => body.Attempt(() => UseOf(name, element), attribute.Location))]
        : [];

    private static Instruction UseOf(string token, Element element)
    {
        if (EQName.Parse(token) is null)
            throw ErrorCode.XTSE0710.Error($"\"{token}\" is not the name of an attribute set");
        QName name = element.Resolve(token, null);
        AttributeSetComponent set = element.Static.Contents.AttributeSets.GetValueOrDefault(name)
            ?? element.Static.Original?.Find<AttributeSetComponent>(name)
            ?? throw ErrorCode.XTSE0710.Error($"There is no attribute set named {name}");
        if (element.Is("attribute-set") && element.Flag("streamable") == true && !set.IsStreamable)
            throw ErrorCode.XTSE0730.Error($"A streamable attribute set cannot use {name}, which is not streamable");
        var use = new InstructionBuilder(InstructionKind.UseAttributeSets)
        {
            Dependencies = Dependencies.All,
            Parts = new AttributeSetParts(set),
        };
        SequenceType type = NodeType.Of(NodeKind.Attribute).Star;
        return use.Finish(type, link => new AttributeSetUse(link.Linkage.Link(set), name));
    }
}
