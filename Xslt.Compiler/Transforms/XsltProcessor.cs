using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Model.Collections;
using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using Xslt.Compiler.State;
using Xslt.Compiler.Syntax;
using Xslt.Runtime;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Transforming;
using Xslt.Schemas;

namespace Xslt.Compiler.Transforms;

/// <summary>The compiler, as the functions of a running stylesheet or query see it.</summary>
/// <param name="host">The options that the calling code was compiled with.</param>
/// <param name="warnings">What becomes of the warnings about its schemas.</param>
internal sealed class XsltProcessor(CompileOptions host, WarningPolicy? warnings = null) : IXsltProcessor
{
    private StylesheetCache Compiled => field ??= new();

    public ISchemaProcessor Schemas =>
        field ??= new SchemaProcessor(
            host.Schemas, host.XsdVersion, host.Tolerance, warnings?.Filter(host.Logger) ?? host.Logger);

    /// <summary>Starts a compilation whose code can call the compiler in its turn.</summary>
    public static Compilation NewCompilation(CompileOptions options, string? principalUri) =>
        new(options, principalUri, compilation => new XsltProcessor(compilation.Options, compilation.Warnings));

    public bool HasElement(string localName) => SyntaxTable.Find(localName) is not null;

    public MapItem Transform(Call call)
    {
        call.Run.Effects++;
        var request = new TransformRequest(call.Map(0), call.Static, call.Run);
        Invocation invocation = request.ToInvocation();
        var results = new TransformResults(request, (call.Context.Scope as XsltScope)?.OutputUri);
        Transformer.Run(Compiled.Get(request, gate => Compile(request, gate)).Linkage, invocation, results.Destination);
        return results.ToMap();
    }

    private Stylesheet Compile(TransformRequest request, ResourceGate gate)
    {
        if (host.Nesting >= request.Caller.Limits.ExpressionNesting)
            throw request.Caller.Limits.Exceeded(ResourceLimit.ExpressionNesting);
        var options = new CompileOptions
        {
            Schemas = host.Schemas,
            XsdVersion = host.XsdVersion,
            ForceVersion4 = host.ForceVersion4,
            Tolerance = host.Tolerance,
            DefaultCollation = host.DefaultCollation,
            PackageSources = request.IsTrusted ? host.PackageSources : [],
            Functions = request.IsTrusted ? host.Functions : new(),
            Logger = request.Caller.Logger,
            Coverage = host.Coverage,
            Gate = gate,
            Nesting = host.Nesting + 1,
        };
        foreach ((string uri, Func<string, string> key) in host.Collations)
            options.Collations[uri] = key;
        foreach (XsltPackage package in request.IsTrusted ? host.Packages : [])
            options.Packages.Add(package);
        foreach ((QName name, Sequence value) in request.Variables("static-params"))
            options.StaticParameters[name.Expanded] = new XdmValue(value);
        try
        {
            return XsltCompiler.Compile(request.FindStylesheet(options), options);
        }
        catch (CompilationException error)
        {
            // For the caller this is a dynamic error.
            throw new ProcessingException(error.Name, error.Description, error.Location, error);
        }
    }
}
