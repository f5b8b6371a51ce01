using System.Runtime.CompilerServices;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Evaluation.Values;

/// <summary><c>||</c>, <c>fn:concat</c>, string templates and attribute value templates.</summary>
internal sealed class Concatenation(string separator, Evaluator[] parts, Expr[] expressions) : Evaluator
{
    /// <summary>A string this long is not copied if the result can extend it in place.</summary>
    private const int LongText = 256;

    /// <summary>For each part, whether its text is best asked for directly.</summary>
    private readonly bool[] _givesText = Array.ConvertAll(expressions, GivesText);

    private readonly InlinedText[] _texts = [.. parts.Select((part, i) => new InlinedText(
        expressions[i].Type.Item.MayBeTypedNode ? new TypedText(part, separator) : part.ForText))];

    /// <summary>Whether that is so for all of two to four parts, which then need no buffer.</summary>
    private readonly bool _isFewTexts = parts.Length is >= 2 and <= 4 && Array.TrueForAll(expressions, GivesText);

    /// <summary>Appends the strings of the atomized items, with a separator between them.</summary>
    public static void Join(ref TextBuffer buffer, Sequence items, ReadOnlySpan<char> separator)
    {
        Capacity.CheckItems(items.Count);
        bool isFirst = true;
        foreach (Item item in items)
        {
            foreach (Item atomic in item.IsUntypedNode || item.IsAtomic ? item : Atomization.Atomize(item))
            {
                buffer.Append(isFirst ? [] : separator);
                buffer.Append(atomic.Text);
                isFirst = false;
            }
        }
    }

    /// <summary>The strings of the atomized items, with a separator between them.</summary>
    public static ReadOnlySpan<char> Join(Sequence items, ReadOnlySpan<char> separator)
    {
        if (items.IsEmpty || items.Only.IsUntypedNode || items.Only.IsAtomic)
            return items.Only.Text;
        TextBuffer buffer = default;
        Join(ref buffer, items, separator);
        return buffer.Finish();
    }

    public override ReadOnlySpan<char> Text(in Context context)
    {
        if (_isFewTexts)
            return PassingText.Concat(TextOf(0, context), TextOf(1, context), MaybeText(2, context), MaybeText(3, context));
        return parts.Length switch
        {
            0 => [],
            1 => _givesText[0] ? TextOf(0, context) : Join(parts[0].Evaluate(context), separator),
            _ => Accumulate(context).AsText,
        };
    }

    public override Sequence Evaluate(in Context context) => First(context);

    public override Item First(in Context context)
    {
        if (!_isFewTexts)
            return Accumulate(context);
        ReadOnlySpan<char> a = TextOf(0, context), b = TextOf(1, context);
        ReadOnlySpan<char> c = MaybeText(2, context), d = MaybeText(3, context);
        Capacity.Reserve((long)a.Length + b.Length + c.Length + d.Length);
        return string.Concat(a, b, c, d);
    }

    private Item Accumulate(in Context context)
    {
        Item head = default;
        TextBuffer buffer = default;
        for (int i = 0; i < parts.Length; i++)
        {
            if (_givesText[i])
            {
                buffer.Append(TextOf(i, context));
                continue;
            }
            Sequence value = parts[i].Evaluate(context);
            if (value.Only.IsStringLike && value.Only.AsText.Length >= LongText)
                head = Item.Concat(Extend(head, buffer.Finish()), value.Only);
            else
                Join(ref buffer, value, separator);
        }
        return Extend(head, buffer.Finish());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> MaybeText(int part, in Context context) => part < _texts.Length ? TextOf(part, context) : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> TextOf(int part, in Context context) => _texts[part].Text(context);

    private static bool GivesText(Expr expr) => expr is not (VariableExpr or FocusExpr) && !expr.Type.AllowsMany
        && expr.Type.IsOnly(ItemFamilies.Atomic | ItemFamilies.Node);

    private static Item Extend(Item head, string more) =>
        head.IsAbsent ? more : more.Length == 0 ? head : Item.Concat(head, more);

    /// <summary>One item that may be a node whose typed value is not its text.</summary>
    private sealed class TypedText(Evaluator item, string separator) : Evaluator
    {
        public override Sequence Evaluate(in Context context) => Text(context).ToString();

        public override ReadOnlySpan<char> Text(in Context context) => Join(item.First(context), separator);
    }
}
