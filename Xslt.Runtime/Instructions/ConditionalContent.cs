using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Instructions;

/// <summary>
/// A sequence constructor with <c>xsl:on-empty</c> or <c>xsl:on-non-empty</c> in it (XSLT 4.0 §8.5.4). Its parts share
/// a <see cref="HeldContent"/> in a slot, which is emptied when one of them gives an item that is not vacuous. From
/// then on they all push straight to the output.
/// </summary>
internal sealed class ConditionalContent(int slot, Evaluator parts) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        context.Slots[slot] = new HeldContent();
        parts.Push(context, output);
        HeldContent.In(context, slot)?.Release(context, output, isEmpty: true);
    }
}

/// <summary>The vacuous items and the <c>xsl:on-non-empty</c> instructions so far, in order.</summary>
internal sealed class HeldContent() : Carrier(ItemKind.Function)
{
    private readonly List<(Item Item, Evaluator? OnNonEmpty)> _parts = [];

    /// <summary>Null once the content is known not to be empty.</summary>
    public static HeldContent? In(in Context context, int slot) => (HeldContent?)context.Slots[slot].Only.Reference;

    public void Add(Item vacuous) => _parts.Add((vacuous, null));

    public void Add(Evaluator onNonEmpty) => _parts.Add((Item.Absent, onNonEmpty));

    public void Release(in Context context, OutputBuilder output, bool isEmpty)
    {
        foreach ((Item item, Evaluator? onNonEmpty) in _parts)
        {
            if (onNonEmpty is null)
                output.Accept(item);
            else if (!isEmpty)
                onNonEmpty.Push(context, output);
        }
    }
}

/// <summary>An ordinary part of <see cref="ConditionalContent"/>, whose items decide whether that is empty.</summary>
/// <param name="slot">That of the held content.</param>
/// <param name="part">The instruction.</param>
/// <param name="makesElement">Whether it is known to give an element, so that its result need not be looked at.</param>
internal sealed class DecidingContent(int slot, Evaluator part, bool makesElement) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        if (makesElement)
            MarkNonEmpty(context, slot, output);
        if (HeldContent.In(context, slot) is null)
            part.Push(context, output);
        else if (part is Flowing flowing && flowing.MayBeLarge(context))
            RelayFor(context, output).Run(part, context);
        else
            part.Feed(context, new Watcher(context, slot, output, output));
    }

    private EmptinessRelay RelayFor(Context context, OutputBuilder output) =>
        new(output, next => new Watcher(context, slot, output, next), () => MarkNonEmpty(context, slot, output));

    private static void MarkNonEmpty(in Context context, int slot, OutputBuilder output)
    {
        HeldContent.In(context, slot)?.Release(context, output, isEmpty: false);
        context.Slots[slot] = Sequence.Empty;
    }

    private sealed class Watcher(Context context, int slot, OutputBuilder output, ItemSink next) : ItemSink
    {
        public override bool Accept(Item item)
        {
            if (HeldContent.In(context, slot) is { } held && Emptiness.IsVacuous(item))
            {
                held.Add(item);
                return true;
            }

            MarkNonEmpty(context, slot, output);
            return next.Accept(item);
        }
    }
}

/// <summary><c>xsl:on-non-empty</c> (§8.5.3).</summary>
internal sealed class OnNonEmpty(int slot, Evaluator content) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        if (HeldContent.In(context, slot) is { } held)
            held.Add(content);
        else
            content.Push(context, output);
    }
}

/// <summary><c>xsl:on-empty</c> (§8.5.2), whose result takes the place of all that is held.</summary>
internal sealed class OnEmpty(int slot, Evaluator content) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        if (HeldContent.In(context, slot) is null)
            return;
        context.Slots[slot] = Sequence.Empty;
        content.Push(context, output);
    }
}

/// <summary><c>xsl:where-populated</c> (§8.5.1).</summary>
internal sealed class WherePopulated(Evaluator content) : FeedingEvaluator
{
    public override bool Feed(in Context context, ItemSink sink) => content.Feed(context, new Filter(sink));

    public override void Push(in Context context, OutputBuilder output)
    {
        if (content is Flowing flowing && flowing.MayBeLarge(context))
            new EmptinessRelay(output, next => new Filter(next)).Run(content, context);
        else
            base.Push(context, output);
    }

    private sealed class Filter(ItemSink next) : ItemSink
    {
        public override bool Accept(Item item) => Emptiness.IsDeemedEmpty(item) || next.Accept(item);

        public override bool AcceptText(ReadOnlySpan<char> text) => text.IsEmpty || next.AcceptText(text);
    }
}
