using XPath.Core.Types.Schemas;

namespace XPath.Core.Output;

/// <summary>
/// The start tag that waits while attributes and namespaces may still be added to it. Sending it repairs its
/// namespaces (XSLT 4.0 §5.7.3): each prefix in use gets a binding, and a name whose prefix is taken gets another.
/// </summary>
internal sealed class StartTag
{
    private const int MostSearchedInOrder = 24;

    private PendingAttribute[] _attributes = [];
    private Dictionary<QName, int>? _positions;
    private TextBuffer _values;
    private int _count;
    private QName _name = null!;

    /// <summary>The namespaces that the element has of its own.</summary>
    public NamespaceScope Own { get; private set; } = NamespaceScope.Empty;

    public QName Name => _name;

    /// <summary>The annotations of the element (-1) and of its attributes, by index. Null if all are untyped.</summary>
    public Dictionary<int, Annotation>? Annotations { get; set; }

    /// <summary>Whether the name of an element needs no repair in a scope.</summary>
    public static bool IsBound(QName name, NamespaceScope scope) =>
        (name.Prefix.Length == 0 ? scope.DefaultNamespace : scope.Lookup(name.Prefix)) == name.Namespace;

    public void Start(QName name, NamespaceScope own)
    {
        _name = name;
        Own = own;
        _count = 0;
        Annotations = null;
    }

    public void AddNamespace(NamespaceBinding binding, ContentRules rules)
    {
        if (binding.Prefix.Length == 0 && _name.Namespace.Length == 0)
            throw rules.DefaultNamespaceConflict.Error(
                $"<{_name}> is in no namespace, so it cannot have a default namespace");
        if (Own.Lookup(binding.Prefix) is { } other && other != binding.Uri)
            throw rules.PrefixConflict.Error(
                $"The prefix '{binding.Prefix}' cannot stand for both {other} and {binding.Uri}");
        Own = Own.With(binding.Prefix, binding.Uri);
    }

    public void AddAttribute(QName name, ReadOnlySpan<char> value, AttributeType type, ContentRules rules)
    {
        if (_count == 0)
            (_values.Length, _positions) = (0, null);
        int index = IndexOf(name);
        if (index < _count && rules.DuplicateAttribute is ErrorCode duplicate)
            throw duplicate.Error($"<{_name}> has two attributes named {name}");
        if (index == _count && _count++ == _attributes.Length)
            Array.Resize(ref _attributes, Math.Max(2 * _attributes.Length, 8));
        if (name.Prefix.Length > 0 && name == XmlNames.Id)
            value = XmlCharacters.Collapse(value);
        _attributes[index] = new PendingAttribute(name, _values.Length, value.Length, type);
        _values.Append(value);
        Annotations?.Remove(index);
    }

    /// <summary>Annotates an attribute that has been added.</summary>
    public void Annotate(QName attribute, Annotation annotation) =>
        (Annotations ??= [])[IndexOf(attribute)] = annotation;

    /// <summary>
    /// Sends the tag, given its own namespaces and those it inherits. Returns all that are then in scope.
    /// </summary>
    public NamespaceScope Send(Receiver receiver, NamespaceScope scope)
    {
        QName name = _name;
        if (!IsBound(name, scope))
            _name = name = Repair(name, -1, ref scope);
        Span<PendingAttribute> attributes = _attributes.AsSpan(0, _count);
        for (int i = 0; i < attributes.Length; i++)
        {
            QName attribute = attributes[i].Name;
            if (attribute.Namespace.Length > 0
                && (attribute.Prefix.Length == 0 || scope.Lookup(attribute.Prefix) != attribute.Namespace))
            {
                attributes[i] = attributes[i] with { Name = Repair(attribute, i, ref scope) };
            }
        }
        receiver.StartElement(name, scope);
        if (Annotations is not null)
            SendAnnotation(receiver, -1);
        for (int i = 0; i < attributes.Length; i++)
        {
            ref PendingAttribute attribute = ref attributes[i];
            receiver.Attribute(attribute.Name, _values.Text.Slice(attribute.Start, attribute.Length));
            if (attribute.Type != AttributeType.Plain)
                receiver.SetAttributeType(attribute.Type);
            if (Annotations is not null)
                SendAnnotation(receiver, i);
        }
        return scope;
    }

    private void SendAnnotation(Receiver receiver, int index)
    {
        if (Annotations!.TryGetValue(index, out Annotation? annotation))
            receiver.SetAnnotation(annotation);
    }

    /// <summary>The index of the attribute with a name, or the count if there is none yet.</summary>
    private int IndexOf(QName name)
    {
        if (_count > MostSearchedInOrder)
        {
            _positions ??= Enumerable.Range(0, _count).ToDictionary(i => _attributes[i].Name);
            return _positions.TryAdd(name, _count) ? _count : _positions[name];
        }
        int index = 0;
        while (index < _count && _attributes[index].Name.Fingerprint != name.Fingerprint)
            index++;
        return index;
    }

    /// <summary>Binds the prefix of the element (-1) or of an attribute, or gives the name another prefix.</summary>
    private QName Repair(QName name, int attribute, ref NamespaceScope scope)
    {
        if (name.Namespace == Namespaces.Xml)
            return name.WithPrefix("xml");
        string prefix = name.Prefix;
        if (name.Namespace.Length > 0 && IsTaken(prefix, attribute, scope))
        {
            if (scope.PrefixOf(name.Namespace) is { } bound)
                return name.WithPrefix(bound);
            string stem = prefix is "" or "xml" or "xmlns" ? "ns" : prefix + "_";

            // Among very many attributes, counting from 0 for each would be quadratic.
            for (int n = attribute > MostSearchedInOrder ? attribute : 0; scope.Lookup(prefix = stem + n) is not null;)
                n++;
        }
        scope = scope.With(prefix, name.Namespace);
        return name.WithPrefix(prefix);
    }

    private bool IsTaken(string prefix, int attribute, NamespaceScope scope)
    {
        bool isBarred = attribute >= 0 && (prefix.Length == 0 || prefix == _name.Prefix);
        if (isBarred || prefix == "xmlns" || Own.Lookup(prefix) is not null)
            return true;

        // The prefix of an earlier attribute is bound by now.
        if (scope.Lookup(prefix) is null)
            return false;
        RunGuard.Check();
        for (int i = 0; i < attribute; i++)
        {
            if (_attributes[i].Name.Prefix == prefix)
                return true;
        }
        return false;
    }

    private readonly record struct PendingAttribute(QName Name, int Start, int Length, AttributeType Type);
}
