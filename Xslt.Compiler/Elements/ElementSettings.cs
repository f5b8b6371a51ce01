using System.Globalization;
using XPath.Core.Text.Collations;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Elements;

/// <summary>
/// What an element inherits, and changes with its standard attributes (XSLT 4.0 §3.3). Most share one.
/// </summary>
/// <param name="Static">The static context of its expressions.</param>
/// <param name="Options">Those of the compilation.</param>
/// <param name="PrincipalVersion">The version that the principal module declares.</param>
internal sealed record ElementSettings(XsltContext Static, CompileOptions Options, decimal PrincipalVersion)
{
    public decimal Version => Static.Version;

    /// <summary>Whether elements and attributes that XSLT 4.0 does not have are let pass (§3.9).</summary>
    public bool IsForwardsCompatible => Version > 4;

    public bool ExpandsText { get; init; }

    public bool PreservesSpace { get; init; }

    /// <summary>Whether the default validation is <c>preserve</c> and not <c>strip</c>.</summary>
    public bool PreservesAnnotations { get; init; }

    /// <summary>
    /// The prefixes of the static context for the whole module, where <c>fixed-namespaces</c> sets them.
    /// </summary>
    public NamespaceScope? FixedNamespaces { get; init; }

    /// <summary>The namespaces that literal result elements do not copy.</summary>
    public string[] Excluded { get; init; } = [Namespaces.Xslt];

    public string[] ExtensionNamespaces { get; init; } = [];

    /// <summary>The value of an attribute of type <c>xs:decimal</c>, or null if the text is none.</summary>
    public static decimal? ParseDecimal(string text)
    {
        const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        text = XmlCharacters.Trim(text);
        bool isValid = decimal.TryParse(text, Plain, Invariant.Numbers, out decimal value);
        return isValid ? value : null;
    }

    /// <summary>These settings for code of a version.</summary>
    public ElementSettings WithVersion(decimal version)
    {
        decimal rules = Options.ForceVersion4 ? Math.Max(version, 4) : version;
        return With(Static with
        {
            Version = version,
            IsCompatible = version < 2,
            KeepsEarlierResults = rules < 4,
            Tolerated = ToleranceTable.For(Options.Tolerance, rules, PrincipalVersion),

            // XPath 1.0 has no collations, so there the host's applies only to sorting.
            DefaultCollation = Static.SortCollation is not { } ofHost ? Static.DefaultCollation
                : version < 2 ? Collation.Codepoint
                : ofHost,
        });
    }

    public ElementSettings With(XsltContext context) =>
        ReferenceEquals(context, Static) ? this : this with { Static = context };

    /// <summary>Fixed namespaces have no effect on unprefixed names, so the default is always the native one.</summary>
    public ElementSettings WithNamespacesOf(Element element)
    {
        NamespaceScope native = element.NativeNamespaces;
        NamespaceScope scope = FixedNamespaces?.With("", native.DefaultNamespace) ?? native;
        return Static.Namespaces == scope ? this : With(Static with { Namespaces = scope });
    }

    /// <summary>
    /// The settings for an element as far as its static expressions need them: names and the base URI.
    /// </summary>
    public ElementSettings WithNamesOf(Element element, string? entityBase)
    {
        XsltContext context = Static;
        if (entityBase is not null)
            context = context with { BaseUri = entityBase };
        if (element.Attributes.Find(attribute => attribute.Name == XmlNames.Base) is { } xmlBase)
            context = context with { BaseUri = UriReference.Resolve(context.BaseUri, xmlBase.Value) };
        if (element.FindStandard("xpath-default-namespace") is { } elements)
            context = context with { DefaultElementNamespace = XmlCharacters.Trim(elements.Value) };
        return With(context).WithNamespacesOf(element);
    }

    /// <summary>These settings with what the other standard attributes say. One with an error says nothing.</summary>
    public ElementSettings WithAttributesOf(Element element, Action<ProcessingException> report)
    {
        ElementSettings settings = this;
        if (element.Is("merge-action"))
            settings = settings with { Static = Static with { IsInMergeAction = true } };
        foreach (ElementAttribute attribute in element.Attributes)
        {
            try
            {
                if (attribute.Name == XmlNames.Space)
                    settings = settings with { PreservesSpace = XmlCharacters.Trim(attribute.Value) == "preserve" };
                else if (attribute.Name.Namespace == (element.IsXslt ? "" : Namespaces.Xslt))
                    settings = settings.With(attribute, element);
            }
            catch (ProcessingException error)
            {
                error.Locate(attribute.Location);
                report(error);
            }
        }
        return settings;
    }

    private string[] ExcludedIn(string value, NamespaceScope scope) => XmlCharacters.Tokens(value) switch
    {
        var tokens when tokens.Contains("#default") && scope.Lookup("") is null
            && Static.Tolerates(Tolerated.IdleAttributes) => ExcludedIn(value.Replace("#default", null), scope),
        ["#all"] => [.. scope.Bindings.ToArray().Select(binding => binding.Uri)],
        var tokens when tokens.Contains("#all") => throw ErrorCode.XTSE0020.Error("#all cannot stand with prefixes"),
        var tokens => Array.ConvertAll(
            tokens, token => NamespaceOf(token, scope, token == "#default" ? ErrorCode.XTSE0809 : ErrorCode.XTSE0808)),
    };

    private static string NamespaceOf(string token, NamespaceScope scope, ErrorCode unbound) => token == "#default"
        ? scope.Lookup("") ?? throw unbound.Error("There is no default namespace here")
        : scope.Lookup(token) ?? throw unbound.Error($"\"{token}\" is not a declared prefix");

    private ElementSettings With(ElementAttribute attribute, Element element)
    {
        string value = XmlCharacters.Trim(attribute.Value);
        return attribute.Name.Local switch
        {
            "version" when !element.Is("output") => WithVersion(ParseDecimal(value)
                ?? throw ErrorCode.XTSE0110.Error($"The version must be a number, but is \"{value}\"")),
            "default-collation" => With(Static with { DefaultCollation = FirstCollation(value), SortCollation = null }),
            "xpath-default-namespace" => With(Static with { DefaultElementNamespace = value }),
            "default-mode" => With(Static with
            {
                DefaultMode = value == "#unnamed" ? XsltNames.UnnamedMode : element.Resolve(value, attribute.Location),
            }),
            "expand-text" => this with
            {
                ExpandsText = AttributeValues.ParseBoolean(value)
                    ?? throw ErrorCode.XTSE0020.Error($"@expand-text must be yes or no, but is \"{value}\""),
            },
            "exclude-result-prefixes" => this with
            {
                Excluded = [.. Excluded, .. ExcludedIn(value, element.NativeNamespaces)],
            },
            "extension-element-prefixes" => WithExtensions(value, element.NativeNamespaces),
            "schema-role" => With(Static with { SchemaRole = value }),
            "default-validation" => this with { PreservesAnnotations = value == "preserve" },
            _ => this,
        };
    }

    private Collation FirstCollation(string uris) =>
        XmlCharacters.Tokens(uris).Select(Static.FindCollation).FirstOrDefault(found => found is not null)
        ?? throw ErrorCode.XTSE0125.Error($"None of the collations \"{uris}\" exists");

    private ElementSettings WithExtensions(string prefixes, NamespaceScope scope)
    {
        string[] added = [.. XmlCharacters.Tokens(prefixes).Select(one => NamespaceOf(one, scope, ErrorCode.XTSE1430))];
        return Array.Find(added, Element.IsReserved) is { } reserved
            ? throw ErrorCode.XTSE0085.Error($"The reserved namespace {reserved} cannot hold extensions")
            : this with
            {
                Excluded = [.. Excluded, .. added],
                ExtensionNamespaces = [.. ExtensionNamespaces, .. added],
            };
    }
}
