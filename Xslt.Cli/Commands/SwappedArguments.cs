using XPath.Core;
using XPath.Core.Diagnostics;
using XPath.Core.Model.Naming;
using Xslt.Cli.Batches;
using Xslt.Cli.Running;
using Xslt.Compiler.Packages;

namespace Xslt.Cli.Commands;

/// <summary>
/// Saxon takes the source first. Any document is a simplified stylesheet in XSLT 4.0, so that order would only echo it.
/// </summary>
internal static class SwappedArguments
{
    public static void Warn(StylesheetOutline stylesheet, InputList inputs, Session session)
    {
        bool hasXslt = stylesheet.Namespaces.Bindings.ToArray().Any(it => it.Uri == Namespaces.Xslt);
        if (hasXslt || inputs.All.FirstOrDefault(IsStylesheet) is not { Path: var path })
            return;
        string warning = $"The stylesheet has no XSLT in it, but the input {path} has. Give the stylesheet first";
        Log.Warn(session.Log, Warning.SwappedArguments, warning, new Location(stylesheet.Uri, 0, 0));
    }

    private static bool IsStylesheet(Input input) => input is { Path: { } path, Source.Format: SourceFormat.Xml }
        && OutermostName.Of(path)?.Namespace == Namespaces.Xslt;
}
