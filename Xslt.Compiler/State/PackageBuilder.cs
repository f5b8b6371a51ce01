using XPath.Core.Reading;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax;
using XPath.Core.Text.Numbering;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.State;

/// <summary>
/// Collects what the declarations of a package say and what analysis finds, and then builds the package. Each member is
/// described where it ends up: in the base class, the package or its <see cref="PackageTraits"/>.
/// </summary>
internal sealed class PackageBuilder : PackageContents
{
    private readonly List<PackageUse> _uses = [];
    private XsltContext? _outermost;
    private bool _isExplicit;
    private Package? _built;

    public override Package Package => _built ?? throw new InvalidOperationException("The package is not built yet.");

    public override Dictionary<QName, TemplateComponent> Templates { get; } = [];

    public override Dictionary<QName, List<FunctionComponent>> Functions { get; } = [];

    public override Dictionary<QName, VariableComponent> Variables { get; } = [];

    public override Dictionary<QName, AttributeSetComponent> AttributeSets { get; } = [];

    public override Dictionary<QName, ModeComponent> Modes { get; } = [];

    public override Dictionary<QName, NamedType> Types { get; } = [];

    public override Dictionary<Component, Visibility> Visibilities { get; } = [];

    public override Dictionary<string, Schema> Schemas { get; } = [];

    public override Dictionary<QName, DecimalFormat> DecimalFormats { get; } = [];

    public override Dictionary<QName, Dictionary<int, string>> CharacterMaps { get; } = [];

    public override HashSet<string> ScriptNamespaces { get; } = [];

    public override bool IsExplicit => _isExplicit;

    public override bool StandsAlone => _uses.Count == 0 && !IsExplicit;

    public ElementNames ElementNames { get; } = new("Add xpath-default-namespace=\"#\" to the stylesheet");

    public IReadOnlyList<PackageUse> Uses => _uses;

    public Dictionary<Component, PackageUse> Origins { get; } = [];

    public List<VariableComponent> Parameters { get; } = [];

    public Dictionary<QName, KeyComponent> Keys { get; } = [];

    public Dictionary<QName, AccumulatorComponent> Accumulators { get; } = [];

    public Dictionary<QName, OutputDefinition> NamedOutputs { get; } = [];

    public OutputDefinition Output { get; set; } = OutputDefinition.Default;

    public Location? OutputLocation { get; set; }

    public ReadOptions ReadOptions { get; set; } = ReadOptions.Default;

    public ContextItemDeclaration GlobalContextItem { get; set; } = ContextItemDeclaration.Optional;

    public bool RequiresParameters { get; set; }

    public bool CalleesUseCurrentRule { get; set; }

    public bool AsksForOutputState { get; set; }

    public bool HoldsStreams { get; set; }

    public bool TemplatesAskForSize { get; set; }

    /// <summary>A finished package with nothing in it, for code that belongs to none.</summary>
    public static Package Empty() => new PackageBuilder().Build(null, null, null, Node.None, isAssociated: false);

    /// <summary>Takes the outermost element of the principal module, once the modules have been read.</summary>
    public void Start(Element root) => (_outermost, _isExplicit) = (root.Static, root.Is("package"));

    /// <summary>A package has the traits of each that it uses.</summary>
    public void Use(PackageUse use)
    {
        _uses.Add(use);
        PackageTraits used = use.Used.Traits;
        RequiresParameters |= used.RequiresParameters;
        CalleesUseCurrentRule |= used.CalleesUseCurrentRule;
        AsksForOutputState |= used.AsksForOutputState;
        HoldsStreams |= used.HoldsStreams;
        TemplatesAskForSize |= used.TemplatesAskForSize;
    }

    public void SetUnnamedDecimalFormat(DecimalFormat format) => UnnamedDecimalFormat = format;

    public void NoteExsltFunction() => HasExsltFunctions = true;

    public override void NeedLocations()
    {
        if (!ReadOptions.TracksLocations)
            ReadOptions = ReadOptions with { TracksLocations = true };
    }

    /// <summary>Builds the package, given what is known of its principal module. Nothing may be added after.</summary>
    public Package Build(string? uri, Location? location, WarningPolicy? warnings, Node document, bool isAssociated)
    {
        _built = new Package
        {
            Contents = this,
            Traits = new(
                RequiresParameters,
                HasAccumulators: Accumulators.Count > 0 || _uses.Exists(use => use.Used.Traits.HasAccumulators),
                CalleesUseCurrentRule,
                AsksForOutputState,
                HoldsStreams,
                TemplatesAskForSize),
            Uri = uri,
            Document = document,
            IsAssociated = isAssociated,
            Location = location,
            Outermost = _outermost,
            ElementNames = ElementNames,
            Warnings = warnings,
            Uses = _uses.AsReadOnly(),
            Origins = Origins,
            Parameters = Parameters,
            Keys = Keys,
            Accumulators = Accumulators,
            Output = Output,
            OutputLocation = OutputLocation,
            NamedOutputs = NamedOutputs,
            ReadOptions = ReadOptions,
            GlobalContextItem = GlobalContextItem,
        };
        return _built;
    }
}
