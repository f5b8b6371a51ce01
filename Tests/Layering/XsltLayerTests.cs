using System.Reflection;

namespace Tests.Layering;

/// <summary>
/// Holds the folders of the Xslt projects to the layers in docs/architecture.md. A subfolder counts as a folder.
/// </summary>
public class XsltLayerTests
{
    /// <summary>The folders of each project from the bottom up. Each may use only those before it.</summary>
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["Xslt.Runtime"] =
        [
            "Components", "Results", "Execution", "Linking", "Expressions", "Inspection", "Catching", "Patterns",
            "Streaming", "Nodes", "Accumulators", "Keys", "Sorting", "Grouping", "Merging", "Numbering", "Modes",
            "Calls", "Instructions", "Extensions", "Functions", "Dynamic", "Transforming",
        ],
        ["Xslt.Compiler"] =
        [
            "Syntax", "Patterns", "Elements", "State", "Checks", "Modules", "Streaming", "Settings", "Instructions",
            "Instructions.Flow", "Declarations", "Packages", "Transforms",
        ],
        ["Xslt.Schematron"] = ["Rules", "Generating", "Checking"],
        ["Xslt.LanguageServer"] =
            ["Protocol", "Text", "Markup", "Expressions", "Symbols", "Workspaces", "Checking", "Features"],
        ["Xslt.Cli"] = ["Shell", "Reports", "Running", "Batches", "Findings", "Options", "Foreign", "Commands"],
    };

    /// <summary>The pairs of folders that use each other: each type that looks upwards, and where to.</summary>
    private static readonly string[] UpwardUses =
    [
        "Xslt.Compiler.Instructions.InstructionTable uses Instructions.Flow",
        "Xslt.Compiler.Instructions.SequenceConstructor uses Instructions.Flow",
        "Xslt.Runtime.Execution.XsltScope uses Modes",
        "Xslt.Runtime.Extensions.DynamicExpressions uses Functions",
    ];

    /// <summary>Where the tool and the server start. They are above every folder of their projects.</summary>
    private static readonly string[] InternalRootTypes = ["Editor", "Methods", "Program", "Server", "Tool"];

    private static readonly Assembly[] Projects =
    [
        typeof(Xslt.Runtime.Stylesheet).Assembly, typeof(Xslt.Compiler.XsltCompiler).Assembly,
        typeof(Xslt.Schematron.Finding).Assembly, typeof(Xslt.LanguageServer.Server).Assembly,
        typeof(Xslt.Cli.Tool).Assembly,
    ];

    private static IEnumerable<Type> Types =>
        Projects.SelectMany(project => project.GetTypes()).Where(type => ProjectOf(type) is not null);

    [Fact]
    public void EveryFolderIsInALayer() => Assert.Equal(
        Layers.SelectMany(project => project.Value.Select(folder => $"{project.Key}.{folder}")).Order(),
        Types.Where(type => FolderOf(type) != "").Select(type => type.Namespace).Distinct().Order());

    [Fact]
    public void OnlyTheListedTypesUseAFolderAboveTheirOwn()
    {
        HashSet<string> found =
        [
            .. from type in Types
               where FolderOf(type) != ""
               from used in UsedTypes.Of(type).Distinct()
               where ProjectOf(used) == ProjectOf(type) && LayerOf(used) > LayerOf(type)
               select $"{Outermost(type)} uses {(FolderOf(used) == "" ? used.Name : FolderOf(used))}",
        ];
        Assert.True(found.SetEquals(UpwardUses), string.Join('\n', found.Order()));
    }

    [Fact]
    public void NoInternalTypeHidesInARoot() => Assert.Equal(
        InternalRootTypes,
        Types.Where(type => FolderOf(type) == "" && type.IsNotPublic).Select(type => type.Name).Order());

    private static string ProjectOf(Type type) =>
        type.Namespace?.Split('.') is ["Xslt", var project, ..] ? $"Xslt.{project}" : null;

    private static string FolderOf(Type type) => string.Join('.', type.Namespace.Split('.')[2..]);

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    /// <summary>The public types in a root are on no layer, so any folder may use them.</summary>
    private static int LayerOf(Type type) => FolderOf(type) == "" && !Outermost(type).IsPublic
        ? int.MaxValue
        : Array.IndexOf(Layers[ProjectOf(type)], FolderOf(type));
}
