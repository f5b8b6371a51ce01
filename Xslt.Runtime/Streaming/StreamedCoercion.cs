namespace Xslt.Runtime.Streaming;

/// <summary>Coerces a value that is made while a stream is read, without holding it where that can be helped.</summary>
/// <param name="value">Gives the value.</param>
/// <param name="coercion">To the declared type.</param>
/// <param name="role">How an error names the value.</param>
internal sealed class StreamedCoercion(Evaluator value, Coercion coercion, Role role) : Evaluator
{
    /// <summary>
    /// An item passes through the check of each typed template that is running, on one stack. Beyond this depth of
    /// calls the value is held, so that recursion takes neither all the stack nor the square of the time.
    /// </summary>
    private const int DeepestChain = 64;

    /// <summary>Whether the start tag of an element tells if it fits a type, which then leaves it as it is.</summary>
    public static bool IsDecidedByStartTags(SequenceType type) =>
        type.Item == ItemType.Any || type.Item is NodeType { Annotation: null, DocumentElement: null };

    /// <summary>For a type that <see cref="IsDecidedByStartTags"/>.</summary>
    public static Relay Before(OutputBuilder output, Coercion coercion, Role role) =>
        new TypeCheck(output, coercion, role);

    public override Sequence Evaluate(in Context context)
    {
        try
        {
            return coercion.Apply(value.Evaluate(context), role);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    public override bool Feed(in Context context, ItemSink sink)
    {
        if (!coercion.Type.AllowsMany || context.Depth > DeepestChain)
            return Evaluate(context).Feed(sink);
        var items = new CheckedItems(coercion, role, sink);
        try
        {
            return value.Feed(context, items) && items.Finish();
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    public override void Push(in Context context, OutputBuilder output)
    {
        if (!IsDecidedByStartTags(coercion.Type) || context.Depth > DeepestChain
            || (value as Flowing)?.MayBeLarge(context) != true)
        {
            Feed(context, output);
            return;
        }

        try
        {
            Before(output, coercion, role).Run(value, context);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    /// <summary>Coerces each item, and counts what it becomes.</summary>
    private sealed class CheckedItems(Coercion coercion, Role role, ItemSink next) : ItemSink
    {
        private readonly Counting _counting = new(coercion, role, next);

        public override bool Accept(Item item) => coercion.Feed(item, role, _counting);

        /// <summary>Checks an item that goes another way.</summary>
        public void Check(Item standIn) => _counting.Count(coercion.Apply(standIn, role).Only);

        public bool Finish() => _counting.First.IsPresent || coercion.Apply(Sequence.Empty, role).Feed(next);
    }

    private sealed class Counting(Coercion coercion, Role role, ItemSink next) : ItemSink
    {
        public Item First { get; private set; }

        public override bool Accept(Item item)
        {
            Count(item);
            return next.Accept(item);
        }

        public void Count(Item item)
        {
            if (First.IsAbsent)
                First = item;
            else if (!coercion.Type.AllowsMany)
                throw coercion.CardinalityError([First, item], role);
        }
    }

    /// <summary>Checks an empty element or document in place of each new one.</summary>
    private sealed class TypeCheck(OutputBuilder output, Coercion coercion, Role role) : Relay(output)
    {
        private readonly TreeBuilder _standIns = new();
        private CheckedItems _items = null!;
        private int _depth;

        public override void Finish()
        {
            _items.Finish();
            base.Finish();
            _standIns.Release();
        }

        public override void StartDocument()
        {
            _items.Check(Orphans.TextDocument([], null));
            _depth++;
            base.StartDocument();
        }

        public override void EndDocument()
        {
            _depth--;
            base.EndDocument();
        }

        public override void StartElement(QName name, NamespaceScope scope)
        {
            if (_depth++ == 0)
            {
                _standIns.StartElement(name, scope);
                _standIns.EndElement();
                _items.Check(_standIns.Finish(null));
            }

            base.StartElement(name, scope);
        }

        public override void EndElement()
        {
            _depth--;
            base.EndElement();
        }

        public override void Text(ReadOnlySpan<char> text)
        {
            if (_depth == 0)
                _items.Accept(Orphans.Text(text));
            else
                base.Text(text);
        }

        protected override ItemSink Before(ItemSink next) => _items = new CheckedItems(coercion, role, next);
    }
}
