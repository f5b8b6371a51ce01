using System.Globalization;
using XPath.Core.Text.Collations;
using Xslt.Runtime.Components;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Modules;

/// <summary>What an element inherits, and changes with its standard attributes (XSLT 4.0 §3.3). Most share their parent's.</summary>
/// <param name="Static">The static context of its expressions.</param>
/// <param name="ForcesVersion4">Whether the rules of 4.0 apply whatever the version.</param>
internal sealed record ElementSettings(XsltContext Static, bool ForcesVersion4)
{
    public decimal Version => Static.Version;

    /// <summary>Whether elements and attributes that XSLT 4.0 does not have are let pass (§3.9).</summary>
    public bool IsForwardsCompatible => Version > 4;

    public QName DefaultMode { get; init; } = XsltNames.UnnamedMode;

    public bool ExpandsText { get; init; }

    public bool PreservesSpace { get; init; }

    /// <summary>Whether <c>fixed-namespaces</c> has set the namespaces of the static context for the whole module.</summary>
    public bool HasFixedNamespaces { get; init; }

    /// <summary>The namespaces that literal result elements do not copy.</summary>
    public string[] Excluded { get; init; } = [Namespaces.Xslt];

    public string[] ExtensionNamespaces { get; init; } = [];

    /// <summary>The settings for an element as far as its static expressions need them: names and the base URI.</summary>
    public ElementSettings WithNamesOf(Element element, string? entityBase)
    {
        XsltContext context = Static;
        if (!HasFixedNamespaces && context.Namespaces != element.NativeNamespaces)
            context = context with { Namespaces = element.NativeNamespaces };
        if (entityBase is not null)
            context = context with { BaseUri = entityBase };
        if (element.Attributes.Find(attribute => attribute.Name == XmlNames.Base) is { } xmlBase)
            context = context with { BaseUri = UriReference.Resolve(context.BaseUri, xmlBase.Value) };
        if (element.FindStandard("xpath-default-namespace") is { } elements)
            context = context with { DefaultElementNamespace = XmlCharacters.Trim(elements.Value) };
        return ReferenceEquals(context, Static) ? this : this with { Static = context };
    }

    /// <summary>These settings with what the other standard attributes of an element say.</summary>
    public ElementSettings WithAttributesOf(Element element)
    {
        ElementSettings settings = this;
        if (element.Is("merge-action"))
            settings = settings with { Static = Static with { IsInMergeAction = true } };
        foreach (ElementAttribute attribute in element.Attributes)
        {
            if (attribute.Name == XmlNames.Space)
                settings = settings with { PreservesSpace = XmlCharacters.Trim(attribute.Value) == "preserve" };
            else if (attribute.Name.Namespace == (element.IsXslt ? "" : Namespaces.Xslt))
                settings = settings.With(attribute, element);
        }
        return settings;
    }

    private static decimal VersionOf(ElementAttribute attribute) => decimal.TryParse(
        XmlCharacters.Trim(attribute.Value), NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out decimal version)
        ? version
        : throw ErrorCode.XTSE0110.Error($"The version must be a number, but is \"{attribute.Value}\"", attribute.Location);

    private static string[] NamespacesOf(ElementAttribute attribute, Element element, ErrorCode unbound, ErrorCode noDefault)
    {
        string[] tokens = XmlCharacters.Tokens(attribute.Value);
        if (tokens is ["#all"] && unbound == ErrorCode.XTSE0808)
            return [.. element.NativeNamespaces.Bindings.ToArray().Select(binding => binding.Uri)];
        return Array.ConvertAll(tokens, token => token == "#default"
            ? element.NativeNamespaces.Lookup("") ?? throw noDefault.Error("There is no default namespace here", attribute.Location)
            : element.NativeNamespaces.Lookup(token)
                ?? throw (token == "#all" && unbound == ErrorCode.XTSE0808 ? ErrorCode.XTSE0020 : unbound).Error($"\"{token}\" is not a declared prefix", attribute.Location));
    }

    private ElementSettings With(ElementAttribute attribute, Element element)
    {
        string value = attribute.Value;
        switch (attribute.Name.Local)
        {
            case "version" when !element.Is("output"):
                decimal version = VersionOf(attribute);
                return this with
                {
                    Static = Static with { Version = version, IsCompatible = version < 2, KeepsEarlierResults = version < 4 && !ForcesVersion4 },
                };
            case "default-collation":
                Collation collation = XmlCharacters.Tokens(value).Select(Static.FindCollation).FirstOrDefault(found => found is not null)
                    ?? throw ErrorCode.XTSE0125.Error($"None of the collations \"{value}\" exists", attribute.Location);
                return this with { Static = Static with { DefaultCollation = collation } };
            case "xpath-default-namespace":
                return this with { Static = Static with { DefaultElementNamespace = XmlCharacters.Trim(value) } };
            case "default-mode":
                bool isUnnamed = XmlCharacters.Trim(value) == "#unnamed";
                return this with { DefaultMode = isUnnamed ? XsltNames.UnnamedMode : element.Resolve(value, attribute.Location) };
            case "expand-text":
                return this with
                {
                    ExpandsText = AttributeValues.ParseBoolean(value)
                        ?? throw ErrorCode.XTSE0020.Error($"@expand-text must be yes or no, but is \"{value}\"", attribute.Location),
                };
            case "exclude-result-prefixes":
                return this with { Excluded = [.. Excluded, .. NamespacesOf(attribute, element, ErrorCode.XTSE0808, ErrorCode.XTSE0809)] };
            case "extension-element-prefixes":
                string[] extensions = NamespacesOf(attribute, element, ErrorCode.XTSE1430, ErrorCode.XTSE1430);
                return Array.Find(extensions, Element.IsReserved) is { } reserved
                    ? throw ErrorCode.XTSE0085.Error($"The reserved namespace {reserved} cannot hold extensions", attribute.Location)
                    : this with { Excluded = [.. Excluded, .. extensions], ExtensionNamespaces = [.. ExtensionNamespaces, .. extensions] };
            default:
                return this;
        }
    }
}
