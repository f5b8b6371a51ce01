using Microsoft.Extensions.Logging;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Syntax;

/// <summary>
/// The names by which some code selects elements. A name that matches nothing is no error, so these are held against
/// the input for signs that something else was meant: another namespace, another case, or a string.
/// </summary>
/// <param name="remedy">What to write for an input with a default namespace, with <c>#</c> for that namespace.</param>
internal sealed class ElementNames(string remedy)
{
    /// <summary>What is searched for on every run is searched for in only so many nodes.</summary>
    private const int SampleSize = 2000;

    private readonly Dictionary<QName, Location?> _names = [];
    private readonly HashSet<string> _namespaces = [];
    private List<Word>? _words;
    private List<Word>? _firstSteps;

    /// <summary>Another language that is compiled to this code has a remedy of its own.</summary>
    public string Remedy { get; set; } = remedy;

    private Dictionary<string, QName> InAnyCase => field ??= IgnoringCase();

    /// <summary>The name that an expression is, if it is nothing but one without a prefix.</summary>
    public static QName? BareName(Expr expr) =>
        expr is StepExpr { Axis: Axis.Child, Test.Only: { Key: not null, Name: { } name } } ? name : null;

    public void Add(NameTest test, Location? location)
    {
        if ((test.Name is not { } name || _names.TryAdd(name, location)) && test.Namespace is not null)
            _namespaces.Add(test.Namespace);
    }

    /// <summary>Notes an expression that stands where a string is usual, if it is a bare name.</summary>
    /// <param name="expr">An operand of a comparison, or the default value of a stylesheet parameter.</param>
    /// <param name="comparedWith">The name test of the other operand, or null for a parameter.</param>
    public void AddWord(Expr expr, SimpleNodeTest? comparedWith)
    {
        if (BareName(expr) is { } name)
            (_words ??= []).Add(new Word(name, comparedWith, expr.Location));
    }

    /// <summary>Notes the first step of a path that starts from the document.</summary>
    public void AddFirstStep(QName name, Location? location) =>
        (_firstSteps ??= []).Add(new Word(name, null, location));

    public void WarnOfMisses(Sequence? input, ILogger? logger)
    {
        if (logger?.IsEnabled(LogLevel.Warning) != true || _names.Count == 0
            || input is not { Only: { IsNode: true, AsNode: { Kind: NodeKind.Document } document } }
            || document.FirstElement is not { Exists: true, Name: { } root })
        {
            return;
        }
        if (!_namespaces.Contains(root.Namespace) && WarnOfNamespace(document, root, logger))
            return;
        WarnOfCase(document.Tree, logger);
        if (_words is not null)
            WarnOfWords(document.Tree, root, logger);
        if (_firstSteps is not null)
            WarnOfFirstSteps(document.Tree, root, logger);
    }

    private static bool Has(Tree tree, QName element) =>
        tree.Codes.AsSpan(0, tree.Count).Contains(NodeCode.Of(NodeKind.Element, element));

    private static bool HasValue(Tree tree, SimpleNodeTest holder, string value)
    {
        int count = Math.Min(tree.Count, SampleSize);
        for (int at = -1; (at = Array.IndexOf(tree.Codes, holder.Code, at + 1, count - at - 1)) >= 0;)
        {
            if (tree.TextOf(at).SequenceEqual(value))
                return true;
        }
        return false;
    }

    private Dictionary<string, QName> IgnoringCase()
    {
        Dictionary<string, QName> names = new(_names.Count, StringComparer.OrdinalIgnoreCase);
        foreach (QName name in _names.Keys)
            names.TryAdd(name.Local, name);
        return names;
    }

    /// <summary>The code knows nothing of the namespace of the input, and asks for its elements in another.</summary>
    private bool WarnOfNamespace(Node document, QName root, ILogger logger)
    {
        HashSet<QName> present = [];
        HashSet<string> namespaces = [];
        foreach (Node node in document.Along(Axis.Descendant))
        {
            if (node.Kind == NodeKind.Element && present.Add(node.Name!))
                namespaces.Add(node.Name!.Namespace);
        }

        // Code for a vocabulary that the input has too, or that is only one of several, may well miss.
        string uri = root.Namespace;
        bool mayBeWrong = _namespaces.Count == 1 && !namespaces.Overlaps(_namespaces);
        QName[] missed =
        [
            .. _names.Keys.Where(name => (name.Namespace.Length == 0 || mayBeWrong)
                && present.Contains(QName.Of(uri, name.Local)) && !present.Contains(name)),
        ];
        if (missed is not [QName first, .. var others] || (root.Prefix.Length > 0 && !mayBeWrong))
            return false;
        string names = others.Length == 0
            ? $"The name {first.Lexical} matches"
            : $"The names {string.Join(", ", missed.Take(4).Select(name => name.Lexical))}"
                + $"{(missed.Length > 4 ? " and others" : "")} match";
        string warning = $"{names} nothing in the input, whose elements are in "
            + (uri.Length == 0 ? "no namespace. " : $"the namespace {uri}. ")
            + (first.Namespace.Length == 0
                ? Remedy.Replace("#", uri, StringComparison.Ordinal)
                : $"This code asks for {first.Namespace}");
        Warning kind = first.Namespace.Length == 0 ? Warning.DefaultNamespace : Warning.WrongNamespace;
        Log.Warn(logger, kind, warning, _names[first]);
        return true;
    }

    /// <summary>The input has a name that the code has only in another case, which the input does not have.</summary>
    private void WarnOfCase(Tree tree, ILogger logger)
    {
        Span<int> recent = stackalloc int[128];
        HashSet<QName>? said = null;
        for (int i = 0, count = Math.Min(tree.Count, SampleSize); i < count; i++)
        {
            int code = tree.Codes[i];
            ref int seen = ref recent[(int)((uint)code % 127)];
            if (seen == code || tree.KindOf(i) != NodeKind.Element)
                continue;
            seen = code;
            QName name = tree.NameOf(i);
            if (!_names.ContainsKey(name) && InAnyCase.TryGetValue(name.Local, out QName? written)
                && written.Namespace == name.Namespace && (said ??= []).Add(written) && !Has(tree, written))
            {
                string warning = $"The name {written.Local} matches nothing in the input. Did you mean {name.Local}?";
                Log.Warn(logger, Warning.MisspelledName, warning, _names[written]);
            }
        }
    }

    /// <summary>The default value of a parameter starts from the document, which has only one child.</summary>
    private void WarnOfWords(Tree tree, QName root, ILogger logger)
    {
        foreach ((QName name, SimpleNodeTest? other, Location? location) in _words!)
        {
            if ((other is null ? !name.Local.Equals(root.Local, StringComparison.OrdinalIgnoreCase)
                : HasValue(tree, other, name.Local)) && !Has(tree, name))
            {
                string warning = $"This selects elements named {name.Local}, and the input has none. For the string, "
                    + $"write '{name.Local}' in quotes";
                Log.Warn(logger, Warning.MissingQuotes, warning, location);
            }
        }
    }

    /// <summary>Code that has a path for the outermost element may have the others for other inputs.</summary>
    private void WarnOfFirstSteps(Tree tree, QName root, ILogger logger)
    {
        if (_firstSteps!.Exists(step => step.Name == root))
            return;
        foreach ((QName name, _, Location? location) in _firstSteps.FindAll(step => Has(tree, step.Name)))
        {
            string warning = $"This path starts from the document, whose only element is {root.Lexical}. Write "
                + $"{root.Lexical}/{name.Local} or //{name.Local}";
            Log.Warn(logger, Warning.SuspectExpression, warning, location);
        }
    }

    private sealed record Word(QName Name, SimpleNodeTest? ComparedWith, Location? Location);
}
