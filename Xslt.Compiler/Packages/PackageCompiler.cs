using XPath.Core.Syntax;
using Xslt.Compiler.Declarations;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Streaming;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>
/// Compiles one package in three passes. The modules are read into one list of declarations. Each kind of declaration
/// then puts its names and signatures into the <see cref="Runtime.Components.Package"/>. Last come the bodies, which
/// can refer to anything.
/// </summary>
internal sealed class PackageCompiler
{
    private readonly Queue<(Action Compile, Location? Location)> _bodies = [];
    private readonly ILookup<string, Declaration> _declarations;
    private readonly ModuleLoader _modules;
    private int _order;
    private bool? _declaresStreaming;

    private PackageCompiler(Compilation compilation, Package package, Element root, ModuleLoader modules)
    {
        (Compilation, Package, Root, _modules) = (compilation, package, root, modules);
        _order = modules.Declarations.Count;
        _declarations = modules.Declarations.OrderBy(declaration => declaration.Precedence.Value)
            .ToLookup(declaration => declaration.Element.Name.Local);
        Aliases = new NamespaceAliases(this);
        Modes = new ModeDeclarations(this);
    }

    public Compilation Compilation { get; }

    public Package Package { get; }

    /// <summary>The outermost element of the principal module.</summary>
    public Element Root { get; }

    public NamespaceAliases Aliases { get; }

    public ModeDeclarations Modes { get; }

    /// <summary>Shared by all the expressions of the package, one after the other.</summary>
    public ExpressionParser Parser => field ??= new ExpressionParser(new Lexer("", null), Root.Static);

    public StaticExpressions Statics => _modules.Statics;

    /// <summary>Whether any <c>xsl:source-document</c> or <c>xsl:merge-source</c> is streamable.</summary>
    public bool StreamsDocuments { get; set; }

    /// <summary>Whether anything that has been met so far is declared streamable.</summary>
    public bool MayStream => StreamsDocuments || (_declaresStreaming ??= _modules.Declarations.Exists(IsStreamable));

    /// <summary>Compiles the package that a transformation starts in.</summary>
    public static Package CompileTopLevel(Compilation compilation, Manifest manifest)
    {
        Package package = Compile(compilation, manifest, StaticArguments.None);
        Exposure.CheckExecutable(compilation, package);
        return package;
    }

    public static Package Compile(Compilation compilation, Manifest manifest, StaticArguments arguments)
    {
        StackGuard.Check();
        var package = new Package(manifest.Uri)
        {
            Location = manifest.Node.Location,
            Warnings = compilation.Warnings,
            IsAssociated = manifest.IsAssociated,
            Document = manifest.IsInMemory ? manifest.Node.Root : Node.None,
        };
        var loader = new ModuleLoader(compilation, package, arguments);
        Element root = loader.LoadPrincipal(manifest);
        package.IsExplicit = root.Is("package");
        package.Namespaces = root.Static.Namespaces;
        package.DefaultMode = root.Static.DefaultMode;
        package.Outermost = root.Static;
        if (loader.StripsAnnotations)
            package.ReadOptions = package.ReadOptions with { StripsAnnotations = true };
        compilation.OpenPackages.Push(manifest);
        try
        {
            new PackageCompiler(compilation, package, root, loader).Compile();
            package.ReadOptions = compilation.Options.AdjustReading?.Invoke(package.ReadOptions) ?? package.ReadOptions;
            return package;
        }
        finally
        {
            compilation.OpenPackages.Pop();
        }
    }

    /// <summary>The declarations of a kind, by rising import precedence and then in declaration order.</summary>
    public IEnumerable<Declaration> Declarations(string localName) => _declarations[localName];

    /// <summary>Handles each declaration of a kind. An error in one does not stop the others.</summary>
    public void ForEach(string localName, Action<Declaration> declare)
    {
        foreach (Declaration declaration in Declarations(localName))
            Compilation.Declare(declaration.Element, () => declare(declaration));
    }

    /// <summary>Adds a component that the package declares. Import precedence has left only one of each name.</summary>
    public void Add(Component component)
    {
        if (Package.TryAdd(component) is not { } accepted)
            return;
        string message = $"The {Symbol.Of(component)} is also accepted from {accepted.Location}; "
            + "put this one in xsl:override, or hide that one with xsl:accept";
        Compilation.Report(ErrorCode.XTSE3050.Error(message, component.Location));
    }

    /// <summary>The type after <c>as</c>, or <c>item()*</c> if there is none or it has an error.</summary>
    public SequenceType TypeOf(Element element)
    {
        try
        {
            return element.DeclaredType() ?? SequenceType.Any;
        }
        catch (ProcessingException error)
        {
            Compilation.Report(error, element.Location);
            return SequenceType.Any;
        }
    }

    /// <summary>A place in declaration order for a declaration in <c>xsl:override</c>.</summary>
    public int NextOrder() => _order++;

    /// <summary>Puts off the compiling of a body until every name is declared.</summary>
    public void Later(Element element, Action compile) => _bodies.Enqueue((compile, element.Location));

    /// <summary>Reports XTSE3430 or, if the user has asked for that, warns and gives up streaming.</summary>
    public void CannotStream(ProcessingException error)
    {
        Package.HoldsStreams = true;
        string warning = $"{error.Description}. Documents will be held in memory";
        if (Compilation.Options.AllowStreamingFallback)
            Compilation.Warn(Warning.StreamingFallback, warning, error.Location, ErrorCode.XTSE3430);
        else
            Compilation.Report(error);
    }

    private static bool IsStreamable(Declaration declaration) =>
        declaration.Element.Flag("streamable") == true || declaration.Element.Find("streamability") is not null;

    private void Compile()
    {
        List<UseDeclaration> uses = BringIn();
        DeclareOwn();
        uses.ForEach(use => new Overrides(this, use).Declare());
        while (_bodies.TryDequeue(out (Action Compile, Location? Location) body))
            Compilation.Attempt(body.Compile, body.Location);

        // Bodies can name new modes and stream documents, so these must wait for them.
        Modes.Finish();
        DeclaredStreamable.Plan(this);
        Exposure.Apply(this);
        Exposure.CheckFunctionNames(this);
        foreach (PackageUse use in Package.Uses)
        {
            if (use.Used.Warnings != Compilation.Warnings)
                Compilation.Warnings.Adopt(use.Used.Warnings!);
        }
        _modules.Checks?.Finish(this, _modules.Declarations);
    }

    /// <summary>Imports the schemas and accepts the components of other packages, which all else may name.</summary>
    private List<UseDeclaration> BringIn()
    {
        if (_declarations.Contains("import-schema") || _modules.WithSchemaRole.Count > 0)
            SchemaImports.Declare(this, _modules.WithSchemaRole);
        List<UseDeclaration> uses = [];
        ForEach("use-package", declaration => uses.Add(new UseDeclaration(this, declaration)));
        uses.ForEach(use => use.Accept());
        if (uses.Count > 0 || Package.Schemas.Count > 1)
            SchemaImports.CheckCompatible(this);
        return uses;
    }

    /// <summary>Types come first, because signatures name them.</summary>
    private void DeclareOwn()
    {
        List<Declaration> constructors = TypeDeclarations.Declare(this);
        Aliases.Declare();
        DecimalFormats.Declare(this);
        OutputDeclarations.Declare(this);
        SpaceRules.Declare(this);
        ContextItems.DeclareGlobal(this);
        Modes.Declare(_modules.WithDefaultMode);
        VariableDeclarations.Declare(this);
        FunctionDeclarations.Declare(this, constructors);
        AttributeSetDeclarations.Declare(this);
        KeyDeclarations.Declare(this);
        AccumulatorDeclarations.Declare(this);
        TemplateDeclarations.Declare(this);
    }
}
