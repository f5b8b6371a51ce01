using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Tests.Docs;

/// <summary>Compiles each C# sample of the manual as a program of its own, which sees only the public API.</summary>
public partial class SampleTests
{
    /// <summary>
    /// The usings of a new project and of the library, and the variables that a sample may take for granted.
    /// </summary>
    private const string Surroundings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Microsoft.Extensions.Logging;
        global using XPath.Core;
        global using Xslt.Compiler;
        global using Xslt.Runtime;
        global using static Given;

        static class Given
        {
            public static Stylesheet sheet = null!;
            public static Source source = null!;
            public static ILogger logger = null!;
        }
        """;

    private static readonly string Folder = Path.Join(AppContext.BaseDirectory, "docs");

    private static readonly Lazy<MetadataReference[]> References = new(() =>
    {
        var runtime = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory());
        string web = Path.Join(runtime.Parent.Parent.FullName, "Microsoft.AspNetCore.App", runtime.Name);
        return
        [
            .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
                .Concat(Directory.GetFiles(web, "Microsoft.*.dll"))
                .DistinctBy(Path.GetFileName)
                .Select(file => MetadataReference.CreateFromFile(file)),
        ];
    });

    public static TheoryData<string> Pages =>
        [.. Directory.GetFiles(Folder).Where(HasSamples).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void EverySampleCompiles(string page) => Assert.All(
        Sample().Matches(File.ReadAllText(Path.Join(Folder, page))),
        sample => Assert.Equal("", ErrorsIn(sample.Groups[1].Value)));

    [Fact]
    public void ASampleCannotUseWhatIsInternal() => Assert.Contains("CS1061", ErrorsIn("_ = sheet.Linkage;"));

    [GeneratedRegex("^```(?:csharp|cs)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Sample();

    private static bool HasSamples(string page) => Sample().IsMatch(File.ReadAllText(page));

    private static string ErrorsIn(string code) => string.Join('\n', CSharpCompilation
        .Create("Sample", [CSharpSyntaxTree.ParseText(code), CSharpSyntaxTree.ParseText(Surroundings)])
        .WithReferences(References.Value)
        .WithOptions(new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable))
        .GetDiagnostics()
        .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
}
