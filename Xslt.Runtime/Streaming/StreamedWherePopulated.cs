using XPath.Core.Types.Schemas;
using Xslt.Runtime.Instructions.Flow;

namespace Xslt.Runtime.Streaming;

/// <summary><c>xsl:where-populated</c> that holds a new element only until it has a child.</summary>
/// <param name="content">Gives the items.</param>
/// <param name="origin">Gives the streamed node that it reads, if there is only that. Most such nodes are small.</param>
internal sealed class StreamedWherePopulated(Evaluator content, Evaluator? origin) : FeedingEvaluator
{
    private readonly WherePopulated _ordinary = new(content);

    public override bool Feed(in Context context, ItemSink sink) => _ordinary.Feed(context, sink);

    public override void Push(in Context context, OutputBuilder output)
    {
        if (origin is not null && !Relay.IsWorthwhileFor(origin.First(context)))
        {
            _ordinary.Push(context, output);
            return;
        }

        var relay = new Populated(output);
        content.Push(context, relay.Start());
        relay.Finish();
    }

    private sealed class Populated(OutputBuilder output) : Relay(output)
    {
        /// <summary>The events of the outermost open node, for as long as it has no child.</summary>
        private readonly List<Action> _held = [];
        private int _depth;

        public override void StartDocument() => Open(Next.StartDocument);

        public override void EndDocument()
        {
            if (Close())
                Next.EndDocument();
        }

        public override void StartElement(QName name, NamespaceScope scope)
        {
            if (_depth == 0)
            {
                Open(name, scope);
                return;
            }

            _depth++;
            Released().StartElement(name, scope);
        }

        public override void EndElement()
        {
            if (Close())
                Next.EndElement();
        }

        public override void Attribute(QName name, ReadOnlySpan<char> value)
        {
            if (_held.Count > 0)
                Hold(name, value.ToString());
            else
                Next.Attribute(name, value);
        }

        public override void SetAttributeType(AttributeType type) => Send(() => Next.SetAttributeType(type));

        public override void SetAnnotation(Annotation annotation) => Send(() => Next.SetAnnotation(annotation));

        public override void DeclareUnparsedEntity(string name, UnparsedEntity entity) =>
            Send(() => Next.DeclareUnparsedEntity(name, entity));

        public override void Text(ReadOnlySpan<char> text) => Released().Text(text);

        public override void LastingUnescapedText(ReadOnlySpan<char> text) => Released().LastingUnescapedText(text);

        public override void Comment(ReadOnlySpan<char> text) => Released().Comment(text);

        public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) =>
            Released().ProcessingInstruction(target, data);

        protected override ItemSink Before(ItemSink next) => new WherePopulated.Filter(next);

        private void Open(QName name, NamespaceScope scope) => Open(() => Next.StartElement(name, scope));

        private void Open(Action start)
        {
            _depth++;
            _held.Add(start);
        }

        /// <summary>False if the node that ends is dropped.</summary>
        private bool Close()
        {
            bool isKept = _held.Count == 0;
            _depth--;
            _held.Clear();
            return isKept;
        }

        private void Hold(QName name, string value) => _held.Add(() => Next.Attribute(name, value));

        private void Send(Action send)
        {
            if (_held.Count > 0)
                _held.Add(send);
            else
                send();
        }

        private Receiver Released()
        {
            foreach (Action send in _held)
                send();
            _held.Clear();
            return Next;
        }
    }
}
