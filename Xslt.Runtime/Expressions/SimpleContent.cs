using XPath.Core.Evaluation.Values;
using XPath.Core.Syntax;
using XPath.Core.Types.Coercing;

namespace Xslt.Runtime.Expressions;

/// <summary>
/// The string that a sequence makes as the value of an attribute, a text node or the like (XSLT 4.0 §5.7.2): adjacent
/// text nodes run together, and a separator stands between all other items.
/// </summary>
internal sealed class SimpleContent(Evaluator content, Evaluator separator, bool isPushed) : Evaluator
{
    /// <summary>The expression for it, which is one <c>xs:string</c>.</summary>
    /// <param name="content">A <c>select</c> expression or a sequence constructor.</param>
    /// <param name="separator">A string.</param>
    public static Expr Of(Expr content, Expr separator) => Of(content, separator, asVersion1: false);

    /// <summary>The string of the first item alone, as XSLT 1.0 takes it.</summary>
    public static Expr OfFirst(Expr content, StaticContext context) =>
        Of(content, null, context.Tolerates(Tolerated.NumbersAsText));

    private static Expr Of(Expr content, Expr? separator, bool asVersion1)
    {
        var instruction = new InstructionBuilder(InstructionKind.SimpleContent)
        {
            Dependencies = Dependencies.None,
            OnlyWraps = true,
        };
        Operand items = instruction.Add(content, OperandRole.Absorbed with { IsAtomized = true });
        Operand? between = instruction.Add(separator);
        return instruction.Finish(AtomicType.String.One, Build).At(content.Location);

        Evaluator Build(Linker link)
        {
            Expr expr = link.ExprOf(items);
            bool isOne = !expr.Type.AllowsMany && expr.Type.IsOnly(ItemFamilies.Atomic | ItemFamilies.Node);
            bool makesNodes = expr.DependsOn(Dependencies.NewIdentity);
            if (between is not null && !isOne)
                return new SimpleContent(link.Build(items), link.Build(between), isPushed: makesNodes);
            if (asVersion1 && expr.Type.MayBe(ItemFamilies.Double))
                return new FirstInVersion1(link.Build(items));
            return expr.Type.Item.MayBeTypedNode
                ? new FirstNode(link.Build(items), link.Build(between))
                : new FirstText(link.Build(items));
        }
    }

    public override Sequence Evaluate(in Context context) => Text(context).ToString();

    public override ReadOnlySpan<char> Text(in Context context)
    {
        Sequence value = isPushed ? default : content.Evaluate(context);
        if (!isPushed && (value.IsEmpty || value.Only.IsUntypedNode || value.Only.IsAtomic))
            return value.Only.Text;
        var joiner = new Joiner(separator.First(context).StringValue);
        if (isPushed)
        {
            OutputBuilder output = OutputBuilder.ForItems(joiner);
            content.Push(context, output);
            output.Finish();
        }
        value.Feed(joiner);
        return joiner.Finish();
    }

    private sealed class FirstText(Evaluator content) : Evaluator
    {
        public override Evaluator ForText => content.ForText;

        public override Sequence Evaluate(in Context context) => content.Text(context).ToString();

        public override ReadOnlySpan<char> Text(in Context context) => content.Text(context);
    }

    /// <summary>As <see cref="FirstText"/>, where the item may be a node whose typed value is not its text.</summary>
    private sealed class FirstNode(Evaluator content, Evaluator? separator) : Evaluator
    {
        public override Sequence Evaluate(in Context context) => Text(context).ToString();

        public override ReadOnlySpan<char> Text(in Context context)
        {
            Item first = content.First(context);
            if (first.Reference is not Tree { Annotations: not null })
                return first.Text;
            return separator is null
                ? first.AsNode.TypedValue.First.Text
                : Concatenation.Join(first, separator.First(context).StringValue);
        }
    }

    /// <summary>As <see cref="FirstText"/>, where the item may be a number.</summary>
    private sealed class FirstInVersion1(Evaluator content) : Evaluator
    {
        private readonly Inlined _content = new(content);

        public override int SlotOfText => content.SlotOfText;

        public override Sequence Evaluate(in Context context) => Text(context).ToString();

        public override ReadOnlySpan<char> Text(in Context context) =>
            Compatibility.TextInVersion1(_content.First(context));
    }

    private sealed class Joiner(string separator) : ItemSink
    {
        private TextBuffer _text;
        private bool _hasItem;
        private bool _followsText;

        public string Finish() => _text.Finish();

        public override bool AcceptText(ReadOnlySpan<char> text) => text.IsEmpty || Append(text, isText: true);

        public override bool Accept(Item item) =>
            item.IsNode && item.AsNode.Kind == NodeKind.Text ? AcceptText(item.Text)
            : item.IsUntypedNode || item.IsAtomic ? Append(item.Text, isText: false)
            : Atomization.Feed(item, this);

        private bool Append(ReadOnlySpan<char> text, bool isText)
        {
            if (_hasItem && !(isText && _followsText))
                _text.Append(separator);
            _text.Append(text);
            (_hasItem, _followsText) = (true, isText);
            return true;
        }
    }
}
