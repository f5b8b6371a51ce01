using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Results;

namespace Xslt.Runtime;

/// <summary>A compiled stylesheet. It is immutable: compile it once and use it from any number of threads.</summary>
public sealed class Stylesheet
{
    private static readonly TransformOptions Defaults = new();

    internal Stylesheet(Package package) => Linkage = new Linkage(package);

    internal Linkage Linkage { get; }

    /// <summary>Transforms a source and writes the result.</summary>
    /// <param name="source">The input, or null to start with a named template.</param>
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
        options ??= Defaults;
        Invocation invocation = options.ToInvocation(source, Linkage.Package.Namespaces, cancellationToken);
        Transformer.Run(Linkage, invocation, destination);
    }

    /// <summary>Transforms a source and returns the serialized result.</summary>
    /// <inheritdoc cref="Transform" path="/param"/>
    /// <inheritdoc cref="Transform" path="/exception"/>
    public string TransformToString(
        Source? source, TransformOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var text = new StringWriter();
        Transform(source, Destination.ToWriter(text), options, cancellationToken);
        return text.ToString();
    }

    /// <summary>Transforms a source and returns the items of the result as they are, not serialized.</summary>
    /// <inheritdoc cref="Transform" path="/param"/>
    /// <inheritdoc cref="Transform" path="/exception"/>
    public XdmValue Evaluate(
        Source? source, TransformOptions? options = null, CancellationToken cancellationToken = default)
    {
        Sequence result = default;
        var destination = new Destination(
            null,
            format => new ValueTarget(format with { BuildTree = false }, null, items => result = items),
            keepsItems: true);
        Transform(source, destination, options, cancellationToken);
        return new XdmValue(result);
    }
}
