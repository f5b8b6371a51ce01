using XPath.Core.Interop;
using XPath.Core.Resources;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Inspection;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Results;
using Xslt.Runtime.Transforming;

namespace Xslt.Runtime;

/// <summary>
/// A compiled stylesheet, or a chain of them. It is immutable: compile it once and use it from any number of threads.
/// </summary>
public sealed class Stylesheet
{
    private static readonly TransformOptions Defaults = new();

    internal Stylesheet(Package package)
        : this([new Stage(new Linkage(package))])
    {
    }

    private Stylesheet(Stage[] stages) => Stages = stages;

    internal Linkage Linkage => Stages[0].Linkage;

    /// <summary>The top-level package of the first stage.</summary>
    internal Package Package => Linkage.Package;

    /// <summary>That of each stage.</summary>
    internal IEnumerable<Package> Packages => Stages.Select(stage => stage.Linkage.Package);

    private Stage[] Stages { get; }

    /// <summary>
    /// A chain in which the result of this stylesheet is the source of the next, with no text in between. Of the
    /// options of a run, the first stage gets the initial template, mode or function, the last gets the serialization
    /// parameters, and every stage gets the rest. A stage whose default mode is streamable reads the result while it is
    /// made.
    /// </summary>
    public Stylesheet Then(Stylesheet next)
    {
        ArgumentNullException.ThrowIfNull(next);
        return new([.. Stages, .. next.Stages]);
    }

    /// <summary>
    /// This stylesheet with a fixed value for a parameter, which <see cref="TransformOptions.Parameters"/> does not
    /// change. It gives a stage of a chain its own parameters. Nothing is compiled again.
    /// </summary>
    /// <param name="name">The name, written as in <see cref="TransformOptions"/>.</param>
    /// <param name="value">Any value that <see cref="XdmValue.From"/> takes.</param>
    public Stylesheet WithParameter(string name, object? value)
    {
        ArgumentNullException.ThrowIfNull(name);
        Sequence items = HostValues.ToSequence(value);
        return new(Array.ConvertAll(Stages, stage => stage.With(name, items)));
    }

    /// <summary>Transforms a source and writes the result.</summary>
    /// <param name="source">The input, or null to start with a named template or a function.</param>
    /// <param name="destination">Takes the principal result.</param>
    /// <param name="options">Parameters and other settings.</param>
    /// <param name="cancellationToken">Stops the transformation.</param>
    /// <exception cref="ProcessingException">The source, the transformation or the destination failed.</exception>
    public void Transform(
        Source? source,
        Destination destination,
        TransformOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(destination);
        Run(source, destination, options ?? Defaults, new Waiting(IsAsynchronous: false, cancellationToken));
    }

    /// <summary>
    /// Transforms a source and writes the result, on a thread of its own. Streams and pipes are read and written only
    /// through their asynchronous methods, and no thread of the pool waits for them.
    /// </summary>
    /// <inheritdoc cref="Transform" path="/param"/>
    /// <inheritdoc cref="Transform" path="/exception"/>
    public Task TransformAsync(
        Source? source,
        Destination destination,
        TransformOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(destination);
        return Workers.Start(waiting => Run(source, destination, options ?? Defaults, waiting), cancellationToken);
    }

    /// <summary>Transforms a source and returns the serialized result.</summary>
    /// <inheritdoc cref="Transform" path="/param[@name != 'destination']"/>
    /// <inheritdoc cref="Transform" path="/exception"/>
    public string TransformToString(
        Source? source, TransformOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var text = new StringWriter();
        Transform(source, Destination.ToWriter(text), options, cancellationToken);
        return text.ToString();
    }

    /// <summary>Transforms a source and returns the items of the result as they are, not serialized.</summary>
    /// <inheritdoc cref="Transform" path="/param[@name != 'destination']"/>
    /// <inheritdoc cref="Transform" path="/exception"/>
    public XdmValue Evaluate(
        Source? source, TransformOptions? options = null, CancellationToken cancellationToken = default) =>
        ValueOf(source, options, buildsTree: false, new Waiting(IsAsynchronous: false, cancellationToken));

    /// <summary>As <see cref="Evaluate"/>, and asynchronous as <see cref="TransformAsync"/> is.</summary>
    /// <inheritdoc cref="Transform" path="/param[@name != 'destination']"/>
    /// <inheritdoc cref="Transform" path="/exception"/>
    public Task<XdmValue> EvaluateAsync(
        Source? source, TransformOptions? options = null, CancellationToken cancellationToken = default) =>
        Workers.Start(waiting => ValueOf(source, options, buildsTree: false, waiting), cancellationToken);

    /// <summary>Transforms a source and returns the result as one document node, to be queried or walked.</summary>
    /// <inheritdoc cref="Transform" path="/param[@name != 'destination']"/>
    /// <inheritdoc cref="Transform" path="/exception"/>
    public XdmValue TransformToDocument(
        Source? source, TransformOptions? options = null, CancellationToken cancellationToken = default) =>
        ValueOf(source, options, buildsTree: true, new Waiting(IsAsynchronous: false, cancellationToken));

    /// <summary>
    /// The media type and the encoding of the principal result, as <c>xsl:output</c> and the options give them. An
    /// <c>xsl:result-document</c> that takes the place of that result has its own.
    /// </summary>
    /// <param name="options">Those of the run, for their <see cref="TransformOptions.Serialization"/>.</param>
    public OutputFormat GetOutputFormat(TransformOptions? options = null)
    {
        Package last = Stages[^1].Linkage.Package;
        return new(last.Output.OverriddenBy(options?.ToSerialization(last.Namespaces)).Parameters);
    }

    /// <summary>Times the code of every stage. It must come before the first run.</summary>
    internal Profiler StartProfiling()
    {
        var profiler = new Profiler();
        foreach (Stage stage in Stages)
            stage.Linkage.Watch = profiler.Watch;
        return profiler;
    }

    private XdmValue ValueOf(Source? source, TransformOptions? options, bool buildsTree, Waiting waiting)
    {
        Sequence result = default;
        var destination = new Destination(
            null,
            format => new ValueTarget(format with { BuildTree = buildsTree }, null, items => result = items),
            keepsItems: true);
        Run(source, destination, options ?? Defaults, waiting);
        return new XdmValue(result);
    }

    private void Run(Source? source, Destination destination, TransformOptions options, Waiting waiting)
    {
        Limits limits = options.Resources.Limits;
        RunGuard.Run(limits, () => RunStages(source, destination, options, waiting), waiting.Cancellation);
    }

    private void RunStages(Source? source, Destination destination, TransformOptions options, Waiting waiting)
    {
        source = source?.For(waiting);
        EarlierStage? earlier = null;
        for (int i = 0; i < Stages.Length; i++)
        {
            (Stage stage, bool isLast) = (Stages[i], i == Stages.Length - 1);
            Invocation invocation =
                options.ToInvocation(source, earlier, stage.Linkage.Package.Namespaces, isFirst: i == 0, isLast);
            if (isLast)
            {
                stage.Run(invocation, destination.For(waiting, options.ResultDocuments));
                return;
            }

            // What passes between stages keeps the base URI of the source, as its relative references do.
            var next = new EarlierStage(invocation.InputUri, open => stage.Run(invocation, Between(open)));
            (source, earlier) = (null, stage.StreamsInto(Stages[i + 1]) ? next : null);
            if (earlier is null)
                next.Run(format => new ValueTarget(format, next.BaseUri, items => source = Source.FromValue(items)));
        }

        Destination Between(Func<OutputDefinition, ResultTarget> open) =>
            new Destination(destination.Uri, open, keepsItems: true).For(waiting, options.ResultDocuments);
    }
}
