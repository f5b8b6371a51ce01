using XPath.Core.Output;
using XPath.Core.Resources;

namespace XPath.Core.Reading.Xml;

/// <summary>Parses XML a window at a time.</summary>
internal sealed class XmlWindowReader : WindowReader
{
    private readonly TextDecoder _decoder;
    private readonly XmlParser _parser;

    public XmlWindowReader(Source source, string? uri, ResourceGate gate, ReadOptions options)
        : base(options, source.Uri ?? uri, uri)
    {
        options = source.Complete(options);
        Receiver receiver = options.Validation?.Before(Builder) ?? Builder;
        _decoder = source.Open(ErrorCode.FODC0002);
        _parser = new XmlParser(_decoder, source.Uri ?? uri, receiver, gate, options.ForParser);
    }

    public override void Dispose()
    {
        _parser.Dispose();
        base.Dispose();
    }

    protected override bool Fill()
    {
        if (TakesTheRest)
            DocumentReader.ReserveBySample(_decoder, _parser, Builder);
        while (_parser.Step())
        {
            if (IsFull())
                return true;

            // A character adds less than a half to the size.
            _parser.ReadPlainContent(TakesTheRest ? int.MaxValue : 2 * Room);
        }
        return false;
    }
}
