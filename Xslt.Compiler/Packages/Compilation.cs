using XPath.Core.Resources;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>One compilation: its settings, its way out to files, and the errors that it has found so far.</summary>
internal sealed class Compilation
{
    private readonly List<ProcessingException> _errors = [];

    public Compilation(CompileOptions options, string? principalUri)
    {
        Options = options;
        Resources = options.Gate ?? new ResourceGate(options.Resources, [principalUri], null);
        Bodies = new BodySettings(Report, options.Rewrites);
    }

    public CompileOptions Options { get; }

    public ResourceGate Resources { get; }

    public BodySettings Bodies { get; }

    public bool HasErrors => _errors.Count > 0;

    /// <summary>Does the work, and then throws all the errors that were reported on the way.</summary>
    public T Run<T>(Func<T> compile)
        where T : class
    {
        // Stylesheets nest as deeply as the limits allow, which is more than a small host thread can take.
        T? result = DeepStack.Continue(() => Attempt(compile, null));
        return HasErrors ? throw new CompilationException([.. _errors.DistinctBy(error => error.Message)]) : result!;
    }

    public void Report(ProcessingException error) => _errors.Add(error);

    public void Warn(string message, Location? location)
    {
        if (Options.Logger is { } logger)
            Log.Warning(logger, location, message);
    }

    /// <summary>Does one part of the work. If that fails, the error is kept and the rest goes on without the part.</summary>
    public T? Attempt<T>(Func<T?> part, Location? location)
        where T : class
    {
        try
        {
            return part();
        }
        catch (ProcessingException error)
        {
            error.Locate(location);
            Report(error);
            return null;
        }
    }

    public void Attempt(Action part, Location? location) => Attempt<object>(
        () =>
        {
            part();
            return null;
        },
        location);
}
