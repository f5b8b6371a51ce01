using XPath.Core;
using XPath.Core.Model.Naming;
using XPath.Core.Serialization;
using Xslt.Cli.Shell;
using Xslt.Runtime;

namespace Xslt.Cli.Options;

/// <summary>Reads <c>--set</c>, in which a mistake is one of usage.</summary>
internal static class Serialization
{
    /// <summary>The format of a stylesheet's result with some settings, each of which is checked.</summary>
    public static OutputFormat FormatOf(Stylesheet stylesheet, (string Name, string Value)[] settings)
    {
        var options = new TransformOptions();
        OutputFormat format = stylesheet.GetOutputFormat();
        foreach ((string name, string value) in settings)
        {
            options.Serialization[name] = value;
            format = Checked(name, value, () => stylesheet.GetOutputFormat(options));
        }
        return format;
    }

    public static SerializationParameters Set(
        SerializationParameters? parameters, string name, string value, NamespaceScope namespaces) =>
        Checked(name, value, () => (parameters ?? SerializationParameters.Default).With(name, value, namespaces));

    private static T Checked<T>(string name, string value, Func<T> set)
    {
        try
        {
            return set();
        }
        catch (ProcessingException error)
        {
            throw new UsageException($"--set {name}={value}: {error.Description}.");
        }
    }
}
