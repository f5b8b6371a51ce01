using Microsoft.Extensions.Logging;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Syntax;

/// <summary>
/// The names by which some code selects elements, kept to warn of the commonest mistake in XPath: the input has a
/// default namespace, and the code, which knows nothing of that namespace, asks for its elements without it.
/// </summary>
/// <param name="remedy">What the author should write, with <c>#</c> for the namespace.</param>
internal sealed class ElementNames(string remedy)
{
    private readonly Dictionary<string, Location?> _inNoNamespace = [];
    private readonly HashSet<string> _namespaces = [];

    /// <summary>Another language that is compiled to this code has a remedy of its own.</summary>
    public string Remedy { get; set; } = remedy;

    public void Add(NameTest test, Location? location)
    {
        if (test is { Namespace: "", Local: { } local })
            _inNoNamespace.TryAdd(local, location);
        else if (test.Namespace is not null)
            _namespaces.Add(test.Namespace);
    }

    public void WarnOfDefaultNamespace(Sequence? input, ILogger? logger)
    {
        if (input is not { Only: { IsNode: true, AsNode: { Kind: NodeKind.Document } document } }
            || document.FirstElement is not { Exists: true, Name: { Prefix: "", Namespace: [_, ..] uri } }
            || _inNoNamespace.Count == 0
            || _namespaces.Contains(uri)
            || logger?.IsEnabled(LogLevel.Warning) != true)
        {
            return;
        }
        HashSet<QName> present = [];
        foreach (Node node in document.Along(Axis.Descendant))
        {
            if (node.Kind == NodeKind.Element)
                present.Add(node.Name!);
        }
        string[] missed =
        [
            .. _inNoNamespace.Keys
                .Where(local => present.Contains(QName.Of(uri, local)) && !present.Contains(QName.Of(local))),
        ];
        if (missed is not [string first, .. var others])
            return;
        string names = others.Length == 0
            ? $"The name {first} matches"
            : $"The names {string.Join(", ", missed.Take(4))}{(missed.Length > 4 ? " and others" : "")} match";
        Log.Warn(
            logger,
            Warning.DefaultNamespace,
            $"{names} nothing in the input, whose elements are in the namespace {uri}. "
                + Remedy.Replace("#", uri, StringComparison.Ordinal),
            _inNoNamespace[first]);
    }
}
