using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Functions.Library;
using XPath.Core.Reading;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;

namespace Xslt.Runtime.Functions;

/// <summary><c>fn:stream-available</c> (XSLT 4.0 §18.2), which reads no further than the first start tag.</summary>
internal static class StreamAvailability
{
    public static void Declare(FunctionLibrary library) =>
        library.AddBoolean("fn:stream-available($uri as xs:string?) as xs:boolean", IsAvailable);

    private static bool IsAvailable(Call call)
    {
        if (call.OptionalString(0) is not { } reference)
            return false;
        try
        {
            string uri = (call.Resolve(reference, ErrorCode.FODC0005) with { Fragment = "" }).ToString();
            ResourceGate gate = call.Run.Resources;
            TextDecoder text = gate.Find(uri, ErrorCode.FODC0002).Open(ErrorCode.FODC0002);
            var start = new FirstElement();
            using var parser = new XmlParser(text, uri, start, gate, ReadOptions.Default);
            while (!start.IsSeen && parser.Step())
                RunGuard.Check();
            return start.IsSeen;
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            return false;
        }
    }

    private sealed class FirstElement : Discarding
    {
        public bool IsSeen { get; private set; }

        public override void StartElement(QName name, NamespaceScope scope) => IsSeen = true;
    }
}
