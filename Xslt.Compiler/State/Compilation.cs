using Microsoft.Extensions.Logging;
using XPath.Core.Analysis;
using XPath.Core.Functions.External;
using XPath.Core.Resources;
using XPath.Core.Text.Collations;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.State;

/// <summary>One compilation: its settings, its way out to files, and the errors that it has found so far.</summary>
internal sealed class Compilation
{
    private readonly StaticErrors _errors;
    private readonly Func<Compilation, IXsltProcessor> _processor;

    public Compilation(CompileOptions options, string? principalUri, Func<Compilation, IXsltProcessor> processor)
        : this(options, principalUri, processor, null)
    {
    }

    private Compilation(
        CompileOptions options, string? principalUri, Func<Compilation, IXsltProcessor> processor, Compilation? user)
    {
        (Options, _processor) = (options, processor);
        _errors = user?._errors ?? new StaticErrors();
        Warnings = user?.Warnings ?? new WarningPolicy(options.WarningLevels);
        Logger = Warnings.Filter(options.Logger, _errors.AddWarning);
        Resources = options.Gate ?? new ResourceGate(options.Resources, [principalUri], null) { Logger = Logger };
        Bodies = new BodySettings(_errors.Add, options.Rewrites);
        if (options.Logger is not null || !Warnings.IsEmpty)
            FindSlips();
        HostCollations = HostCollation.All(options.Collations);
        Collation = options.DefaultCollation is not { } uri ? null : HostCollations?.GetValueOrDefault(uri)
            ?? Collation.Find(uri)
            ?? throw new ArgumentException($"There is no collation with the URI \"{uri}\".");
    }

    public CompileOptions Options { get; }

    public ResourceGate Resources { get; }

    public WarningPolicy Warnings { get; }

    /// <summary>Takes the warnings. Those that are errors it keeps with the other errors.</summary>
    public ILogger Logger { get; }

    /// <summary>Whether some code has been left out for an error.</summary>
    public bool IsIncomplete => _errors.HasFaults;

    public BodySettings Bodies { get; }

    /// <summary>The collation for code that declares none, if the host has chosen one.</summary>
    public Collation? Collation { get; }

    public Dictionary<string, Collation>? HostCollations { get; }

    /// <summary>
    /// The part of this compilation for a library that has its own folder and perhaps its own options.
    /// </summary>
    public Compilation ForLibrary(CompileOptions options, string? uri) => new(options, uri, _processor, this);

    /// <summary>What the code of a module calls for <c>fn:transform</c> and for schemas.</summary>
    public IXsltProcessor NewProcessor() => _processor(this);

    /// <summary>Does the work, and then throws all the errors that were reported on the way.</summary>
    public T Run<T>(Func<T> compile, CancellationToken cancellation)
        where T : class
    {
        // Stylesheets nest as deeply as the limits allow, which is more than a small host thread can take.
        T? result = RunGuard.Run(
            Resources.Limits, () => DeepStack.Continue(() => Attempt(compile, null)), cancellation);
        return _errors.HasAny ? throw _errors.ToException() : result!;
    }

    /// <summary>Keeps an error, and gives it a location unless it has one.</summary>
    public void Report(ProcessingException error, Location? location = null)
    {
        error.Locate(location);
        _errors.Add(error);
    }

    /// <summary>Reports an error in code, or lets it wait until that runs. Gives what stands for the code.</summary>
    public Expr Refuse(ProcessingException error, Location? location, Element element)
    {
        error.Locate(location);
        return (Attempt(() => element.Static.Refuse(error), location) ?? LiteralExpr.Empty()).At(location);
    }

    /// <summary>Reports markup that means nothing where it stands, or warns that it is ignored.</summary>
    public void ReportStray(ProcessingException error, Element element)
    {
        error.IsLiftedByLenient = true;
        if (!element.Static.Tolerates(Tolerated.StrayMarkup))
            Report(error);
        else
            Log.ErrorAsWarning(Logger, Warning.StrayMarkup, error, "and it is ignored");
    }

    /// <inheritdoc cref="StaticErrors.Lose"/>
    public void Lose(Element element) => _errors.Lose(element);

    /// <summary>Has analysis look for slips from now on, as somebody reads the warnings or they may be errors.</summary>
    public void FindSlips() => Bodies.Analyzer.Slips ??= new Slips((kind, text, place) => Warn(kind, text, place));

    /// <summary>Gives a warning, unless it is one of the checks and is not asked for.</summary>
    public void Warn(Warning kind, string message, Location? location, ErrorCode? code = null)
    {
        if (!kind.IsCheck || Options.RunsChecks || Warnings.AsksFor(kind))
            Log.Warn(Logger, kind, message, location, code);
    }

    /// <summary>
    /// Does one part of the work. If that fails, the error is kept and the rest goes on without the part.
    /// </summary>
    public T? Attempt<T>(Func<T?> part, Location? location)
        where T : class
    {
        try
        {
            RunGuard.Check();
            return part();
        }
        catch (ProcessingException error)
        {
            Report(error, location);
            return null;
        }
    }

    /// <summary>False if the part has failed.</summary>
    public bool Attempt(Action part, Location? location)
    {
        try
        {
            part();
            return true;
        }
        catch (ProcessingException error)
        {
            Report(error, location);
            return false;
        }
    }

    /// <summary>Handles a declaration. If that fails, the references to it are not errors too.</summary>
    public bool Declare(Element element, Action declare)
    {
        bool succeeds = Attempt(declare, element.Location);
        if (!succeeds)
            Lose(element);
        return succeeds;
    }
}
