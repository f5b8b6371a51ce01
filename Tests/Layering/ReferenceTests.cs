using System.Reflection;

namespace Tests.Layering;

/// <summary>Keeps references pointing one way, as docs/architecture.md describes it.</summary>
public class ReferenceTests
{
    /// <summary>
    /// The folders of XPath.Core from the bottom up. Each may use those of its own line and of the lines before it. The
    /// public types in the root are on no line, as every layer speaks of sources, policies and errors.
    /// </summary>
    private static readonly string[][] Layers =
    [
        ["Diagnostics", "Model", "Types", "Trees", "Output"],
        ["Text"],
        ["Resources"],
        ["Reading"],
        ["Serialization"],
        ["Syntax"],
        ["Analysis"],
        ["Rewriting"],
        ["Evaluation"],
        ["Functions"],
        ["Interop"],
    ];

    private static readonly string[][] SchemaLayers =
        [["Documents"], ["Datatypes"], ["Components", "ContentModels"], ["Compiling"], ["Checks"], ["Validating"]];

    private static readonly Assembly Core = typeof(XPath.Core.Source).Assembly;
    private static readonly Assembly Runtime = typeof(Xslt.Runtime.Stylesheet).Assembly;
    private static readonly Assembly Schemas = typeof(Xslt.Schemas.SchemaSet).Assembly;
    private static readonly Assembly Compiler = typeof(Xslt.Compiler.XsltCompiler).Assembly;
    private static readonly Assembly Schematron = typeof(Xslt.Schematron.Finding).Assembly;
    private static readonly Assembly Server = typeof(Xslt.LanguageServer.Server).Assembly;
    private static readonly Assembly Cli = typeof(Xslt.Cli.Tool).Assembly;

    [Fact]
    public void AProjectUsesOnlyThoseBelowIt()
    {
        Assert.Empty(ProjectsUsedBy(Core));
        Assert.Equal([Core], ProjectsUsedBy(Runtime));
        Assert.Equal([Core], ProjectsUsedBy(Schemas));
        Assert.Equal([Core, Runtime, Schemas], ProjectsUsedBy(Compiler));
        Assert.Equal([Core, Runtime, Schemas, Compiler], ProjectsUsedBy(Schematron));
        Assert.Equal([Core, Runtime, Compiler], ProjectsUsedBy(Server).Except([Schemas]));
    }

    [Fact]
    public void EveryFolderOfTheCoreIsInALayer() => Assert.Equal(
        Layers.SelectMany(layer => layer).Order(), Core.GetTypes().Select(FolderOf).OfType<string>().Distinct().Order());

    [Fact]
    public void NoFolderOfTheCoreUsesOneAboveIt() => Assert.Empty(
        from type in Core.GetTypes()
        where FolderOf(type) is not null
        from used in UsedTypes.Of(type).Distinct()
        where LayerOf(used) > LayerOf(type)
        select $"{type} uses {used}");

    [Fact]
    public void NoFolderOfTheSchemasUsesOneAboveIt() => Assert.Empty(UpwardUses(Schemas, SchemaLayers));

    [Fact]
    public void TheLanguageServerHasNoPublicType() => Assert.Empty(Server.GetExportedTypes());

    /// <summary>Making a command loads the types of its fields, and only running it those in its methods.</summary>
    [Fact]
    public void OnlyRunningItsCommandLoadsTheLanguageServer()
    {
        Type user = Assert.Single(Cli.GetTypes(), type => UsedTypes.Of(type).Any(used => used.Assembly == Server));
        Assert.Equal(typeof(Xslt.Cli.Commands.LspCommand), user);
        Assert.DoesNotContain(user.GetRuntimeFields(), field => field.FieldType.Assembly == Server);
    }

    [Fact]
    public void TheToolSeesAStylesheetOnlyThroughItsOutline()
    {
        Type[] used = [.. Cli.GetTypes().SelectMany(UsedTypes.Of)];
        Assert.Contains(typeof(Xslt.Compiler.Packages.StylesheetOutline), used);
        Assert.DoesNotContain(typeof(Xslt.Runtime.Components.Package), used);
    }

    [Fact]
    public void AUseInABodyIsSeen() =>
        Assert.Contains(typeof(XPath.Core.Analysis.Typing), UsedTypes.Of(typeof(XPath.Core.Rewriting.Rewriter)));

    /// <summary>A folder that is in no layer may use nothing.</summary>
    private static IEnumerable<string> UpwardUses(Assembly project, string[][] layers)
    {
        string root = $"{project.GetName().Name}.";
        return
            from type in project.GetTypes()
            where type.Namespace?.StartsWith(root, StringComparison.Ordinal) == true
            from used in UsedTypes.Of(type).Distinct()
            where Layer(type) < 0 || Layer(used) > Layer(type)
            select $"{type} uses {used}";

        int Layer(Type type) => Array.FindIndex(layers, layer => layer.Any(folder => type.Namespace == root + folder));
    }

    private static IEnumerable<Assembly> ProjectsUsedBy(Assembly project) =>
        new[] { Core, Runtime, Schemas, Compiler, Schematron, Server, Cli }
            .Where(other => project.GetReferencedAssemblies().Any(name => name.Name == other.GetName().Name));

    private static string FolderOf(Type type) =>
        type.Namespace?.Split('.') is ["XPath", "Core", var folder, ..] ? folder : null;

    private static int LayerOf(Type type) => Array.FindIndex(Layers, layer => layer.Contains(FolderOf(type)));
}
