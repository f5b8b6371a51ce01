using System.Collections.ObjectModel;
using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax;

namespace Xslt.Runtime.Components;

/// <summary>
/// A compiled package (XSLT 4.0 §3.4): its components and the declarations that are local to it. A plain stylesheet is
/// an implicit package. It is built once, when the compiler has done, and is immutable.
/// </summary>
internal sealed class Package
{
    public required PackageContents Contents { get; init; }

    public required PackageTraits Traits { get; init; }

    /// <summary>The URI of its principal module.</summary>
    public required string? Uri { get; init; }

    /// <summary>Its principal module, for <c>document('')</c>, if that is no file which could be read again.</summary>
    public required Node Document { get; init; }

    /// <summary>Whether it was compiled from a document that names it in <c>xml-stylesheet</c>.</summary>
    public required bool IsAssociated { get; init; }

    /// <summary>The place of its outermost element, for an error that belongs to no part of it.</summary>
    public required Location? Location { get; init; }

    /// <summary>The static context of its outermost element. Null only for a package that has no module.</summary>
    public required XsltContext? Outermost { get; init; }

    public required ElementNames ElementNames { get; init; }

    /// <summary>What becomes of the warnings of its runs.</summary>
    public required WarningPolicy? Warnings { get; init; }

    /// <summary>Its <c>xsl:use-package</c> declarations.</summary>
    public required ReadOnlyCollection<PackageUse> Uses { get; init; }

    /// <summary>The use that each component comes from, for those that it refers to and does not declare.</summary>
    public required IReadOnlyDictionary<Component, PackageUse> Origins { get; init; }

    /// <summary>The stylesheet parameters that it declares, static ones included.</summary>
    public required IReadOnlyList<VariableComponent> Parameters { get; init; }

    public required IReadOnlyDictionary<QName, KeyComponent> Keys { get; init; }

    public required IReadOnlyDictionary<QName, AccumulatorComponent> Accumulators { get; init; }

    /// <summary>The unnamed output definition.</summary>
    public required OutputDefinition Output { get; init; }

    /// <summary>The place of its unnamed <c>xsl:output</c>, for an error in serializing the principal result.</summary>
    public required Location? OutputLocation { get; init; }

    public required IReadOnlyDictionary<QName, OutputDefinition> NamedOutputs { get; init; }

    /// <summary>How its documents are read, which is with its rules for stripping whitespace.</summary>
    public required ReadOptions ReadOptions { get; init; }

    public required ContextItemDeclaration GlobalContextItem { get; init; }

    /// <summary>The namespaces of its outermost element, with which a caller may write names.</summary>
    public NamespaceScope Namespaces => Outermost?.Namespaces ?? NamespaceScope.Empty;

    public QName DefaultMode => Outermost?.DefaultMode ?? XsltNames.UnnamedMode;

    /// <summary>Whether the default method of its implicit result can be xhtml, as it cannot in version 1.0.</summary>
    public bool ChoosesXhtml => Outermost is { IsCompatible: false };

    /// <summary>The schema that a caller's input is validated against.</summary>
    public Schema InputSchema =>
        field ??= Outermost!.RequireSchemaProcessor().ForInput(Outermost.ImportedSchema, Outermost.Limits);

    /// <summary>Whether a transformation may start with a component (§2.4.3 to §2.4.5).</summary>
    public bool IsEntryPoint(Component component)
    {
        if (component is not ModeComponent mode)
            return Contents.Exposes(component);
        bool isImplicit = !mode.IsDeclared && mode.Rules.Count > 0 && !Contents.Visibilities.ContainsKey(mode);
        return Contents.Exposes(mode) || isImplicit || mode.Name == DefaultMode || mode.Name == XsltNames.UnnamedMode;
    }
}
