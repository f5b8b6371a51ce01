using Microsoft.Extensions.Logging;
using XPath.Core.Resources;
using Xslt.Runtime;
using Xslt.Schematron.Checking;

namespace Xslt.Schematron;

/// <summary>
/// Checks documents against XSD schemas and Schematron rules. It is immutable: compile it once and use it from any
/// number of threads.
/// </summary>
public sealed class DocumentValidator
{
    private readonly RuleSet[] _rules;
    private readonly ValidatorOptions _options;

    private DocumentValidator(RuleSet[] rules, ValidatorOptions options) => (_rules, _options) = (rules, options);

    /// <summary>Compiles the rules in a file.</summary>
    /// <param name="path">A Schematron schema, or a stylesheet that writes SVRL.</param>
    /// <param name="options">The XSD schemas, the phase and other settings.</param>
    /// <param name="cancellationToken">Stops the compilation.</param>
    /// <exception cref="CompilationException">The rules cannot be read or have errors.</exception>
    public static DocumentValidator CompileFile(
        string path, ValidatorOptions? options = null, CancellationToken cancellationToken = default) =>
        Compile([Source.FromFile(path, SourceFormat.Xml)], options, cancellationToken);

    /// <summary>Compiles any number of sets of rules. Give a source a base URI if it refers to other files.</summary>
    /// <param name="rules">Each is a Schematron schema, or a stylesheet that writes SVRL.</param>
    /// <param name="options">The XSD schemas, the phase and other settings.</param>
    /// <param name="cancellationToken">Stops the compilation.</param>
    /// <exception cref="CompilationException">The rules cannot be read or have errors.</exception>
    public static DocumentValidator Compile(
        IEnumerable<Source> rules, ValidatorOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rules);
        options ??= new ValidatorOptions();
        return new([.. rules.Select(source => RuleSet.Compile(source, options, cancellationToken))], options);
    }

    /// <summary>Checks a document. One that is not well-formed has that as its finding.</summary>
    /// <param name="document">The document. One that has been parsed needs line numbers for findings to have.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ProcessingException">
    /// The document cannot be read, a limit is reached, or a rule fails on a document that has shown no error so far.
    /// </exception>
    public ValidationReport Validate(Source document, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(document);
        return Check(document, _options.Logger, cancellationToken);
    }

    /// <summary>As <see cref="Validate"/>, on its own thread and through a stream's asynchronous methods.</summary>
    /// <inheritdoc cref="Validate" path="/param"/>
    /// <inheritdoc cref="Validate" path="/exception"/>
    public Task<ValidationReport> ValidateAsync(Source document, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(document);
        return Workers.Start(
            waiting => Check(document.For(waiting), _options.Logger, cancellationToken), cancellationToken);
    }

    /// <summary>As <see cref="Validate"/>, with a logger for this document alone.</summary>
    internal ValidationReport Check(Source source, ILogger? logger, CancellationToken cancellation)
    {
        var input = new InputCheck(_options, logger, cancellation);
        Node document = input.Read(source, needsTree: _rules.Length > 0);
        List<Outcome> outcomes =
            _rules.Length == 0 || input.Findings.Count > 0 ? [new ErrorOutcome(input.Findings)] : [];
        var options = new TransformOptions { Resources = _options.Resources, Logger = logger };
        foreach (RuleSet rules in document.Exists ? _rules : [])
        {
            try
            {
                outcomes.Add(rules.Check(document, options, cancellation));
            }
            catch (ProcessingException error)
                when (!error.Is(ErrorCode.LimitExceeded) && !new ValidationReport(outcomes).IsValid)
            {
                // Rules take for granted what is checked before them, so the earlier findings are the likely cause.
                outcomes.Add(new ErrorOutcome([Finding.Of(error)]));
            }
        }

        // A report holds only places and copies, so the storage of a tree that was parsed here can serve the next.
        if (document.Exists && !source.IsValue)
            document.Tree.Recycle();
        return new ValidationReport(outcomes);
    }
}
