using System.Collections.Concurrent;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Components;

/// <summary>
/// One use of a package in a stylesheet. It binds the package's symbolic references to executable components, each
/// made when something first needs it, so a run pays only for the code that it reaches.
/// </summary>
internal sealed class Linkage(Package package)
{
    private readonly ConcurrentDictionary<Component, object> _linked = [];
    private readonly VariableComponent[] _required = [.. package.Variables.Values.Where(variable => variable.IsRequired)];
    private int _globals;

    public Package Package { get; } = package;

    public static Linkage Of(EvaluatorFactory factory) => (Linkage)factory.Linkage!;

    public static Linkage Of(XPath.Core.Evaluation.Calls.Call call) => (Linkage)call.Site.Linkage!;

    public TLinked Link<TLinked>(Component<TLinked> component)
        where TLinked : class => (TLinked)_linked.GetOrAdd(component, _ => component.Link(this));

    /// <summary>A number, unique in the stylesheet, under which each run keeps the value of a global variable.</summary>
    public int NumberGlobal() => Interlocked.Increment(ref _globals) - 1;

    /// <summary>A missing parameter is an error whether or not the run would come to use it (XSLT 4.0 §2.4).</summary>
    public void CheckRequiredParameters(XsltRun run)
    {
        foreach (VariableComponent parameter in _required)
            Link(parameter).ValueIn(run);
    }
}
