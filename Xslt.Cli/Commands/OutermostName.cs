using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Model.Naming;
using XPath.Core.Output;
using XPath.Core.Reading;
using XPath.Core.Reading.Xml;
using XPath.Core.Resources;

namespace Xslt.Cli.Commands;

/// <summary>Tells what kind of document a file is, and reads no further than its first start tag.</summary>
internal sealed class OutermostName : Discarding
{
    private QName? _name;

    /// <summary>Null if the file is not XML, or is a pipe or a device, which cannot be read a second time.</summary>
    public static QName? Of(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
            return null;
        try
        {
            var first = new OutermostName();
            var source = Source.FromFile(path, SourceFormat.Xml);
            var gate = new ResourceGate(ResourcePolicy.Default, [source.Uri], null);
            using var parser =
                new XmlParser(source.Open(ErrorCode.FODC0002), source.Uri, first, gate, ReadOptions.Default);
            while (first._name is null && parser.Step())
                RunGuard.Check();
            return first._name;
        }
        catch (Exception unreadable) when (unreadable is ProcessingException or IOException)
        {
            return null;
        }
    }

    public override void StartElement(QName name, NamespaceScope scope) => _name ??= name;
}
