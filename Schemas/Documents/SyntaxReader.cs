using XPath.Core.Types.Casting;

namespace Xslt.Schemas.Documents;

/// <summary>Checks one schema document against the <see cref="SyntaxTable"/>, and makes its syntax tree.</summary>
internal sealed class SyntaxReader(XsdVersion version, ErrorCode failure)
{
    private static readonly QName Ref = QName.Of("ref");

    private readonly HashSet<string> _ids = [];
    private readonly List<SyntaxAttribute> _attributes = [];
    private bool _isInAnnotation;

    /// <summary>The faults that change nothing in the meaning of the document, and can be tolerated.</summary>
    public List<Fault> Faults { get; } = [];

    public SyntaxNode Read(Node schema)
    {
        SyntaxRow row = SyntaxTable.Find("schema")!;
        if (IsIncluded(schema))
            return Read(schema, row, null);
        return version == XsdVersion.Version10
            ? throw NeedsVersion11("This schema", schema)
            : new SyntaxNode(
                schema, ReadAttributes(schema, row).Where(one => one.Name == "targetNamespace").ToArray(), null);
    }

    private static string Tag(Node element) => $"<{element.Name!.Lexical}>";

    private SyntaxNode Read(Node element, SyntaxRow row, SyntaxNode? parent)
    {
        RunGuard.Descend();
        if (version == XsdVersion.Version10 && Versions.IsNewElement(element))
            throw NeedsVersion11(Tag(element), element);
        if (row.WithReference != row && element.Attribute(Ref).Exists)
            row = row.WithReference;
        var node = new SyntaxNode(element, ReadAttributes(element, row), parent);
        if (!row.IsOpen)
            ReadChildren(element, row, node);
        return node;
    }

    private void ReadChildren(Node element, SyntaxRow row, SyntaxNode node)
    {
        ChildStep[]? order = null;
        (int next, Node previous) = (0, Node.None);
        foreach (Node child in element.Children)
        {
            if (child.Kind == NodeKind.Text && !XmlCharacters.IsWhitespace(child.Text))
                Fail($"{Tag(element)} cannot contain {child}", element);
            if (child.Kind != NodeKind.Element || !IsIncluded(child))
                continue;
            string kind = child.Name!.Namespace == Namespaces.Schema ? child.Name.Local : "";
            if (kind == "annotation" && !_isInAnnotation)
            {
                if (previous.Exists && !row.PlacesAnnotations)
                    Faults.Add(new($"{Tag(element)} can have only one annotation, as its first child", child.Location));
                ReadAnnotation(child);
            }
            else if (Advance(order ??= row.OrderFor(kind), ref next, kind) is { } key)
            {
                node.Children.Add(Read(child, SyntaxTable.Find(key)!, node));
            }
            else
            {
                Fail(Misplaced(child, previous, row, order.AsSpan(next)), child);
            }
            previous = child;
        }

        foreach (ChildStep step in (order ?? row.OrderFor(null)).AsSpan(next))
        {
            if (step.IsRequired)
                Fail($"{Tag(element)} needs the child {Wording.Alternatives(step.Rows.Keys)}", element);
        }
    }

    /// <summary>Goes to the step that takes a child, and gives the key of its row. Null if none does.</summary>
    private static string? Advance(ChildStep[] order, ref int next, string kind)
    {
        for (int i = next; i < order.Length; i++)
        {
            if (order[i].Rows.TryGetValue(kind, out string? key))
            {
                next = order[i].Repeats ? i : i + 1;
                return key;
            }
            if (order[i].IsRequired)
                break;
        }
        return null;
    }

    private static string Misplaced(Node child, Node previous, SyntaxRow row, ReadOnlySpan<ChildStep> rest)
    {
        (QName name, string parent) = (child.Name!, Tag(child.Parent));
        if (row.IsReference)
            return $"{parent} cannot have both the attribute ref and the child {Tag(child)}";
        if (name.Namespace != Namespaces.Schema)
            return $"{parent} cannot contain {Tag(child)}, which is in {Wording.Namespace(name.Namespace)}";
        if (!row.ChildNames().Contains(name.Local))
            return $"{parent} cannot contain {Tag(child)}{Wording.Suggestion(name.Local, row.ChildNames())}";
        List<string> expected = [];
        foreach (ChildStep step in rest)
        {
            expected.AddRange(step.Rows.Keys);
            if (step.IsRequired)
                break;
        }
        string place = previous.Exists ? $"after {Tag(previous)}" : "first";
        return $"{Tag(child)} cannot come {place} in {parent}. Expected {Wording.Alternatives(expected)}";
    }

    private void ReadAnnotation(Node annotation)
    {
        _isInAnnotation = true;
        Read(annotation, SyntaxTable.Find("annotation")!, null);
        _isInAnnotation = false;
    }

    private SyntaxAttribute[] ReadAttributes(Node element, SyntaxRow row)
    {
        _attributes.Clear();
        int required = 0;
        foreach (Node attribute in element.Attributes)
        {
            QName name = attribute.Name!;
            if (name.Namespace.Length > 0)
            {
                CheckForeign(attribute);
            }
            else if (row.FindAttribute(name.Local) is { } rule)
            {
                required += rule.IsRequired ? 1 : 0;
                _attributes.Add(Read(attribute, rule));
            }
            else
            {
                string hint = Wording.Suggestion(name.Local, row.Attributes.Select(known => known.Name));
                string beside = row.IsReference && element.Attribute(Ref).Exists ? "beside ref" : "here";
                Fail($"{Tag(element)} cannot have the attribute {name.Local} {beside}{hint}", attribute);
            }
        }

        if (required < row.RequiredAttributes)
            FailForMissing(element, row);
        return [.. _attributes];
    }

    private void FailForMissing(Node element, SyntaxRow row)
    {
        string missing =
            row.Attributes.First(rule => rule.IsRequired && !element.Attribute(QName.Of(rule.Name)).Exists).Name;
        Fail($"{Tag(element)} needs the attribute {missing}{(row.WithReference == row ? "" : " or ref")}", element);
    }

    private SyntaxAttribute Read(Node attribute, AttributeRule rule)
    {
        string value = rule.Normalize(attribute.Text);
        if (version == XsdVersion.Version10 && Versions.IsNewAttribute(attribute, attribute.Parent.Name!.Local))
            throw NeedsVersion11($"{rule.Name}=\"{value}\"", attribute);
        if (rule.Expected(value) is { } expected)
            Fail($"Found {rule.Name}={StringValues.Quote(value)}, but expected {expected}", attribute);
        else if (rule.Name == "id" && !_ids.Add(value))
            Fail($"The id \"{value}\" is used more than once", attribute);
        return new SyntaxAttribute(rule.Name, value, attribute.Location);
    }

    private void CheckForeign(Node attribute)
    {
        if (attribute.Name!.Namespace == Namespaces.Schema)
            Faults.Add(new($"An attribute of a schema has no prefix, but found {attribute.Name}", attribute.Location));
        else if (attribute.Name.Is(Namespaces.Xml, "lang") && !attribute.Text.IsEmpty
            && !Facets.IsLanguage(XmlCharacters.Trim(attribute.Text)))
            Faults.Add(
                new($"Found xml:lang={StringValues.Quote(attribute.Text)}, which is no language", attribute.Location));
    }

    private bool IsIncluded(Node element)
    {
        foreach (Node attribute in element.Attributes)
        {
            bool? keeps = attribute.Name!.Namespace != Versions.Namespace ? true : Versions.Keeps(attribute, version);
            if (keeps is null)
                Faults.Add(
                    new($"{StringValues.Quote(attribute.Text)} is no value for {attribute.Name}", attribute.Location));
            if (keeps == false)
                return false;
        }
        return true;
    }

    private void Fail(string message, Node place) =>
        Faults.Add(_isInAnnotation ? new(message, place.Location) : throw failure.Error(message, place.Location));

    private ProcessingException NeedsVersion11(string what, Node place) =>
        failure.Error($"{what} needs XSD 1.1, but version 1.0 has been asked for", place.Location);
}
