using System.Runtime.CompilerServices;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.External;
using XPath.Core.Model.Collections;
using XPath.Core.Reading.Validating;
using Xslt.Compiler.Syntax;
using Xslt.Runtime;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Transforming;
using Xslt.Schemas;

namespace Xslt.Compiler.Transforms;

/// <summary>The compiler, as the functions of a running stylesheet or query see it.</summary>
/// <param name="host">The options that the calling code was compiled with.</param>
internal sealed class XsltProcessor(CompileOptions host) : IXsltProcessor
{
    /// <summary>The stylesheets that each run has compiled, since a loop often applies one to many sources.</summary>
    private static ConditionalWeakTable<Run, Dictionary<object, Stylesheet>> Compiled => field ??= [];

    public ISchemaProcessor Schemas =>
        field ??= new SchemaProcessor(host.Schemas, host.XsdVersion, host.Tolerance, host.Logger);

    public bool HasElement(string localName) => SyntaxTable.Find(localName) is not null;

    public MapItem Transform(Call call)
    {
        call.Run.Effects++;
        var request = new TransformRequest(call.Map(0), call.Static, call.Run);
        Invocation invocation = request.ToInvocation();
        var results = new TransformResults(request, (call.Context.Scope as XsltScope)?.OutputUri);
        Transformer.Run(StylesheetFor(request).Linkage, invocation, results.Destination);
        return results.ToMap();
    }

    private Stylesheet StylesheetFor(TransformRequest request)
    {
        if (request.CacheKey is not { } key)
            return Compile(request);
        Dictionary<object, Stylesheet> compiled = Compiled.GetOrCreateValue(request.Caller);
        if (!compiled.TryGetValue(key, out Stylesheet? stylesheet))
            compiled[key] = stylesheet = Compile(request);
        return stylesheet;
    }

    private Stylesheet Compile(TransformRequest request)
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
            Gate = request.Gate,
            Nesting = host.Nesting + 1,
        };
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
