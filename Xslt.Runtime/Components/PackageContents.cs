using XPath.Core.Reading.Validating;
using XPath.Core.Text.Numbering;

namespace Xslt.Runtime.Components;

/// <summary>
/// What the names in a package stand for. Expressions are parsed before their <see cref="Package"/> can be built, so
/// their static context has this view, which only the compiler can add to.
/// </summary>
internal abstract class PackageContents
{
    /// <summary>The finished package, which only running code may ask for.</summary>
    public abstract Package Package { get; }

    public abstract IReadOnlyDictionary<QName, TemplateComponent> Templates { get; }

    public abstract IReadOnlyDictionary<QName, List<FunctionComponent>> Functions { get; }

    public abstract IReadOnlyDictionary<QName, VariableComponent> Variables { get; }

    public abstract IReadOnlyDictionary<QName, AttributeSetComponent> AttributeSets { get; }

    public abstract IReadOnlyDictionary<QName, ModeComponent> Modes { get; }

    public abstract IReadOnlyDictionary<QName, NamedType> Types { get; }

    /// <summary>
    /// The visibilities that are not the declared ones, as after <c>xsl:expose</c> or <c>xsl:accept</c>.
    /// </summary>
    public abstract IReadOnlyDictionary<Component, Visibility> Visibilities { get; }

    /// <summary>The schema that it imports for each role. The unnamed role is the empty string.</summary>
    public abstract IReadOnlyDictionary<string, Schema> Schemas { get; }

    public abstract IReadOnlyDictionary<QName, DecimalFormat> DecimalFormats { get; }

    /// <summary>For each character map, the replacement of each code point.</summary>
    public abstract IReadOnlyDictionary<QName, Dictionary<int, string>> CharacterMaps { get; }

    /// <summary>The namespaces whose functions an <c>msxsl:script</c> claims to implement.</summary>
    public abstract IReadOnlySet<string> ScriptNamespaces { get; }

    public DecimalFormat UnnamedDecimalFormat { get; protected set; } = DecimalFormat.Default;

    /// <summary>Whether any of its templates stands for a <c>func:function</c>.</summary>
    public bool HasExsltFunctions { get; protected set; }

    /// <summary>Whether it is written as <c>xsl:package</c>.</summary>
    public abstract bool IsExplicit { get; }

    /// <summary>Whether no other package can override what it calls, so that each callee is known.</summary>
    public abstract bool StandsAlone { get; }

    /// <summary>Says that some code asks where a node was read. It has no effect once the package is built.</summary>
    public abstract void NeedLocations();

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
}
