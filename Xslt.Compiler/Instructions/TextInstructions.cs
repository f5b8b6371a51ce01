using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Nodes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles literal text, <c>xsl:text</c> and <c>xsl:value-of</c> (XSLT 4.0 §11.4).</summary>
internal static class TextInstructions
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
            (not null, _) when takesFirst =>
                SimpleContent.OfFirst(body.SelectOrContent(element, ErrorCode.XTSE0870), element.Static),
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

    /// <summary>Content in which adjacent text nodes run together, as one text node if it has nothing else.</summary>
    public static Expr MergeText(Expr content)
    {
        if (content is not SequenceExpr || !Array.TrueForAll(content.Operands, IsText))
            return content;
        Expr[] strings = Array.ConvertAll(content.Operands, part => part.Operands[0].At(part.Location));
        return TextNode(new ConcatExpr("", strings)).At(content.Location);
    }

    private static bool IsText(Expr part) => part is Instruction { Kind: InstructionKind.Text };

    private static Expr ValueOf(BodyCompiler body, TextContent text, Element parent)
    {
        if (parent.Settings.ExpandsText)
            return ValueTemplates.Parse(text.Text, text.Location, parent.Static, body.Variables, isAttribute: false);
        if (text.Text.Contains('{'))
            WritingSlips.InText(body, text, parent);
        return new LiteralExpr(text.Text);
    }

    private static Instruction TextNode(Expr value)
    {
        var instruction = new InstructionBuilder(InstructionKind.Text) { OnlyWraps = true };
        Operand content = instruction.Add(value);
        return instruction.Finish(OneText, link => link.ExprOf(content) is LiteralExpr literal
            ? new LiteralText(literal.Value.Only.StringValue)
            : new TextConstructor(link.Build(content)));
    }
}
