using XPath.Core.Functions.Nodes;
using XPath.Core.Reading;
using Xslt.Compiler.Packages;
using Xslt.Compiler.Syntax;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Modules;

/// <summary>
/// Reads the modules of a package into one list of declarations (XSLT 4.0 §3.10). It goes in document order and follows
/// each <c>xsl:include</c> and <c>xsl:import</c> where it stands, because static variables take effect in that order.
/// </summary>
internal sealed class ModuleLoader
{
    private static readonly ReadOptions ModuleOptions = new() { TracksLocations = true, IsTrusted = true, KeepsElementContentSpace = true };

    private readonly Compilation _compilation;
    private readonly Package _package;
    private readonly StaticExpressions _statics;
    private readonly ElementReader _reader;
    private readonly SyntaxChecker _checker;
    private readonly Stack<string?> _open = [];
    private int _levels;

    public ModuleLoader(Compilation compilation, Package package)
    {
        (_compilation, _package) = (compilation, package);
        _statics = new StaticExpressions(compilation);
        _reader = new ElementReader(compilation, _statics);
        _checker = new SyntaxChecker(compilation);
    }

    public List<Declaration> Declarations { get; } = [];

    /// <summary>Reads the principal module and all that it brings in, and returns its outermost element.</summary>
    public Element LoadPrincipal(Source source)
    {
        var level = new StylesheetLevel(0);
        Node node = source.ReadXml(source.Uri, _compilation.Resources, ModuleOptions, ErrorCode.XTSE0165);
        Element root = Load(node.Kind == NodeKind.Document ? node.FirstElement : node, source.Uri, level);
        level.Complete(_levels++);
        return root;
    }

    private static bool IsStylesheet(QName name) =>
        name.Namespace == Namespaces.Xslt && name.Local is "stylesheet" or "transform" or "package";

    private Element Load(Node node, string? uri, StylesheetLevel level)
    {
        StackGuard.Check();
        if (!node.Exists || node.Kind != NodeKind.Element)
            throw ErrorCode.XTSE0165.Error($"There is no stylesheet at {uri}");
        var context = new XsltContext(_package) { BaseUri = node.Parent.Exists ? node.Parent.BaseUri : node.Tree.BaseUri, Limits = _compilation.Resources.Limits, XsltProcessor = new Transforms.XsltProcessor(_compilation.Options) };
        var settings = new ElementSettings(context, _compilation.Options.ForceVersion4);
        if (!IsStylesheet(node.Name!))
        {
            Element simplified = SimplifiedStylesheet.Expand(node, settings, _reader);
            Add((Element)simplified.Children[0], level);
            return simplified;
        }
        if (_reader.ReadStart(node, null, settings) is not { } root)
            return new Element(node.Name!, null, node.Scope, node.Location) { Settings = settings };
        if (root.Is("package") && _open.Count > 0)
            throw root.Error(ErrorCode.XTSE0165, "A package cannot be included or imported; use xsl:use-package");
        _checker.CheckAttributes(root);
        _open.Push(uri);
        foreach (Node child in node.Children)
        {
            if (child.Kind == NodeKind.Text && !XmlCharacters.IsWhitespace(child.Text))
                _compilation.Report(root.Error(ErrorCode.XTSE0120, $"Text cannot stand among the declarations: {StringValues.Quote(XmlCharacters.Trim(child.Text))}"));
            else if (child.Kind == NodeKind.Element)
                _compilation.Attempt(() => ReadDeclaration(child, root, level), child.Location);
        }
        _open.Pop();
        return root;
    }

    private void ReadDeclaration(Node node, Element root, StylesheetLevel level)
    {
        // An element in another namespace is data for the stylesheet's own use (§3.6.4).
        if (node.Name!.Namespace is not ("" or Namespaces.Xslt) || _reader.Read(node, root) is not { } element)
            return;
        if (!element.IsXslt)
            throw element.Error(ErrorCode.XTSE0130, $"{element} is in no namespace, so it cannot stand among the declarations");
        Add(element, level);
    }

    private void Add(Element element, StylesheetLevel level)
    {
        if (!_checker.CheckDeclaration(element))
            return;
        if (element.Is("include") || element.Is("import"))
            Follow(element, level);
        else if ((element.Is("variable") || element.Is("param")) && element.Flag("static") == true)
            Declarations.Add(new Declaration(element, level, Declarations.Count, _statics.Declare(element, level)));
        else
            Declarations.Add(new Declaration(element, level, Declarations.Count));
    }

    private void Follow(Element reference, StylesheetLevel level)
    {
        string uri = UriReference.Resolve(reference.Static.BaseUri, reference.Token("href")!);
        bool imports = reference.Is("import");
        if (_open.Contains(uri))
            throw reference.Error(imports ? ErrorCode.XTSE0210 : ErrorCode.XTSE0180, $"The module {uri} {reference.Name.Local}s itself");
        StylesheetLevel target = imports ? new StylesheetLevel(_levels) : level;
        if (!target.Modules.Add(uri))
            return;
        Load(Find(uri, reference), uri, target);
        if (imports)
            target.Complete(_levels++);
    }

    /// <summary>The outermost element of a module, which a fragment identifier may place within a document (§3.12).</summary>
    private Node Find(string uri, Element reference)
    {
        UriReference parts = UriReference.Parse(uri);
        try
        {
            Node document = _compilation.Resources.ReadXml((parts with { Fragment = "" }).ToString(), ModuleOptions, ErrorCode.XTSE0165);
            return parts.Fragment.Length > 1 ? IdentifierFunctions.ElementWithId(document.Tree, parts.Fragment[1..]) : document.FirstElement;
        }
        catch (ProcessingException error) when (error.Locate(reference.Find("href")!.Location))
        {
            throw;
        }
    }
}
