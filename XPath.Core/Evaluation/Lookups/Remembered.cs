using XPath.Core.Evaluation.Variables;
using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Lookups;

/// <summary>
/// A value that the run keeps by its anchor, from the second time that it meets the anchor. Nothing is kept for a small
/// anchor, from which the value is computed as quickly as it would be found.
/// </summary>
internal sealed class Remembered(Evaluator value, Evaluator anchor, bool canResume) : Evaluator
{
    /// <summary>An element with fewer nodes within it, or a string with fewer characters, is small.</summary>
    public const int ManyNodes = 128;
    private const int ManyItems = 16;

    public override Sequence Evaluate(in Context context) =>
        Recall(context) is { } kept ? kept.Read(context) : value.Evaluate(context);

    public override bool Feed(in Context context, ItemSink sink) =>
        Recall(context) is { } kept ? kept.Feed(context, sink) : value.Feed(context, sink);

    public override Item First(in Context context) =>
        Recall(context) is { } kept ? kept.First(context) : value.First(context);

    public override bool Test(in Context context) =>
        Recall(context) is { } kept ? kept.Test(context, Location) : value.Test(context);

    /// <summary>The kept value, or null if the caller should do without.</summary>
    public KeptValue? Recall(in Context context)
    {
        Sequence key = KeyIn(context);
        if (!(key.IsMultiple ? key.Count >= ManyItems || IsLarge(key.First) || IsLarge(key.Last) : IsLarge(key.Only)))
            return null;
        Memory memory = Recent<Memory>.Of(this, key, context.Run);
        bool wasAsked = memory.WasAsked;
        memory.WasAsked = true;
        return wasAsked ? memory.Value ??= new KeptValue(value, canResume) : null;
    }

    /// <summary>A window of a stream may have only a part of a node. How much a map or array holds is not known.</summary>
    private static bool IsLarge(Item item) => item.Reference switch
    {
        Tree tree => tree.Window is null && tree.After((int)item.Bits) - item.Bits >= ManyNodes,
        null => false,
        _ => item.IsStringLike
            ? item.AsText.Length >= ManyNodes
            : item.Kind is ItemKind.JNode or ItemKind.Map or ItemKind.Array,
    };

    /// <summary>The value need not read its anchor, so that may fail, and must not force a deferred variable.</summary>
    private Sequence KeyIn(in Context context) =>
        anchor is not VariableRead variable ? TryAnchor(context)
        : context.Slots[variable.Slot].Only.Reference is not Pending pending ? context.Slots[variable.Slot]
        : pending.IsWhole ? pending.Known
        : default;

    private Sequence TryAnchor(in Context context)
    {
        try
        {
            return anchor.Evaluate(context);
        }
        catch (ProcessingException error) when (error.CanWait)
        {
            return default;
        }
    }

    private sealed class Memory
    {
        public bool WasAsked { get; set; }

        public KeptValue? Value { get; set; }
    }
}
