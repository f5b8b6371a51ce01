using XPath.Core;
using XPath.Core.Model.Naming;
using XPath.Core.Serialization;

namespace Xslt.Cli.Options;

/// <summary>Reads <c>--set</c>, in which a mistake is one of usage.</summary>
internal static class Serialization
{
    public static SerializationParameters Set(
        SerializationParameters? parameters, string name, string value, NamespaceScope namespaces)
    {
        try
        {
            return (parameters ?? SerializationParameters.Default).With(name, value, namespaces);
        }
        catch (ProcessingException error)
        {
            throw new UsageException($"--set {name}={value}: {error.Description}.");
        }
    }
}
