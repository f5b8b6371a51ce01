using XPath.Core.Reading;
using XPath.Core.Resources;
using Xslt.Compiler.Checks;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Compiler.Syntax;
using Xslt.Runtime.Functions;

namespace Xslt.Compiler.Modules;

/// <summary>
/// Reads the modules of a package into one list of declarations (XSLT 4.0 §3.10). It goes in document order and follows
/// each <c>xsl:include</c> and <c>xsl:import</c> where it stands, because static variables take effect in that order.
/// </summary>
internal sealed class ModuleLoader
{
    private readonly Compilation _compilation;
    private readonly PackageBuilder _package;
    private readonly ElementReader _reader;
    private readonly SyntaxChecker _checker;
    private readonly StylesheetLevel _principal = new(0);
    private readonly Stack<string?> _open = [];
    private Element? _annotations;
    private decimal _principalVersion = 4;
    private int _levels;
    private int _modules;

    public ModuleLoader(Compilation compilation, PackageBuilder package, StaticArguments arguments)
    {
        (_compilation, _package) = (compilation, package);
        Statics = new StaticExpressions(compilation, arguments);
        _reader = new ElementReader(compilation, Statics);
        _checker = new SyntaxChecker(compilation);
    }

    public static ReadOptions ReadOptions { get; } = new()
    {
        TracksLocations = true,
        Trust = DocumentTrust.Full,
        KeepsElementContentSpace = true,
        ExpandsIncludes = false,
    };

    public List<Declaration> Declarations { get; } = [];

    public StaticExpressions Statics { get; }

    /// <summary>Null unless checks are asked for.</summary>
    public StylesheetChecks? Checks { get; private set; }

    /// <inheritdoc cref="ElementReader.WithDefaultMode"/>
    public List<Element> WithDefaultMode => _reader.WithDefaultMode;

    /// <inheritdoc cref="ElementReader.WithSchemaRole"/>
    public List<Element> WithSchemaRole => _reader.WithSchemaRole;

    /// <summary>Whether some module has <c>input-type-annotations="strip"</c>.</summary>
    public bool StripsAnnotations => _annotations?.Token("input-type-annotations") == "strip";

    /// <summary>The outermost element of a module, without its children.</summary>
    public static Element ReadStartTag(Compilation compilation, Node node)
    {
        var loader = new ModuleLoader(compilation, new PackageBuilder(), StaticArguments.None);
        return loader._reader.ReadOutermost(node, loader.SettingsAbove(node));
    }

    /// <summary>Reads the principal module and all that it brings in, and returns its outermost element.</summary>
    public Element LoadPrincipal(Node node, string? uri)
    {
        if (uri is not null)
            _principal.Modules.Add(uri);
        Checks = StylesheetChecks.For(_compilation);
        _principalVersion = ElementSettings.ParseDecimal(SimplifiedStylesheet.VersionOf(node)) ?? 4;
        Element root = Load(node, uri, _principal);
        _principal.Complete(_levels++);
        return root;
    }

    private static bool IsStylesheet(QName name) =>
        name.Namespace == Namespaces.Xslt && name.Local is "stylesheet" or "transform" or "package";

    private ElementSettings SettingsAbove(Node node)
    {
        var context = new StylesheetContext(_package)
        {
            BaseUri = node.Parent.Exists ? node.Parent.BaseUri : node.Tree.BaseUri,
            Limits = _compilation.Resources.Limits,
            XsltProcessor = _compilation.NewProcessor(),
            HostFunctions = new ExtensionFunctions(_compilation.Options.Functions),
            ElementNames = _package.ElementNames,
            SortCollation = _compilation.Collation,
            HostCollations = _compilation.HostCollations,
            Logger = _compilation.Logger,
        };

        // The version is settled first, as it bears on the attributes that stand before it.
        return new ElementSettings(context, _compilation.Options, _principalVersion)
            .WithVersion(ElementSettings.ParseDecimal(SimplifiedStylesheet.VersionOf(node)) ?? 4);
    }

    private Element Load(Node node, string? uri, StylesheetLevel level)
    {
        RunGuard.Descend();

        // A module is read each time that it is named, so a few that each name the next twice are very many.
        if (++_modules > _compilation.Resources.Limits.Nesting)
            throw _compilation.Resources.Limits.Exceeded(ResourceLimit.Nesting, "More than # modules are brought in");
        WarningInstructions.Read(node, _compilation);
        Checks?.Read(node);
        if (!IsStylesheet(node.Name!))
        {
            if (SimplifiedStylesheet.MistypedNamespace(node) is { } mistyped)
            {
                string warning = $"The namespace of XSLT is {Namespaces.Xslt}, not {mistyped}. So this module has no "
                    + "instructions, and is itself the result";
                _compilation.Warn(Warning.MistypedNamespace, warning, node.Location);
            }
            Element simplified = SimplifiedStylesheet.Expand(node, SettingsAbove(node), _reader);
            Add((Element)simplified.Children[0], level);
            return simplified;
        }
        Element root = _reader.ReadOutermost(node, SettingsAbove(node));
        _checker.CheckAttributes(root);
        CheckAnnotations(root);
        if (!Statics.Includes(root))
            return root;
        _open.Push(uri);
        foreach (Node child in node.Children)
        {
            bool isText = child.Kind == NodeKind.Text && !XmlCharacters.IsWhitespace(child.Text);
            if (isText || child.Kind == NodeKind.Element)
                Attempt(child, root, level);
        }
        _open.Pop();
        return root;
    }

    /// <summary>§4.2.1.</summary>
    private void CheckAnnotations(Element root)
    {
        const string Attribute = "input-type-annotations";
        if (root.Token(Attribute) is not ("strip" or "preserve"))
            return;
        _annotations ??= root;
        if (_annotations.Token(Attribute) != root.Token(Attribute))
        {
            string message = $"@{Attribute} has another value at {_annotations.Location}";
            _compilation.Report(root.Error(ErrorCode.XTSE0265, message, Attribute));
        }
    }

    private void Attempt(Node node, Element root, StylesheetLevel level) =>
        _compilation.Attempt(() => ReadChild(node, root, level), node.Location ?? root.Location);

    private void ReadChild(Node node, Element root, StylesheetLevel level)
    {
        if (node.Kind == NodeKind.Text)
        {
            var text = new TextContent(node.StringValue, node.Location);
            throw ErrorCode.XTSE0120.Error($"{text} cannot stand among the declarations", text.Start);
        }

        // An element in another namespace is data for the stylesheet's own use (§3.6.4), or else an extension.
        if (node.Name!.Namespace is not ("" or Namespaces.Xslt))
        {
            if (ExtensionMarkup.ReadDeclaration(node, root, _reader, _package) is { } implied)
                Add(implied, level);
            return;
        }
        if (IsOfLaterVersion(node, root) || _reader.Read(node, root) is not { } element)
            return;
        if (!element.IsXslt)
            throw element.Error(ErrorCode.XTSE0130, $"{element} is in no namespace, so it cannot be a declaration");
        Add(element, level);
    }

    /// <summary>Such a declaration is ignored with all its attributes, <c>use-when</c> among them (§3.9).</summary>
    private static bool IsOfLaterVersion(Node node, Element root) => root.Settings.IsForwardsCompatible
        && node.Name!.Namespace == Namespaces.Xslt && node.AttributeValue(QName.Of("version")) is null
        && SyntaxTable.Find(node.Name.Local) is not { IsDeclaration: true };

    private void Add(Element element, StylesheetLevel level)
    {
        if (_checker.CheckDeclaration(element))
            _compilation.Declare(element, () => AddChecked(element, level));
    }

    private void AddChecked(Element element, StylesheetLevel level)
    {
        switch (element.Name.Local)
        {
            case "include" or "import":
                Follow(element, level);
                return;
            case "use-package" when level != _principal:
                throw element.Error(ErrorCode.XTSE3008, "xsl:use-package cannot stand in a module that is imported");
            case "expose" when !element.Parent!.Is("package"):
                throw element.Error(ErrorCode.XTSE0010, "xsl:expose can stand only in xsl:package");
        }
        bool isStatic = element.Name.Local is "variable" or "param" && element.Flag("static") == true;
        Sequence? value = isStatic ? Statics.Declare(element, level) : default(Sequence?);
        Declarations.Add(new Declaration(element, level, Declarations.Count, value));

        // The rules within an enclosing mode are declarations in their own right (§6.9.6).
        foreach (Element rule in element.Is("mode") ? element.ChildrenNamed("template") : [])
            Declarations.Add(new Declaration(rule, level, Declarations.Count));
    }

    private void Follow(Element reference, StylesheetLevel level)
    {
        string uri = reference.Static
            .ResolveUri(reference.Static.BaseUri, UriReference.Parse(reference.Token("href")!)).ToString();
        bool imports = reference.Is("import");
        StylesheetLevel target = imports ? new StylesheetLevel(_levels) : level;
        if (!target.Modules.Add(uri))
            return;
        if (_open.Contains(uri))
            throw reference.Error(ErrorCode.XTSE0210, $"The module {uri} imports itself", "href");
        Node root = Find(uri, reference, out bool isOwn);
        if (!root.Exists)
            throw reference.Error(ErrorCode.XTSE0165, $"There is no stylesheet at {uri}", "href");
        if (root.Name!.Is(Namespaces.Xslt, "package"))
            throw reference.Error(ErrorCode.XTSE0165, $"{uri} is a package, which needs xsl:use-package", "href");
        try
        {
            _compilation.Warnings.Extend(reference.Location, root.Location?.Module);
            Load(root, uri, target);
            if (isOwn && !_reader.HoldsNodes)
                root.Tree.Recycle();
        }
        finally
        {
            if (imports)
                target.Complete(_levels++);
        }
    }

    /// <summary>The outermost element of a module, which a fragment identifier may place within a document.</summary>
    /// <param name="uri">The absolute URI of the module.</param>
    /// <param name="reference">The element that names it.</param>
    /// <param name="isOwn">Whether the tree was parsed here, so that nothing else has it.</param>
    private Node Find(string uri, Element reference, out bool isOwn)
    {
        UriReference parts = UriReference.Parse(uri);
        string whole = (parts with { Fragment = "" }).ToString();
        ResourceGate gate = _compilation.Resources;
        try
        {
            Source source = gate.Find(whole, ErrorCode.XTSE0165);
            isOwn = !source.IsValue;
            Node document = gate.ReadXml(whole, ReadOptions, ErrorCode.XTSE0165, source);
            return AssociatedStylesheet.ModuleIn(document, parts.Fragment);
        }
        catch (ProcessingException error) when (error.Locate(reference.Find("href")!.Location))
        {
            throw;
        }
    }
}
