using Xslt.Schemas.Components;

namespace Xslt.Schemas.Validating;

/// <summary>
/// Checks identity constraints as the elements go by (XSD 1.1 part 1 §3.11.4). A <i>scope</i> is a constraint on one open
/// element, and a <i>target</i> is an open element that its selector has chosen. Paths only go down, so whether one
/// leads to an element is seen from the names of the open elements.
/// </summary>
internal sealed class KeyChecker(ErrorLog errors)
{
    private readonly List<Scope> _scopes = [];
    private readonly List<Target> _targets = [];

    /// <summary>The keys from within each open element, as far as a keyref further out needs them.</summary>
    private readonly Dictionary<OpenElement, Dictionary<IdentityConstraint, KeyTable>> _tables = [];

    public void Start(OpenElement element, Tag tag)
    {
        if (element.Content == Content.Skipped)
            return;
        foreach (IdentityConstraint constraint in element.Declaration?.Constraints ?? [])
            _scopes.Add(new Scope(constraint, element));
        foreach (Scope scope in _scopes)
        {
            if (Selects(scope.Constraint.Selector, scope.Element, element, null))
                _targets.Add(new Target(scope, element));
        }

        foreach (TagAttribute attribute in tag.Attributes)
        {
            if (attribute.Type is not null)
                Offer(element, attribute, tag.ValueOf(attribute));
        }
    }

    public void End(OpenElement element, ReadOnlySpan<char> text)
    {
        if (element.Content == Content.Skipped)
            return;
        Offer(element, null, text);
        int first = _targets.Count;
        while (first > 0 && _targets[first - 1].Element == element)
            first--;
        for (int i = first; i < _targets.Count; i++)
            Finish(_targets[i]);
        _targets.RemoveRange(first, _targets.Count - first);
        if (element.Declaration is { Constraints.Length: > 0 } || (_tables.Count > 0 && _tables.ContainsKey(element)))
            FinishScopes(element);
    }

    private static bool Selects(KeyPaths paths, OpenElement context, OpenElement element, QName? attribute)
    {
        foreach (KeyPath path in paths.Alternatives)
        {
            int beyond = element.Depth - context.Depth - path.Steps.Length;
            if (beyond < 0 || (beyond > 0 && !path.StartsAtAnyDepth)
                || (attribute is null ? path.Attribute is not null : path.Attribute?.Matches(attribute) != true))
                continue;
            (int step, OpenElement? above) = (path.Steps.Length - 1, element);
            while (step >= 0 && path.Steps[step].Matches(above!.Name))
                (step, above) = (step - 1, above.Parent);
            if (step < 0)
                return true;
        }
        return false;
    }

    /// <summary>Gives an attribute, or an element that has ended, to each field that selects it.</summary>
    private void Offer(OpenElement element, TagAttribute? attribute, ReadOnlySpan<char> text)
    {
        foreach (Target target in _targets)
        {
            KeyPaths[] fields = target.Scope.Constraint.Fields;
            for (int i = 0; i < fields.Length; i++)
            {
                if (!Selects(fields[i], target.Element, element, attribute?.Name) || target.IsFaulty)
                    continue;
                if (WhyNoField(target, i, element, attribute) is { } fault)
                {
                    target.IsFaulty = true;
                    errors.Add(
                        $"The field {fields[i].Text} of {target.Scope.Constraint} {fault}",
                        attribute?.Place ?? element.Place);
                    continue;
                }

                Sequence? value = attribute is null
                    ? Values.Of(element, text)
                    : Values.Of(attribute.Type!, text, element.Scope);
                (target.IsFound[i], target.Values[i]) = (true, value ?? Sequence.Empty);
                target.Count += value is null ? 0 : 1;
                target.IsFaulty = value is null && (attribute is not null || element.Content != Content.Nilled);
            }
        }
    }

    private static string? WhyNoField(Target target, int field, OpenElement element, TagAttribute? attribute) =>
        target.IsFound[field] ? $"has more than one value in {target.Element}"
        : attribute is not null ? null
        : element.Type.ValueType is null ? $"selects {element}, which has no simple value"
        : target.Scope.Constraint.IsKey && element.Declaration is { IsNillable: true }
            ? $"selects {element}, which is nillable"
        : null;

    private void Finish(Target target)
    {
        (Scope scope, OpenElement element) = (target.Scope, target.Element);
        IdentityConstraint constraint = scope.Constraint;
        var key = new KeySequence(target.Values);
        if (target.IsFaulty)
            return;
        if (target.Count < constraint.Fields.Length)
        {
            string field = constraint.Fields[Math.Max(Array.IndexOf(target.IsFound, false), 0)].Text;
            if (constraint.IsKey)
                errors.Add($"{element} has no {field}, which {constraint} needs", element.Place);
        }
        else if (constraint.Referenced is not null)
        {
            scope.References.Add((key, element.Place));
        }
        else if (scope.Keys.Add(key, element.Place.Given?.Line ?? element.Place.Position.Line) is int line)
        {
            errors.Add(
                $"{element} repeats the value {key}{(line > 0 ? $" from line {line}" : "")}, which {constraint} forbids",
                element.Place);
        }
    }

    private void FinishScopes(OpenElement element)
    {
        int first = _scopes.Count - (element.Declaration?.Constraints.Length ?? 0);
        List<Scope> ended = _scopes[first..];
        _scopes.RemoveRange(first, ended.Count);
        Dictionary<IdentityConstraint, KeyTable> tables = _tables.Remove(element, out var fromChildren)
            ? fromChildren
            : [];
        foreach ((IdentityConstraint constraint, KeyTable table) in tables)
            table.Finish(ended.Find(scope => scope.Constraint == constraint)?.Keys);
        foreach (Scope scope in ended)
            tables.TryAdd(scope.Constraint, scope.Keys);
        foreach (Scope scope in ended)
            CheckReferences(scope, tables);

        foreach ((IdentityConstraint constraint, KeyTable table) in tables)
        {
            if (!_scopes.Exists(outer => outer.Constraint.Referenced == constraint))
                continue;
            Dictionary<IdentityConstraint, KeyTable> above =
                _tables.GetValueOrDefault(element.Parent!) ?? (_tables[element.Parent!] = []);
            if (!above.TryAdd(constraint, table))
                above[constraint].AddChild(table);
        }
    }

    private void CheckReferences(Scope scope, Dictionary<IdentityConstraint, KeyTable> tables)
    {
        IdentityConstraint? referenced = scope.Constraint.Referenced;
        foreach ((KeySequence key, Place place) in scope.References)
        {
            if (tables.GetValueOrDefault(referenced!)?.Contains(key) != true)
                errors.Add(
                    $"{key} is no value of {referenced} within {scope.Element}, as {scope.Constraint} requires", place);
        }
    }

    private sealed class Scope(IdentityConstraint constraint, OpenElement element)
    {
        public IdentityConstraint Constraint { get; } = constraint;

        public OpenElement Element { get; } = element;

        public KeyTable Keys { get; } = new();

        /// <summary>What a keyref has selected.</summary>
        public List<(KeySequence Key, Place Place)> References { get; } = [];
    }

    private sealed class Target(Scope scope, OpenElement element)
    {
        public Scope Scope { get; } = scope;

        public OpenElement Element { get; } = element;

        public Sequence[] Values { get; } = new Sequence[scope.Constraint.Fields.Length];

        /// <summary>Whether each field has selected a node, which has no value if it is nilled.</summary>
        public bool[] IsFound { get; } = new bool[scope.Constraint.Fields.Length];

        /// <summary>How many fields have a value.</summary>
        public int Count { get; set; }

        /// <summary>Whether an error has been reported for one of its fields.</summary>
        public bool IsFaulty { get; set; }
    }
}
