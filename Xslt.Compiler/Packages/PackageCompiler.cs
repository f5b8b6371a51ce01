using Xslt.Compiler.Declarations;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Settings;
using Xslt.Compiler.State;
using Xslt.Compiler.Streaming;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>
/// Compiles one package in three passes. The modules are read into one list of declarations. Each kind of declaration
/// then puts its names and signatures into the <see cref="PackageBuilder"/>. Last come the bodies, which
/// can refer to anything.
/// </summary>
internal sealed class PackageCompiler(CompilationUnit unit, ModuleLoader modules, PackageFinder packages)
{
    private readonly ModeDeclarations _modes = new(unit);

    /// <summary>Compiles the package that a transformation starts in.</summary>
    public static Package CompileTopLevel(Compilation compilation, Manifest manifest)
    {
        Package package = Compile(new PackageFinder(compilation), manifest, StaticArguments.None);
        Exposure.CheckExecutable(compilation, package.Contents);
        return package;
    }

    public static Package Compile(PackageFinder packages, Manifest manifest, StaticArguments arguments)
    {
        StackGuard.Check();
        Compilation compilation = packages.Compilation;
        var package = new PackageBuilder();
        var loader = new ModuleLoader(compilation, package, arguments);
        Element root = loader.LoadPrincipal(manifest.Node, manifest.Uri);
        package.Start(root);
        if (loader.StripsAnnotations)
            package.ReadOptions = package.ReadOptions with { StripsAnnotations = true };
        packages.OpenPackages.Push(manifest);
        try
        {
            var unit = new CompilationUnit(compilation, package, root, loader.Declarations);
            new PackageCompiler(unit, loader, packages).Compile();
            package.ReadOptions = compilation.Options.AdjustReading?.Invoke(package.ReadOptions) ?? package.ReadOptions;
            Node document = manifest.IsInMemory ? manifest.Node.Root : Node.None;
            return package.Build(
                manifest.Uri, manifest.Node.Location, compilation.Warnings, document, manifest.IsAssociated);
        }
        finally
        {
            packages.OpenPackages.Pop();
        }
    }

    private void Compile()
    {
        List<UseDeclaration> uses = BringIn();
        DeclareOwn();
        uses.ForEach(use => new Overrides(unit, _modes, use).Declare());
        unit.CompileBodies();

        // Bodies can name new modes and stream documents, so these must wait for them.
        _modes.Finish();
        DeclaredStreamable.Plan(unit);
        Exposure.Apply(unit);
        Exposure.CheckFunctionNames(unit);
        foreach (PackageUse use in unit.Package.Uses)
        {
            if (use.Used.Warnings != unit.Compilation.Warnings)
                unit.Compilation.Warnings.Adopt(use.Used.Warnings!);
        }
        modules.Checks?.Finish(unit, modules.Declarations);
    }

    /// <summary>Imports the schemas and accepts the components of other packages, which all else may name.</summary>
    private List<UseDeclaration> BringIn()
    {
        if (unit.Declarations("import-schema").Any() || modules.WithSchemaRole.Count > 0)
            SchemaImports.Declare(unit, modules.WithSchemaRole);
        List<UseDeclaration> uses = [];
        unit.ForEach(
            "use-package", declaration => uses.Add(new UseDeclaration(unit, declaration, packages, modules.Statics)));
        uses.ForEach(use => use.Accept());
        if (uses.Count > 0 || unit.Package.Schemas.Count > 1)
            SchemaImports.CheckCompatible(unit);
        return uses;
    }

    /// <summary>Types come first, because signatures name them.</summary>
    private void DeclareOwn()
    {
        List<Declaration> constructors = TypeDeclarations.Declare(unit);
        unit.Aliases.Declare();
        DecimalFormats.Declare(unit);
        OutputDeclarations.Declare(unit);
        SpaceRules.Declare(unit);
        ContextItems.DeclareGlobal(unit);
        _modes.Declare(modules.WithDefaultMode);
        VariableDeclarations.Declare(unit);
        FunctionDeclarations.Declare(unit, constructors);
        AttributeSetDeclarations.Declare(unit);
        KeyDeclarations.Declare(unit);
        AccumulatorDeclarations.Declare(unit);
        TemplateDeclarations.Declare(unit, _modes);
    }
}
