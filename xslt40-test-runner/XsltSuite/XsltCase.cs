using Microsoft.Extensions.Logging;
using TestRunner.Catalogs;
using Xslt.Compiler;
using Xslt.Runtime;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace TestRunner.XsltSuite;

/// <summary>What a case says of compiling and invoking its stylesheet, in its test and in its environment.</summary>
internal sealed class XsltCase
{
    private readonly TestCase _test;
    private readonly XElement[] _parts;
    private readonly XsltEnvironment _environment;

    public XsltCase(TestCase test)
    {
        _test = test;
        XElement own = test.Element.Child("test") ?? throw new InvalidDataException("The case has no test.");
        _parts = [.. own.Elements(), .. test.Environment?.Elements() ?? []];
        _environment = new XsltEnvironment(test.Environment);
        test.Element.AddAnnotation(_environment.Schemas);
        if (Part("posture-and-sweep") is not null)
            throw new InvalidDataException("<posture-and-sweep> is not supported in a test.");
    }

    /// <summary>Nothing is written there.</summary>
    public string? BaseOutputUri => Part("output")?.Optional("file") switch
    {
        null or "" => UriReference.Resolve(_test.Element.FileUri, $"results/{_test.Name}.xml"),
        "#absent" => null,
        _ => Part("output")!.UriOf("file"),
    };

    /// <summary>Null where the stylesheet decides.</summary>
    public bool? BuildsTree => Part("output") is { } output && output.Optional("tree") is not null
        ? output.IsSet("tree")
        : null;

    /// <summary>Whether an error in serializing the results is an error of the case.</summary>
    public bool Serializes => Part("output")?.IsSet("serialize") == true || _test.Element.Descendants().Any(
        assertion => assertion.Name.LocalName == "error" && assertion.Optional("code") is ['S', 'E', ..]);

    public QName? ResultVariable => Part("output")?.Optional("result-var") is { } name ? QName.Of(name) : null;

    /// <summary>HTML5 by default is one of the rules of 4.0.</summary>
    private bool RequiresVersion4 => _test.Dependencies.Has("default_html_version", "5")
        || _test.Dependencies.Specification?.StartsWith("XSLT40", StringComparison.Ordinal) == true;

    /// <summary>Sets up the compilation and returns it, so that the case's own faults are no expected errors.</summary>
    public Func<Stylesheet> Compilation(ILogger logger)
    {
        var options = new CompileOptions
        {
            ForceVersion4 = RequiresVersion4,
            Tolerance = Switches.Tolerance,
            Resources = _environment.Policy,
            Schemas = _environment.Schemas.All,
            Logger = logger,
            Rewrites = Switches.Rewrites,
            Coverage = Switches.CountsCoverage ? new() : null,
            AllowStreamingFallback = _test.Dependencies.Has("feature", "streaming-fallback"),
            PackageSources = [.. Parts("package").Where(IsSecondary).Select(ModuleOf)],
        };
        foreach ((QName name, Sequence value) in ValuesOf(Parts("param").Where(param => param.IsSet("static"))))
            options.StaticParameters[$"Q{{{name.Namespace}}}{name.Local}"] = new XdmValue(value);
        Source principal = PrincipalModule();
        return _environment.Principal?.IsSet("defines-stylesheet") == true
            ? () => XsltCompiler.CompileAssociated(principal, options)
            : () => XsltCompiler.Compile(principal, options);
    }

    public Invocation InvocationOf(Stylesheet stylesheet)
    {
        XElement? template = Part("initial-template"), mode = Part("initial-mode"), function = Part("initial-function");
        XElement[] passed = [.. (template ?? mode)?.Children("param") ?? []];
        return new Invocation
        {
            // The suite's documents would fit in one window. With the smallest, every element with children is open.
            WindowSize = 1,
            Source = _environment.PrincipalSource(stylesheet.Package.ReadOptions),
            InitialTemplate = template is null ? null : NameOf(template) ?? XsltNames.InitialTemplate,
            InitialMode = mode?.Optional("name") switch
            {
                null => null,
                "#default" => stylesheet.Package.DefaultMode,
                "#unnamed" => XsltNames.UnnamedMode,
                _ => NameOf(mode),
            },
            InitialMatchSelection =
                mode?.Optional("select") is null ? (Sequence?)null : CatalogExpressions.Select(mode),
            InitialFunction = function is null ? null : NameOf(function),
            FunctionArguments =
                [.. function?.Children("param").Select(param => CatalogExpressions.Select(param)) ?? []],
            Parameters = ValuesOf(Parts("param").Where(param => !param.IsSet("static"))),
            TemplateParameters = ValuesOf(passed.Where(param => !param.IsSet("tunnel"))),
            TunnelParameters = ValuesOf(passed.Where(param => param.IsSet("tunnel"))),
            Resources = _environment.Policy,
            EnablesAssertions = _test.Element.Parent!.Children("dependencies")
                .Concat(_test.Element.Children("dependencies"))
                .Any(dependencies => dependencies.Child("enable_assertions") is not null),
        };
    }

    private static bool IsSecondary(XElement part) => part.Optional("role") == "secondary";

    private static Source ModuleOf(XElement part) => Source.FromFile(part.PathOf("file"), SourceFormat.Xml);

    private static QName? NameOf(XElement part) => part.Optional("name") is { } name ? part.Expand(name) : null;

    /// <summary>Of two parameters with one name the first counts, which is the test's.</summary>
    private static Dictionary<QName, Sequence> ValuesOf(IEnumerable<XElement> parameters)
    {
        Dictionary<QName, Sequence> values = [];
        foreach (XElement parameter in parameters)
            values.TryAdd(parameter.Expand(parameter.Required("name")), CatalogExpressions.Select(parameter));
        return values;
    }

    private Source PrincipalModule()
    {
        IEnumerable<XElement> modules = _parts.Where(part => part.Name.LocalName is "stylesheet" or "package");
        if (modules.FirstOrDefault(part => !IsSecondary(part)) is { } module)
            return ModuleOf(module);
        return _environment.Principal is { } source && source.IsSet("defines-stylesheet")
            ? ModuleOf(source)
            : throw new InvalidDataException("The case has no principal stylesheet or package.");
    }

    private IEnumerable<XElement> Parts(string name) => _parts.Where(part => part.Name.LocalName == name);

    private XElement? Part(string name) => Parts(name).FirstOrDefault();
}
