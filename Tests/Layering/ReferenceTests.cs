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
        Layers.SelectMany(layer => layer).Order(),
        Core.GetTypes().Select(type => FolderOf(type, Core)).OfType<string>().Distinct().Order());

    [Fact]
    public void NoFolderOfTheCoreUsesOneAboveIt() => Assert.Empty(UpwardUses(Core, Layers));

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

    private static IEnumerable<Assembly> ProjectsUsedBy(Assembly project) =>
        new[] { Core, Runtime, Schemas, Compiler, Schematron, Server, Cli }
            .Where(other => project.GetReferencedAssemblies().Any(name => name.Name == other.GetName().Name));

    /// <summary>A folder that is in no layer may use nothing.</summary>
    private static IEnumerable<string> UpwardUses(Assembly project, string[][] layers)
    {
        return
            from type in project.GetTypes()
            where FolderOf(type, project) is not null
            from used in UsedTypes.Of(type).Distinct()
            where LayerOf(type) < 0 || LayerOf(used) > LayerOf(type)
            select $"{type} uses {used}";

        int LayerOf(Type type) => Array.FindIndex(layers, layer => layer.Contains(FolderOf(type, project)));
    }

    /// <summary>The top folder of a type. Null if it is in the root of the project, or in another project.</summary>
    private static string FolderOf(Type type, Assembly project) =>
        type.Assembly == project && type.Namespace?.Split('.') is ["XPath" or "Xslt", _, var folder, ..]
            ? folder
            : null;
}
