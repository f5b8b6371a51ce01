using XPath.Core.Reading;
using XPath.Core.Resources;
using Xslt.Compiler;
using Xslt.Compiler.Modules;
using Xslt.Runtime;
using Xslt.Schematron.Generating;
using Xslt.Schematron.Rules;

namespace Xslt.Schematron.Checking;

/// <summary>One compiled set of rules: a Schematron schema, or a ready-made stylesheet that writes SVRL.</summary>
internal sealed class RuleSet
{
    private readonly Stylesheet _stylesheet;
    private readonly Location _location;

    /// <summary>Null for a ready-made stylesheet.</summary>
    private readonly RuleSchema? _schema;
    private readonly Step[] _steps = [];

    private RuleSet(Source source, ValidatorOptions options, CancellationToken cancellation)
    {
        var gate = new ResourceGate(options.Resources, [source.Uri], null) { Logger = options.Logger };
        Node document = source.ReadXml(source.Uri, gate, ModuleLoader.ReadOptions, ErrorCode.InvalidRules);
        Node root = document.Kind == NodeKind.Document ? document.FirstElement : document;
        if (!root.Exists || root.Kind != NodeKind.Element)
            throw ErrorCode.InvalidRules.Error($"Expected rules, but found {document} without an element");
        _location = root.Location ?? new Location(source.Uri, 0, 0);
        if (RuleElement.KindOf(root) == "schema")
        {
            _schema = new RuleSchema(new RuleReader(gate).ReadSchema(root), options.Phase);
            if (_schema.Patterns.Length == 0)
                gate.Warn(Warning.IdleSchematron, "No pattern is active, so these rules check nothing", _location);
            (document, _steps) = new StylesheetGenerator(_schema, options.Tolerance, gate).Generate(source.Uri);
        }
        else
        {
            CheckStylesheet(root, options.Phase);
        }

        bool checksOtherDocuments = _schema?.Patterns.Any(pattern => pattern.WithDocuments is not null) == true;
        var settings = new CompileOptions
        {
            Resources = options.Resources,
            Tolerance = options.Tolerance,
            Logger = options.Logger,
            AdjustReading = checksOtherDocuments ? reading => reading with { TracksLocations = true } : null,
        };
        _stylesheet = XsltCompiler.Compile(Source.FromValue(document), settings, cancellation);
        if (_schema is not null)
            _stylesheet.Package.ElementNames.Remedy = "Add <ns prefix=\"p\" uri=\"#\"/>, and write p:name";
    }

    public static RuleSet Compile(Source source, ValidatorOptions options, CancellationToken cancellation)
    {
        try
        {
            return RunGuard.Run(
                options.Resources.Limits,
                () => DeepStack.Continue(() => new RuleSet(source, options, cancellation)),
                cancellation);
        }
        catch (ProcessingException error) when (error is not CompilationException)
        {
            throw new CompilationException([error]);
        }
    }

    public Outcome Check(Node document, TransformOptions options, CancellationToken cancellation)
    {
        Source source = Source.FromValue(document);
        if (_schema is null)
        {
            Node report = _stylesheet.TransformToDocument(source, options, cancellation).Items.Only.AsNode.FirstElement;
            return report.Exists && Svrl.KindOf(report) == "schematron-output"
                ? new SvrlOutcome(report, document, cancellation)
                : throw ErrorCode.InvalidRules.Error(
                    $"The stylesheet must write a report in SVRL, but wrote {(report.Exists ? report : "no element")}",
                    _location);
        }
        options = new TransformOptions
        {
            Resources = options.Resources,
            Logger = options.Logger,
            InitialTemplate = StylesheetGenerator.Entry,
        };
        var outcome = new TraceOutcome(_schema, _steps, _stylesheet.Evaluate(source, options, cancellation).Items);
        if (!outcome.HasFiredRule && options.Logger is { } logger && document.FirstElement.Exists)
        {
            string name = document.FirstElement.Name!.WithPrefix("").ToString();
            string warning = $"No rule fires on an input whose root is {name}. Are these its rules?";
            Log.Warn(logger, Warning.IdleSchematron, warning, _location);
        }
        return outcome;
    }

    private void CheckStylesheet(Node root, string? phase)
    {
        if (root.Name!.Namespace != Namespaces.Xslt && !root.Attribute(QName.Of(Namespaces.Xslt, "version")).Exists)
        {
            string found = root.Name.Namespace.Length == 0 ? "no namespace" : root.Name.Namespace;
            throw ErrorCode.InvalidRules.Error(
                $"Expected a stylesheet, or a <schema> in {RuleElement.Namespace}, but found {root} in {found}",
                _location);
        }
        if (phase is not (null or "#DEFAULT"))
        {
            throw ErrorCode.InvalidRules.Error(
                $"A stylesheet is made for one phase. To choose \"{phase}\", give its Schematron source", _location);
        }
    }
}
