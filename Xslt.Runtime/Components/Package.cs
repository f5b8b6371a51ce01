using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax;
using XPath.Core.Text.Numbering;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Keys;
using Xslt.Runtime.Modes;
using Xslt.Runtime.Results;

namespace Xslt.Runtime.Components;

/// <summary>
/// A compiled package (XSLT 4.0 §3.4): its components by name and the declarations that are local to it. A plain
/// stylesheet is an implicit package. The compiler fills it in, and it does not change after that.
/// </summary>
internal sealed class Package(string? uri)
{
    /// <summary>The URI of its principal module.</summary>
    public string? Uri { get; } = uri;

    /// <summary>Its principal module, for <c>document('')</c>, if that is no file which could be read again.</summary>
    public Node Document { get; init; }

    public ElementNames ElementNames { get; } = new("Add xpath-default-namespace=\"#\" to the stylesheet");

    /// <summary>The place of its outermost element, for an error that belongs to no part of it.</summary>
    public Location? Location { get; init; }

    /// <summary>The place of its unnamed <c>xsl:output</c>, for an error in serializing the principal result.</summary>
    public Location? OutputLocation { get; set; }

    /// <summary>What becomes of the warnings of its runs.</summary>
    public WarningPolicy? Warnings { get; init; }

    /// <summary>Its <c>xsl:use-package</c> declarations.</summary>
    public List<PackageUse> Uses { get; } = [];

    /// <summary>The use that each component comes from, for those that it refers to and does not declare.</summary>
    public Dictionary<Component, PackageUse> Origins { get; } = [];

    /// <summary>
    /// The visibilities that are not the declared ones, as after <c>xsl:expose</c> or <c>xsl:accept</c>.
    /// </summary>
    public Dictionary<Component, Visibility> Visibilities { get; } = [];

    /// <summary>The stylesheet parameters that it declares, static ones included.</summary>
    public List<VariableComponent> Parameters { get; } = [];

    /// <summary>Whether it, or a package under it, has a parameter that must be given a value.</summary>
    public bool RequiresParameters { get; set; }

    /// <summary>Whether it is written as <c>xsl:package</c>.</summary>
    public bool IsExplicit { get; set; }

    /// <summary>Whether no other package can override what it calls, so that the code of each callee is known.</summary>
    public bool StandsAlone => !IsExplicit && Uses.Count == 0;

    /// <summary>The namespaces of its outermost element, with which a caller may write names.</summary>
    public NamespaceScope Namespaces { get; set; } = NamespaceScope.Empty;

    public QName DefaultMode { get; set; } = XsltNames.UnnamedMode;

    public Dictionary<QName, TemplateComponent> Templates { get; } = [];

    public Dictionary<QName, List<FunctionComponent>> Functions { get; } = [];

    public Dictionary<QName, VariableComponent> Variables { get; } = [];

    public Dictionary<QName, AttributeSetComponent> AttributeSets { get; } = [];

    public Dictionary<QName, ModeComponent> Modes { get; } = [];

    public Dictionary<QName, KeyComponent> Keys { get; } = [];

    public Dictionary<QName, AccumulatorComponent> Accumulators { get; } = [];

    /// <summary>Whether it or a package below it has an accumulator, so that the origins of trees matter.</summary>
    public bool HasAccumulators => Accumulators.Count > 0 || Uses.Exists(use => use.Used.HasAccumulators);

    public Dictionary<QName, NamedType> Types { get; } = [];

    /// <summary>The schema that it imports for each role. The unnamed role is the empty string.</summary>
    public Dictionary<string, Schema> Schemas { get; } = [];

    /// <summary>The static context of its outermost element.</summary>
    public StaticContext Outermost { get; set; } = null!;

    /// <summary>The schema that a caller's input is validated against.</summary>
    public Schema InputSchema =>
        field ??= Outermost.RequireSchemaProcessor().ForInput(Outermost.ImportedSchema, Outermost.Limits);

    public Dictionary<QName, DecimalFormat> DecimalFormats { get; } = [];

    public DecimalFormat UnnamedDecimalFormat { get; set; } = DecimalFormat.Default;

    /// <summary>The unnamed output definition.</summary>
    public OutputDefinition Output { get; set; } = OutputDefinition.Default;

    public Dictionary<QName, OutputDefinition> NamedOutputs { get; } = [];

    /// <summary>Whether the default method of its implicit result can be xhtml, as it cannot in version 1.0.</summary>
    public bool ChoosesXhtml { get; set; }

    /// <summary>For each character map, the replacement of each code point.</summary>
    public Dictionary<QName, Dictionary<int, string>> CharacterMaps { get; } = [];

    /// <summary>
    /// Whether it was compiled from a document that names it in an <c>xml-stylesheet</c> instruction.
    /// </summary>
    public bool IsAssociated { get; init; }

    /// <summary>How its documents are read, which is with its rules for stripping whitespace.</summary>
    public ReadOptions ReadOptions { get; set; } = ReadOptions.Default;

    public ContextItemDeclaration GlobalContextItem { get; set; } = ContextItemDeclaration.Optional;

    /// <summary>
    /// Whether code outside a template rule can ask for the current rule, so that callers must keep it.
    /// </summary>
    public bool CalleesUseCurrentRule { get; set; }

    /// <summary>
    /// Whether any code asks if the output state is temporary, so that variables must keep track of that.
    /// </summary>
    public bool AsksForOutputState { get; set; }

    /// <summary>Whether its streamed documents are read whole, because some code cannot stream and need not.</summary>
    public bool HoldsStreams { get => field || Uses.Exists(use => use.Used.HoldsStreams); set; }

    /// <summary>Whether a template asks for <c>last()</c>, so that its caller must know the number of items.</summary>
    public bool TemplatesAskForSize { get => field || Uses.Exists(use => use.Used.TemplatesAskForSize); set; }

    /// <summary>Whether any of its templates stands for a <c>func:function</c>.</summary>
    public bool HasExsltFunctions { get; set; }

    /// <summary>The namespaces whose functions an <c>msxsl:script</c> claims to implement.</summary>
    public HashSet<string> ScriptNamespaces { get; } = [];

    public FunctionComponent? FindFunction(QName name, int arity) =>
        Functions.GetValueOrDefault(name)?.Find(function => function.Definition.Takes(arity));

    /// <summary>The named templates and modes of an implicit package are public unless they say otherwise.</summary>
    public Visibility VisibilityOf(Component component)
    {
        if (Visibilities.TryGetValue(component, out Visibility visibility))
            return visibility;
        bool isPublic = !IsExplicit && component is TemplateComponent or ModeComponent;
        return component.Visibility ?? (isPublic ? Visibility.Public : Visibility.Private);
    }

    public bool Exposes(Component component) => VisibilityOf(component) is Visibility.Public or Visibility.Final;

    /// <summary>Whether a transformation may start with a component (§2.4.3 to §2.4.5).</summary>
    public bool IsEntryPoint(Component component)
    {
        if (component is not ModeComponent mode)
            return Exposes(component);
        bool isImplicit = !mode.IsDeclared && mode.Rules.Count > 0 && !Visibilities.ContainsKey(mode);
        return Exposes(mode) || isImplicit || mode.Name == DefaultMode || mode.Name == XsltNames.UnnamedMode;
    }
}
