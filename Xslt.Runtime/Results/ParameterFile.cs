using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Serialization;

namespace Xslt.Runtime.Results;

/// <summary>The document that a <c>parameter-document</c> attribute names (XSLT 4.0 §25.1, §26.1).</summary>
internal static class ParameterFile
{
    private static readonly ReadOptions Options = new() { Trust = DocumentTrust.Full };

    /// <summary>One that does not exist gives no parameters. One that the policy refuses is an error.</summary>
    public static SerializationParameters Read(string uri, ResourceGate gate)
    {
        try
        {
            return SerializationParameters.FromElement(gate.ReadXml(uri, Options, ErrorCode.SEPM0017));
        }
        catch (ProcessingException error)
            when (error.InnerException is FileNotFoundException or DirectoryNotFoundException)
        {
            return SerializationParameters.Default;
        }
    }
}
