using Microsoft.Extensions.Logging;
using XPath.Core.Functions.Library;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax;
using XPath.Core.Text.Collations;
using XPath.Core.Text.Numbering;

namespace Xslt.Runtime.Components;

/// <summary>The static context of an expression in a stylesheet (XSLT 4.0 §5.3.1, §5.3.2).</summary>
internal abstract record XsltContext(PackageContents Contents) : StandardContext
{
    /// <inheritdoc cref="PackageContents.Package"/>
    public Package Package => Contents.Package;

    /// <summary>The effective version.</summary>
    public decimal Version { get; init; } = 4;

    /// <summary>Whether the code is within <c>xsl:merge-action</c>, and so can see the current merge group.</summary>
    public bool IsInMergeAction { get; init; }

    public QName DefaultMode { get; init; } = XsltNames.UnnamedMode;

    /// <summary>Null except within <c>xsl:override</c>.</summary>
    public Original? Original { get; init; }

    /// <summary>Whether names are looked up at run time, so that overriding counts for nothing (§3.4.5.6).</summary>
    public bool IsDynamic { get; init; }

    /// <summary>
    /// Which imported schema is in scope (§3.13.1): the empty string for the unnamed one, null for none.
    /// </summary>
    public string? SchemaRole { get; init; } = "";

    /// <summary>The collation of an <c>xsl:sort</c> that names none, if that is not the default collation.</summary>
    public Collation? SortCollation { get; init; }

    /// <summary>Takes the warnings of the compilation.</summary>
    public ILogger? Logger { get; init; }

    public override Schema? ImportedSchema =>
        SchemaRole is null ? null : Contents.Schemas.GetValueOrDefault(SchemaRole);

    public override StaticContext ForDynamicReferences() => this with { IsDynamic = true, Original = null };

    public override IEnumerable<QName> VariableNames() => Contents.Variables.Keys;

    public override ItemType? FindType(QName name) =>
        Contents.Types.GetValueOrDefault(name)?.Type ?? base.FindType(name);

    public override DecimalFormat? FindDecimalFormat(QName? name) =>
        name is null ? Contents.UnnamedDecimalFormat : Contents.DecimalFormats.GetValueOrDefault(name);
}
