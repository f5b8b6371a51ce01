using System.Text.RegularExpressions;

namespace Xslt.Compiler.Checks;

/// <summary>What a name can refer to.</summary>
internal enum NameKind
{
    Variable,
    Function,
    Template,
    Mode,
}

/// <summary>
/// The names that the modules of a package declare and use. It reads their text and not the compiled code, so a use
/// counts even where it is not compiled: under a false <c>use-when</c>, in the extensions of another processor, in a
/// string for <c>dyn:evaluate</c>, or in an expression that is half written.
/// </summary>
internal sealed partial class NameUses
{
    /// <summary>Stands for a namespace or a local name that may be any.</summary>
    private const string Any = "*";

    private const string Word = @"[\w.\-\u00B7\p{Cs}]+";
    private const string Name = $@"(?>(Q\{{[^{{}}]*\}})?{Word}(:{Word})?)";

    private readonly HashSet<(NameKind Kind, string Namespace, string Local)> _used = [];
    private readonly HashSet<(NameKind Kind, string Local)> _declared = [];

    /// <summary>The local variables in scope, innermost last.</summary>
    private readonly List<Local> _scope = [];

    /// <summary>The declaration that is being read. Its uses of its own name do not count.</summary>
    private (NameKind Kind, string? Name) _owner;

    public List<Finding> UnusedLocals { get; } = [];

    /// <summary>Whether a top-level element has this name, and nothing refers to it.</summary>
    public bool IsUnused(NameKind kind, QName name) => _declared.Contains((kind, name.Local)) && !IsUsed(kind, name);

    public bool IsUsed(NameKind kind, QName name) => _used.Contains((kind, name.Namespace, name.Local))
        || _used.Contains((kind, Any, name.Local)) || _used.Contains((kind, Any, Any));

    public void Read(Node module)
    {
        _owner = default;
        if (XsltName(module) is not ("stylesheet" or "transform" or "package"))
        {
            ReadElement(module);
            return;
        }
        ReadAttributes(module);
        foreach (Node declaration in module.Children)
        {
            if (declaration.Kind != NodeKind.Element)
                continue;
            string? name = Token(declaration, "name");
            _owner = XsltName(declaration) switch
            {
                "variable" => (NameKind.Variable, name),
                "function" => (NameKind.Function, name),
                "template" when Token(declaration, "match") is null => (NameKind.Template, name),
                _ => default,
            };
            if (_owner.Name is not null)
                _declared.Add((_owner.Kind, LocalOf(_owner.Name)));
            ReadElement(declaration);
        }
    }

    /// <summary>A variable, a call or function reference, or a name in quotes after <c>@name =</c>.</summary>
    [GeneratedRegex(
        $@"\$\s*(?<variable>{Name})|@name\s*=\s*['""](?<variable>{Name})|{Name}(?<function>\s*[(#])?",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Names { get; }

    private static string? XsltName(Node element) =>
        element.Name!.Namespace == Namespaces.Xslt ? element.Name.Local : null;

    private static string? Token(Node element, string attribute) => element.AttributeValue(QName.Of(attribute))?.Trim();

    private static string LocalOf(string name) => name[(name.LastIndexOfAny([':', '}']) + 1)..];

    /// <summary>Whether a variable may well be there for what its value does.</summary>
    private static bool IsForEffect(Node variable, string name)
    {
        foreach (Node node in variable.Along(Axis.Descendant))
        {
            if (node.Kind == NodeKind.Element && XsltName(node) is "message" or "assert")
                return true;
        }
        return LocalOf(name).StartsWith('_');
    }

    private void ReadElement(Node element)
    {
        RunGuard.Descend();
        ReadAttributes(element);
        if (XsltName(element) is null)
            _used.Add((NameKind.Template, element.Name!.Namespace, element.Name.Local));
        int outer = _scope.Count;
        foreach (Node child in element.Children)
        {
            if (child.Kind == NodeKind.Text)
                ReadText(child.StringValue, element);
            if (child.Kind != NodeKind.Element || XsltName(child) == "note")
                continue;
            ReadElement(child);
            if (XsltName(child) is "variable" or "param" && XsltName(element) != "override"
                && Token(child, "name") is { } name)
            {
                _scope.Add(new Local(name, child) { IsUsed = XsltName(child) == "param" || IsForEffect(child, name) });
            }
        }
        foreach (Local local in _scope.Skip(outer).Where(local => !local.IsUsed))
        {
            Finding finding = UnusedComponents.Variable(local.Name, local.Element.Location);
            bool hidesOuter = _scope.FindIndex(other => other.Name == local.Name) < outer;
            string hint = Hints.For(Mistake.Assignment)!;
            UnusedLocals.Add(hidesOuter ? finding with { Text = $"{finding.Text}. {hint}" } : finding);
        }
        _scope.RemoveRange(outer, _scope.Count - outer);
    }

    private void ReadAttributes(Node element)
    {
        foreach (Node attribute in element.Attributes)
        {
            string value = attribute.StringValue;
            switch (XsltName(element), attribute.Name!.Local)
            {
                case ("call-template", "name"):
                    Use(NameKind.Template, value.Trim(), element);
                    break;
                case ("apply-templates", "mode") or (_, "default-mode"):
                    Use(NameKind.Mode, value.Trim(), element);
                    break;
                case ("call-template", "_name"):
                    _used.Add((NameKind.Template, Any, Any));
                    break;
                case ("apply-templates", "_mode") or (_, "_default-mode"):
                    _used.Add((NameKind.Mode, Any, Any));
                    break;
            }
            ReadText(value, element);
        }
    }

    private void ReadText(string text, Node element)
    {
        if (!text.AsSpan().ContainsAny("$(#@"))
            return;
        foreach (Match match in Names.Matches(text))
        {
            if (match.Groups["variable"] is { Success: true, Value: var variable })
                UseVariable(variable, element);
            else if (match.Groups["function"] is { Success: true, Length: var length })
                UseFunction(match.Value[..^length], element);
        }
    }

    private void UseFunction(string name, Node element)
    {
        Use(NameKind.Function, name, element);

        // These can reach code by a name that is computed.
        switch (LocalOf(name))
        {
            case "function-lookup":
                _used.Add((NameKind.Function, Any, Any));
                break;
            case "apply-templates":
                _used.Add((NameKind.Mode, Any, Any));
                break;
            case "evaluate" or "map" or "closure" when name.Contains(':'):
                _scope.ForEach(local => local.IsUsed = true);
                break;
        }
    }

    /// <summary>A variable that has a condition may not be there, and then the use is of one further out.</summary>
    private void UseVariable(string name, Node element)
    {
        for (int i = _scope.Count - 1; i >= 0; i--)
        {
            Local local = _scope[i];
            local.IsUsed |= LocalOf(local.Name) == LocalOf(name);
            if (local.Name == name && Token(local.Element, "use-when") is null)
                return;
        }
        Use(NameKind.Variable, name, element);
    }

    private void Use(NameKind kind, string name, Node element)
    {
        if (_owner != (kind, name))
            _used.Add((kind, EQName.Parse(name)?.Resolve(element.Scope)?.Namespace ?? Any, LocalOf(name)));
    }

    private sealed record Local(string Name, Node Element)
    {
        public bool IsUsed { get; set; }
    }
}
