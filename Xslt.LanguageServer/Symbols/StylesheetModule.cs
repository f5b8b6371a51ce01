using XPath.Core.Resources;
using Xslt.Compiler;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Text;
using Xslt.Runtime.Functions;

namespace Xslt.LanguageServer.Symbols;

/// <summary>A file by the URI that names it, and by a key that is the same for all such URIs.</summary>
internal sealed record FileName(string Uri, string Key);

/// <summary>
/// One state of the text of a file, from the editor or from disk. It is read as far as it is asked about.
/// </summary>
internal sealed class StylesheetModule(FileName file, SourceText text, int? version = null)
{
    private readonly Lazy<MarkupDocument> _markup = new(() => MarkupReader.Read(text));

    public FileName File => file;

    public SourceText Text => text;

    /// <summary>The editor's number for this state.</summary>
    public int? Version => version;

    public MarkupDocument Markup => _markup.Value;

    /// <summary>False for other files that an editor opens, such as entities and data.</summary>
    public bool IsStylesheet => HasExtension(file.Uri) || (Markup.Root is { } root
        && (root.IsXslt || root.Attributes.Exists(attribute => root.XsltNameOf(attribute) == "version")));

    public ModuleLinks Links => field ??= ModuleLinks.Of(Markup.Root, file.Uri);

    /// <summary>The names of its declarations, with those in <c>xsl:override</c>.</summary>
    public List<Occurrence> Globals => field ??=
        [.. Markup.Elements.Where(element => element.IsTopLevel || element.Parent?.Is("override") == true)
            .Select(DeclarationOf).OfType<Occurrence>()];

    private Lazy<NamespaceScope?> Fixed => field ??= new(ReadFixedNamespaces);

    public static bool HasExtension(string name) => name.EndsWith(".xsl", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith(".xslt", StringComparison.OrdinalIgnoreCase);

    public DocumentRange PlaceOf(TextSpan span) => new(file.Uri, text.RangeOf(span));

    /// <summary>The namespaces for the names in the attributes and text of an element.</summary>
    public NamespaceScope NamespacesAt(MarkupElement element) => Fixed.Value ?? element.Scope;

    /// <summary>Null if the text is no name, or its prefix is not declared.</summary>
    public QName? Expand(string name, MarkupElement element) => EQName.Parse(name)?.Resolve(NamespacesAt(element));

    /// <summary>The name that an element declares, or null.</summary>
    public Occurrence? DeclarationOf(MarkupElement element) =>
        NamesIn(element, "name").FirstOrDefault(name => name.Use == Use.Declaration);

    /// <summary>The names in an attribute, if it is there and its value is names.</summary>
    public IEnumerable<Occurrence> NamesIn(MarkupElement element, string attribute)
    {
        if (element.Find(attribute) is not { Value: var value } found
            || AttributeRoles.Of(element, found) is not { Form: ValueForm.Names } role)
            yield break;
        int end = 0;
        foreach (string token in XmlCharacters.Tokens(value.Text))
        {
            int start = value.Text.IndexOf(token, end, StringComparison.Ordinal);
            end = start + token.Length;
            if (Expand(token, element) is { } name)
                yield return new Occurrence(this, element, value.InDocument(start, end), role.Kind, name, role.Use);
        }
    }

    /// <summary>Null where there are none, where they are wrong, and where they come from a file.</summary>
    private NamespaceScope? ReadFixedNamespaces()
    {
        if (Markup.Root is not { IsXslt: true } root || root["fixed-namespaces"] is not { } value)
            return null;
        QName name = QName.Of(root.LocalName);
        var element = new Element(name, null, root.Scope, null)
        {
            Settings = new ElementSettings(
                new StylesheetContext(PackageBuilder.Empty().Contents), new CompileOptions(), 4),
        };
        try
        {
            return FixedNamespaces.Of(element, new(name, value, null), ResourceGate.Shut(Limits.Default, ""));
        }
        catch (ProcessingException)
        {
            return null;
        }
    }
}
