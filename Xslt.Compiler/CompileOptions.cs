using Microsoft.Extensions.Logging;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Rewriting;
using Xslt.Runtime;
using Xslt.Schemas;

namespace Xslt.Compiler;

/// <summary>The settings of one compilation.</summary>
public sealed class CompileOptions
{
    private ResourcePolicy _resources = ResourcePolicy.Default;
    private ResourceGate? _gate;
    private ILogger? _logger;
    private IReadOnlyList<Source> _packageSources = [];
    private SchemaSet? _schemas;
    private Dictionary<string, WarningLevel>? _warnings;

    /// <summary>
    /// The values of static parameters, by name: <c>local</c> or <c>Q{uri}local</c>. The values are those that
    /// <see cref="TransformOptions.Parameters"/> takes.
    /// </summary>
    public IDictionary<string, object?> StaticParameters { get; private set; } = new Dictionary<string, object?>();

    /// <summary>
    /// Whether the rules of XSLT 4.0 apply everywhere. By default, code whose version is below 4.0 keeps its XSLT 3.0
    /// result where 4.0 gives another.
    /// </summary>
    public bool ForceVersion4 { get; init; }

    /// <summary>How closely the stylesheet is held to the specifications.</summary>
    public Tolerance Tolerance { get; init; }

    /// <summary>
    /// The URI of the collation for code that declares none, as in
    /// <c>http://www.w3.org/2013/collation/UCA?lang=de</c>. Code of version 1.0 uses it only to sort. The default
    /// compares code points.
    /// </summary>
    public string? DefaultCollation { get; init; }

    /// <summary>
    /// Collations of the host's own, by URI. Each gives the key of a text, and texts compare as their keys do, by code
    /// point. Such a collation cannot match substrings.
    /// </summary>
    public IDictionary<string, Func<string, string>> Collations { get; private set; } =
        new Dictionary<string, Func<string, string>>();

    /// <summary>
    /// Whether code that is declared streamable but cannot be streamed gets a warning and runs in memory. By default it
    /// is the error XTSE3430.
    /// </summary>
    public bool AllowStreamingFallback { get; init; }

    /// <summary>Which modules and documents the compilation may read, and its limits.</summary>
    public ResourcePolicy Resources { get => _resources; init => _resources = value; }

    /// <summary>The functions written in .NET that the stylesheet can call.</summary>
    public ExtensionFunctions Functions { get; internal set; } = new();

    /// <summary>Takes warnings. Without one they are dropped.</summary>
    public ILogger? Logger { get => _logger; init => _logger = value; }

    /// <summary>
    /// What becomes of warnings, by their names, in the compilation and in every run of the stylesheet. The name
    /// <c>all</c> stands for those that are not named. A warning that only <c>xslt40 check</c> gives, such as
    /// <c>unused-variable</c>, is looked for if it is named here. An unknown name makes the compilation throw an
    /// <see cref="ArgumentException"/>.
    /// </summary>
    public IDictionary<string, WarningLevel> Warnings => _warnings ??= [];

    /// <summary>
    /// Counts the instructions and branches that the transformations of the stylesheet run. One can serve many
    /// compilations.
    /// </summary>
    public Coverage? Coverage { get; init; }

    /// <summary>
    /// The library packages that <c>xsl:use-package</c> can choose from. It takes the highest version that fits.
    /// </summary>
    public IList<XsltPackage> Packages { get; private set; } = [];

    /// <summary>
    /// Schemas that <c>xsl:import-schema</c> finds by their namespace. Together with those that the stylesheet imports
    /// they serve <see cref="TransformOptions.Validation"/>.
    /// </summary>
    public SchemaSet? Schemas { get => _schemas; init => _schemas = value; }

    /// <summary>The version of XSD that the schemas which the stylesheet locates are read as.</summary>
    public XsdVersion XsdVersion { get; init; }

    /// <summary>The <see cref="Warnings"/>, or null if nobody has asked for them.</summary>
    internal Dictionary<string, WarningLevel>? WarningLevels { get => _warnings; init => _warnings = value; }

    /// <summary>
    /// Whether to look for all that <see cref="Checks.StylesheetChecks"/> finds. Each finding goes to the
    /// <see cref="Logger"/> as a <see cref="LogEntry"/> with its <see cref="LogEntry.Kind"/>, as any warning does.
    /// </summary>
    internal bool RunsChecks { get; init; }

    /// <summary>More library packages, each of which is compiled only if it is used.</summary>
    internal IReadOnlyList<Source> PackageSources { get => _packageSources; init => _packageSources = value; }

    /// <summary>For <c>fn:transform</c>: the gate to use in place of one made from <see cref="Resources"/>.</summary>
    internal ResourceGate? Gate { get => _gate; init => _gate = value; }

    /// <summary>How many calls of <c>fn:transform</c> enclose the compilation.</summary>
    internal int Nesting { get; init; }

    internal Rewrites Rewrites { get; init; } = Rewrites.All;

    /// <summary>Changes how the stylesheet's documents are read, for the options of other processors.</summary>
    internal Func<ReadOptions, ReadOptions>? AdjustReading { get; init; }

    /// <summary>Sets <see cref="Schemas"/> for a caller that must not load their assembly unless it has some.</summary>
    internal void LoadSchemas(Source[] documents) => _schemas = SchemaSet.Compile(
        documents,
        new SchemaOptions { Resources = Resources, Version = XsdVersion, Tolerance = Tolerance, Logger = Logger });

    /// <summary>A copy that reads only through a gate, has another logger, and prefers some more packages.</summary>
    internal CompileOptions Through(ResourceGate gate, ILogger logger, IEnumerable<Source> packages)
    {
        CompileOptions copy = Copy();
        (copy._gate, copy._resources, copy._logger) = (gate, gate.Policy, logger);
        copy._packageSources = [.. packages, .. PackageSources];
        return copy;
    }

    /// <summary>A copy that later changes to the collections of these options do not reach.</summary>
    internal CompileOptions Copy()
    {
        var copy = (CompileOptions)MemberwiseClone();
        (copy.StaticParameters, copy.Packages) = (new Dictionary<string, object?>(StaticParameters), [.. Packages]);
        copy.Functions = new ExtensionFunctions(Functions);
        copy.Collations = new Dictionary<string, Func<string, string>>(Collations);
        copy._warnings = _warnings is null ? null : new(_warnings);
        return copy;
    }
}
