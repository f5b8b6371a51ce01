using XPath.Core.Evaluation;
using XPath.Core.Functions.Library;
using XPath.Core.Interop;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core;

/// <summary>
/// A compiled XPath 4.0 expression. It is immutable: compile it once and use it from any number of threads.
/// </summary>
public sealed class XPathQuery
{
    /// <summary>A longer text may nest more deeply than the host's thread allows.</summary>
    private const int ShortText = 400;

    private readonly CompiledExpression _expression;
    private readonly QueryContext _context;

    private XPathQuery(string text, QueryContext context)
    {
        var start = new Location(null, 1, 1);
        if (XmlCharacters.IndexOfNonCharacter(text) is >= 0 and int bad)
            throw ErrorCode.XPST0003.Error($"An expression cannot hold U+{(int)text[bad]:X4}", start.Within(text, bad));
        Expr parsed = ExpressionParser.Parse(text, context, null, start);
        _expression = CompiledExpression.Compile(parsed, context.Variables.Values);
        _context = context;
    }

    /// <summary>
    /// Compiles an expression. The prefixes <c>xs</c>, <c>fn</c>, <c>map</c>, <c>array</c>, <c>math</c>, <c>err</c>,
    /// <c>bin</c> and <c>file</c> are bound; declare others in the text, as in
    /// <c>declare namespace p = 'urn:p'; //p:a</c>. A variable that the expression does not bind gets its value from
    /// <see cref="QueryOptions.Variables"/>. <see cref="XPathCompiler"/> has more settings.
    /// </summary>
    /// <param name="expression">The text.</param>
    /// <param name="baseUri">What the URIs given to <c>doc()</c> and the like are relative to.</param>
    /// <param name="resources">The limit on nesting. What a query may read is said when it is evaluated.</param>
    /// <exception cref="CompilationException">The expression has a static error.</exception>
    public static XPathQuery Compile(string expression, Uri? baseUri = null, ResourcePolicy? resources = null) =>
        new XPathCompiler { BaseUri = baseUri, Resources = resources ?? ResourcePolicy.Default }.Compile(expression);

    /// <summary>Evaluates the expression.</summary>
    /// <param name="source">Gives the context value, or null for none.</param>
    /// <param name="options">Variables and other settings.</param>
    /// <param name="cancellationToken">Stops the evaluation.</param>
    /// <exception cref="ProcessingException">The source cannot be read, or the evaluation failed.</exception>
    public XdmValue Evaluate(
        Source? source = null, QueryOptions? options = null, CancellationToken cancellationToken = default) =>
        Run(source, options ?? new(), new Waiting(IsAsynchronous: false, cancellationToken));

    /// <summary>As <see cref="Evaluate"/>, on a thread of its own and through a stream's asynchronous methods.</summary>
    /// <inheritdoc cref="Evaluate" path="/param"/>
    /// <inheritdoc cref="Evaluate" path="/exception"/>
    public Task<XdmValue> EvaluateAsync(
        Source? source = null, QueryOptions? options = null, CancellationToken cancellationToken = default) =>
        Workers.Start(waiting => Run(source, options ?? new(), waiting), cancellationToken);

    internal static XPathQuery Compile(string expression, QueryContext context)
    {
        try
        {
            return expression.Length <= ShortText && StackGuard.HasRoomForRun
                ? new XPathQuery(expression, context)
                : DeepStack.Continue(() => new XPathQuery(expression, context));
        }
        catch (ProcessingException error)
        {
            throw new CompilationException([error]);
        }
    }

    private XdmValue Run(Source? source, QueryOptions options, Waiting waiting)
    {
        Dictionary<QName, Sequence> supplied = HostValues.ToVariables(options.Variables, _context.Namespaces) ?? [];
        Sequence[] values = [.. _context.Variables.Keys.Select(name => supplied.TryGetValue(name, out Sequence value)
            ? value
            : throw ErrorCode.XPST0008.Error($"No value is supplied for the variable ${name}"))];
        var gate =
            new ResourceGate(options.Resources, [_context.BaseUri, source?.Uri], null) { Logger = options.Logger };
        var run = new Run(gate)
        {
            Logger = options.Logger,
            Clock = options.Clock,
            Zone = options.TimeZone,
            ExtensionObjects = options.ExtensionObjects,
        };
        return new XdmValue(RunGuard.Run(run.Limits, ReadAndEvaluate, waiting.Cancellation));

        Sequence ReadAndEvaluate()
        {
            Sequence? input = run.ReadSource(source?.For(waiting), ReadOptions.Default);
            _context.ElementNames!.WarnOfMisses(input, options.Logger);
            return _expression.Evaluate(run, input, values);
        }
    }
}
