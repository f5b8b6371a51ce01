using System.Runtime.CompilerServices;
using XPath.Core.Reading;
using XPath.Core.Resources;
using XPath.Core.Syntax;
using Xslt.Runtime.Components;
using Xslt.Runtime.Results;

namespace Xslt.Runtime.Execution;

/// <summary>
/// One transformation. A stylesheet is immutable, so everything that is computed once and kept is here.
/// </summary>
internal sealed class XsltRun(ResourceGate resources, Invocation invocation) : Run(resources)
{
    private ConditionalWeakTable<Tree, Dictionary<object, object>>? _stateByTree;
    private (Tree? Tree, object? Owner, object? State) _lastTreeState;
    private GlobalValue[] _globals = [];

    public Invocation Invocation { get; } = invocation;

    public override IDictionary<string, object>? ExtensionObjects => Invocation.ExtensionObjects;

    /// <summary>The focus of global variables, or none.</summary>
    public Item GlobalContextItem { get; set; }

    /// <summary>Null unless the stylesheet has an <c>xsl:result-document</c>.</summary>
    public FinalResults? Results { get; set; }

    /// <summary>The scope of functions and global variables, which see nothing of their callers'.</summary>
    public XsltScope Detached => field ??= new XsltScope(this) { IsTemporary = true };

    /// <summary>The state of the global variable with a number. The reference lasts only until the next call.</summary>
    public ref GlobalValue Global(int number)
    {
        if (number >= _globals.Length)
            Array.Resize(ref _globals, Math.Max(2 * _globals.Length, number + 16));
        return ref _globals[number];
    }

    /// <summary>
    /// What some part of the stylesheet keeps for one tree, such as an index. It goes when the tree goes.
    /// </summary>
    public T StateOf<T>(object owner, Tree tree)
        where T : class, new()
    {
        if (_lastTreeState.Tree != tree || _lastTreeState.Owner != owner)
        {
            Dictionary<object, object> states = (_stateByTree ??= []).GetValue(
                tree, _ => new(ReferenceEqualityComparer.Instance));
            _lastTreeState = (tree, owner, Find<T>(states, owner));
        }
        return (T)_lastTreeState.State!;
    }

    public override ReadOptions ReadOptionsFor(StaticContext context) =>
        context is XsltContext xslt ? xslt.Package.ReadOptions : ReadOptions.Default;
}
