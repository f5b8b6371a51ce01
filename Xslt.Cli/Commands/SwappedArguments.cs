using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Model;
using XPath.Core.Model.Naming;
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
        Log.Warning(session.Log, new Location(stylesheet.Linkage.Package.Uri, 0, 0), warning);
    }

    /// <summary>A pipe or a device has no length, and cannot be read a second time.</summary>
    private static bool IsStylesheet(Input input)
    {
        try
        {
            return input is { Path: { } path, Source.Format: SourceFormat.Xml } && new FileInfo(path).Length > 0
                && input.Source.Parse().Items.Only.AsNode.FirstElement.Name!.Namespace == Namespaces.Xslt;
        }
        catch (Exception unreadable) when (unreadable is ProcessingException or IOException)
        {
            return false;
        }
    }
}
