using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Nodes;

/// <summary>Literal text, <c>xsl:text</c> and <c>xsl:value-of</c> (XSLT 4.0 §11.4).</summary>
internal sealed class TextConstructor(Evaluator value) : PushingEvaluator
{
    private readonly InlinedText _value = new(value.ForText);

    public override Evaluator ForText => value.ForText;

    public override void Push(in Context context, OutputBuilder output) => output.Text(_value.Text(context));

    public override bool Feed(in Context context, ItemSink sink) => sink.AcceptText(_value.Text(context));

    public override Sequence Evaluate(in Context context) => Orphans.Text(_value.Text(context));

    public override ReadOnlySpan<char> Text(in Context context) => _value.Text(context);
}

/// <summary>Text that is fixed at compile time.</summary>
internal sealed class LiteralText(string text) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output) => output.Text(text);

    public override bool Feed(in Context context, ItemSink sink) => sink.AcceptText(text);

    public override ReadOnlySpan<char> Text(in Context context) => text;
}

/// <summary>Text that asks for a CDATA section, or else for no escaping (§11.4.3, §26.5).</summary>
internal sealed class SpecialTextConstructor(Evaluator value, Evaluator? isCData, bool isUnescaped) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        if (isUnescaped || AttributeValues.Boolean(isCData!, "cdata", context))
            output.SpecialText(value.Text(context), isCData: !isUnescaped);
        else
            output.Text(value.Text(context));
    }
}

/// <summary>Unescaped text in XSLT 1.0 code, whose processors keep it unescaped through a variable.</summary>
internal sealed class LastingUnescapedText(Evaluator value) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output) =>
        output.LastingUnescapedText(value.Text(context));
}

/// <summary><c>xsl:attribute</c>, and an attribute of a literal result element (§11.3).</summary>
internal sealed class AttributeConstructor(NodeName name, Evaluator value) : PushingEvaluator
{
    private readonly Evaluator _value = value.ForText;

    public override void Push(in Context context, OutputBuilder output) =>
        output.Attribute(name.In(context), _value.Text(context));
}

/// <summary><c>xsl:comment</c> (§11.8).</summary>
internal sealed class CommentConstructor(Evaluator value) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output) =>
        output.Comment(MarkupContent.OfComment(value.Text(context).ToString()));
}

/// <summary><c>xsl:processing-instruction</c> (§11.6).</summary>
internal sealed class ProcessingInstructionConstructor(Evaluator name, Evaluator value) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        string target = XmlCharacters.Trim(name.Text(context)).ToString();
        if (!XmlCharacters.IsNCName(target) || target.Equals("xml", StringComparison.OrdinalIgnoreCase))
            throw ErrorCode.XTDE0890.Error($"\"{target}\" cannot be the name of a processing instruction", Location);
        output.ProcessingInstruction(QName.Of(target), MarkupContent.OfInstruction(value.Text(context)));
    }
}

/// <summary><c>xsl:namespace</c> (§11.7).</summary>
internal sealed class NamespaceConstructor(Evaluator name, Evaluator value) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        string prefix = XmlCharacters.Trim(name.Text(context)).ToString(), uri = value.Text(context).ToString();
        if (prefix == "xmlns" || (prefix.Length > 0 && !XmlCharacters.IsNCName(prefix)))
            throw ErrorCode.XTDE0920.Error($"\"{prefix}\" cannot be a namespace prefix", Location);
        if (uri.Length == 0)
            throw ErrorCode.XTDE0930.Error("A namespace cannot be empty", Location);
        if (uri == Namespaces.Xmlns)
            throw ErrorCode.XTDE0905.Error($"No prefix can stand for {uri}", Location);
        if ((prefix == "xml") != (uri == Namespaces.Xml))
            throw ErrorCode.XTDE0925.Error($"The prefix 'xml', and no other, stands for {Namespaces.Xml}", Location);
        output.Namespace(new NamespaceBinding(prefix, uri));
    }
}
