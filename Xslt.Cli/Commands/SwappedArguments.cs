using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Model.Naming;
using XPath.Core.Output;
using XPath.Core.Reading;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;
using Xslt.Cli.Batches;
using Xslt.Cli.Running;
using Xslt.Runtime;

namespace Xslt.Cli.Commands;

/// <summary>
/// Saxon takes the source first. Any document is a simplified stylesheet in XSLT 4.0, so that order would only echo it.
/// </summary>
internal static class SwappedArguments
{
    public static void Warn(Stylesheet stylesheet, InputList inputs, Session session)
    {
        bool hasXslt = stylesheet.Linkage.Package.Namespaces.Bindings.ToArray().Any(it => it.Uri == Namespaces.Xslt);
        if (hasXslt || inputs.All.FirstOrDefault(IsStylesheet) is not { Path: var path })
            return;
        string warning = $"The stylesheet has no XSLT in it, but the input {path} has. Give the stylesheet first";
        Log.Warn(session.Log, Warning.SwappedArguments, warning, new Location(stylesheet.Linkage.Package.Uri, 0, 0));
    }

    /// <summary>A pipe or a device has no length, and cannot be read a second time.</summary>
    private static bool IsStylesheet(Input input)
    {
        try
        {
            return input is { Path: { } path, Source.Format: SourceFormat.Xml } && new FileInfo(path).Length > 0
                && OutermostName(input.Source)?.Namespace == Namespaces.Xslt;
        }
        catch (Exception unreadable) when (unreadable is ProcessingException or IOException)
        {
            return false;
        }
    }

    /// <summary>Reads no further than the first start tag.</summary>
    private static QName? OutermostName(Source source)
    {
        var first = new FirstName();
        var gate = new ResourceGate(ResourcePolicy.Default, [source.Uri], null);
        using var parser = new XmlParser(source.Open(ErrorCode.FODC0002), source.Uri, first, gate, ReadOptions.Default);
        while (first.Name is null && parser.Step())
            RunGuard.Check();
        return first.Name;
    }

    private sealed class FirstName : Discarding
    {
        public QName? Name { get; private set; }

        public override void StartElement(QName name, NamespaceScope scope) => Name ??= name;
    }
}
