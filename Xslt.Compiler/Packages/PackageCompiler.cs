using Xslt.Compiler.Declarations;
using Xslt.Compiler.Modules;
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

    private PackageCompiler(Compilation compilation, Package package, Element root, IEnumerable<Declaration> declarations)
    {
        (Compilation, Package, Root) = (compilation, package, root);
        _declarations = declarations.OrderBy(declaration => declaration.Precedence.Value)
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

    public static Package Compile(Compilation compilation, Source source)
    {
        var package = new Package(source.Uri);
        var loader = new ModuleLoader(compilation, package);
        Element root = loader.LoadPrincipal(source);
        package.IsExplicit = root.Is("package");
        package.Namespaces = root.Static.Namespaces;
        package.DefaultMode = root.Settings.DefaultMode;
        new PackageCompiler(compilation, package, root, loader.Declarations).Compile();
        return package;
    }

    /// <summary>The declarations of a kind, by rising import precedence and then in declaration order.</summary>
    public IEnumerable<Declaration> Declarations(string localName) => _declarations[localName];

    /// <summary>Handles each declaration of a kind. An error in one does not stop the others.</summary>
    public void ForEach(string localName, Action<Declaration> declare)
    {
        foreach (Declaration declaration in Declarations(localName))
            Compilation.Attempt(() => declare(declaration), declaration.Element.Location);
    }

    /// <summary>Puts off the compiling of a body until every name is declared.</summary>
    public void Later(Element element, Action compile) => _bodies.Enqueue((compile, element.Location));

    private void Compile()
    {
        Aliases.Declare();
        DecimalFormats.Declare(this);
        OutputDeclarations.Declare(this);
        SpaceRules.Declare(this);
        Modes.Declare();
        VariableDeclarations.Declare(this);
        FunctionDeclarations.Declare(this);
        AttributeSetDeclarations.Declare(this);
        KeyDeclarations.Declare(this);
        AccumulatorDeclarations.Declare(this);
        TemplateDeclarations.Declare(this);
        while (_bodies.TryDequeue(out (Action Compile, Location? Location) body))
            Compilation.Attempt(body.Compile, body.Location);
        Modes.Finish();
    }
}
