using System.Runtime.CompilerServices;
using XPath.Core.Output;
using XPath.Core.Reading.Xml.Dtds;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// Reads start tags (XML §3.1), applies the DTD and the namespace declarations to them, and sends them on. The whole
/// tag is in the window, so a plain attribute value goes to the receiver from where it lies.
/// </summary>
internal sealed class StartTag(EntityStack entities, Receiver receiver, bool tracksLocations, bool sendsPositions)
    : IDisposable
{
    public const int MostComparedInPairs = 32;

    private readonly AttributeValues _values = new(entities);
    private NamespaceDeclarations? _declarations;
    private Slot[] _attributes = new Slot[4];
    private int _count;
    private bool _declaresNamespaces;
    private long _number;
    private TextPosition _position;

    public NameCache Names { get; } = NameCache.Rent();

    /// <summary>Whether the tag was an empty-element tag.</summary>
    public bool IsEmpty { get; private set; }

    /// <summary>Reads and sends the tag at the position, which is inside <paramref name="depth"/> elements.</summary>
    public OpenElement Read(XmlInput input, NamespaceScope scope, int depth)
    {
        int start = input.Position, position = start + 1;
        TagName name = ReadName(input, ref position, "the name of an element (a < in text is written &lt;)");
        Location? location = tracksLocations ? input.LocationOf(start) : null;
        if (sendsPositions)
            _position = input.PositionOf(start);
        (_count, _declaresNamespaces, IsEmpty) = (0, false, false);
        if (input.Buffer[position] == '>')
            input.Position = position + 1;
        else
            ReadAttributes(input, position);

        ElementDeclaration? declaration = entities.Dtd?.Elements.GetValueOrDefault(name.Lexical);
        if (declaration is not null)
            Apply(declaration, input, location);
        if (_declaresNamespaces)
            scope = Declare(input, scope, start);
        receiver.StartElement(name.AsElement(scope) ?? throw Unbound(input, name, start), scope);
        if (location is not null)
            receiver.SetLocation(location);
        else if (sendsPositions)
            receiver.SetPosition(_position);
        if (input.Entity?.SystemId is not null && input.Depth == depth)
            receiver.SetEntityBase(input.Uri!);
        if (_count > 0)
            SendAttributes(input, scope, start);
        return new OpenElement(name, scope, declaration?.Content?.Kind == ContentKind.Elements);
    }

    public void Dispose()
    {
        Names.Return();
        _values.Release();
    }

    private static ProcessingException Unbound(XmlInput input, TagName name, int position) => input.Error(
        name.Prefix == "xmlns"
            ? "An element cannot have the prefix xmlns, which is kept for declaring namespaces"
            : $"The prefix of {name.Lexical} is not declared: add xmlns:{name.Prefix} with its namespace",
        position);

    private static ProcessingException BadName(XmlInput input, int position, string what)
    {
        input.Position = position;
        ReadOnlySpan<char> token = input.ReadToken();
        return token.IsEmpty ? input.Expected(what)
            : TagName.Parse(token.ToString()) is not null ? input.Expected($"the end of the name {token}")
            : input.Error($"{StringValues.Quote(token)} is not allowed as {what}", input.Position - token.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TagName ReadName(XmlInput input, ref int position, string what)
    {
        int start = position;
        position = Scan.Name(input.Buffer, start);
        return Names.Find(input.Buffer, start, position - start) ?? throw BadName(input, start, what);
    }

    private void ReadAttributes(XmlInput input, int position)
    {
        char[] buffer = input.Buffer;
        _values.Clear();
        while (true)
        {
            int previousEnd = position;
            position = Scan.Space(buffer, position);
            if (buffer[position] is '>' or '/')
                break;
            if (position == previousEnd)
                throw input.Expected("whitespace, > or />", position);
            TagName name = ReadName(input, ref position, "the name of an attribute");
            position = Scan.Space(buffer, position);
            if (buffer[position] != '=')
                throw input.Expected($"= after the attribute name {name.Lexical}", position);
            position = Scan.Space(buffer, position + 1);
            char quote = buffer[position];
            if (quote is not ('"' or '\''))
                throw input.Expected($"the value of {name.Lexical} in quotation marks", position);

            int start = position + 1, end = Scan.AttributeValue(buffer, start);
            ref Slot slot = ref Add(name);
            (slot.Start, slot.Length, position) = (start, end - start, end + 1);
            if (tracksLocations)
                slot.Location = input.LocationOf(start);
            else if (sendsPositions)
                slot.Position = input.PositionOf(start);
            if (buffer[end] != quote)
                position = Normalize(input, ref slot, quote);
            if (name.IsXmlId)
                Collapse(input, ref slot);
        }
        IsEmpty = buffer[position] == '/';
        if (IsEmpty && buffer[++position] != '>')
            throw input.Expected("> after /", position);
        input.Position = position + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Add(TagName name)
    {
        if (_count == _attributes.Length)
            Array.Resize(ref _attributes, 4 * _count);
        _declaresNamespaces |= name.DeclaredPrefix is not null;
        ref Slot slot = ref _attributes[_count++];
        (slot.Name, slot.IsCopied, slot.Type) = (name, false, AttributeType.Plain);
        return ref slot;
    }

    /// <summary>Reads a value that differs from its source. Gives the position after it.</summary>
    private int Normalize(XmlInput input, ref Slot slot, char quote)
    {
        int start = input.Position = slot.Start;
        List<ValueLocation.Reference>? references = tracksLocations ? [] : null;
        (slot.Start, slot.IsCopied) = (_values.Text.Length, true);
        _values.Read(quote, references);
        slot.Length = _values.Text.Length - slot.Start;
        if (references is not null && !input.IsInternal)
        {
            string source = new(input.Buffer, start, input.Position - 1 - start);
            slot.Location = new ValueLocation(slot.Location!, source, references);
        }
        return input.Position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> ValueOf(XmlInput input, in Slot slot) =>
        (slot.IsCopied ? _values.Text : input.Buffer).Slice(slot.Start, slot.Length);

    private void SetValue(ref Slot slot, string value)
    {
        (slot.Start, slot.Length, slot.IsCopied) = (_values.Text.Length, value.Length, true);
        _values.Append(value);
    }

    private void Collapse(XmlInput input, ref Slot slot)
    {
        if (!AttributeValues.IsCollapsed(ValueOf(input, slot)))
            SetValue(ref slot, AttributeValues.Collapse(ValueOf(input, slot)));
    }

    /// <summary>Gives the attributes their types, and adds the defaults (§3.3).</summary>
    private void Apply(ElementDeclaration element, XmlInput input, Location? location)
    {
        _number++;
        if (_count == 0)
            _values.Clear();
        foreach (ref Slot slot in _attributes.AsSpan(0, _count))
        {
            if (!element.Attributes.TryGetValue(slot.Name.Lexical, out AttributeDeclaration? given))
                continue;
            (given.LastGivenIn, slot.Type) = (_number, given.Type);
            if (given.IsTokenized)
                Collapse(input, ref slot);
        }
        foreach (AttributeDeclaration absent in element.Defaulted)
        {
            if (absent.LastGivenIn == _number)
                continue;
            entities.CountExpansion(absent.Name.Lexical.Length + absent.Default!.Length);
            ref Slot slot = ref Add(absent.Name);
            (slot.Type, slot.Location, slot.Position) = (absent.Type, location, _position);
            SetValue(ref slot, absent.Default);
        }
    }

    /// <summary>Takes the namespace declarations out of the attributes.</summary>
    private NamespaceScope Declare(XmlInput input, NamespaceScope scope, int position)
    {
        _declarations ??= new NamespaceDeclarations(entities);
        int kept = 0;
        foreach (ref Slot slot in _attributes.AsSpan(0, _count))
        {
            if (slot.Name.DeclaredPrefix is not { } prefix)
                _attributes[kept++] = slot;
            else if (_declarations.Add(prefix, ValueOf(input, slot)) is { } wrong)
                throw input.Error(wrong, position);
        }
        _count = kept;
        return _declarations.ApplyTo(scope);
    }

    private void SendAttributes(XmlInput input, NamespaceScope scope, int position)
    {
        HashSet<QName>? many = _count > MostComparedInPairs ? [] : null;
        ulong seen = 0;
        for (int i = 0; i < _count; i++)
        {
            ref Slot slot = ref _attributes[i];
            QName name = slot.Name.AsAttribute(scope) ?? throw Unbound(input, slot.Name, position);
            ulong bit = 1UL << name.Fingerprint;
            if (many is null ? (seen & bit) != 0 && IsAmongFirst(i, name, scope) : !many.Add(name))
                throw input.Error($"The attribute {name.Lexical} appears twice in this tag", position);
            seen |= bit;
            receiver.Attribute(name, ValueOf(input, slot));
            if (slot.Type != AttributeType.Plain)
                receiver.SetAttributeType(slot.Type);
            if (tracksLocations)
                receiver.SetLocation(slot.Location!);
            else if (sendsPositions)
                receiver.SetPosition(slot.Position);
        }
    }

    private bool IsAmongFirst(int count, QName name, NamespaceScope scope)
    {
        foreach (ref Slot slot in _attributes.AsSpan(0, count))
        {
            if (slot.Name.AsAttribute(scope) == name)
                return true;
        }
        return false;
    }

    /// <summary>An attribute whose value is in the window or, if it is copied, in the normalized values.</summary>
    private struct Slot
    {
        public TagName Name;
        public Location? Location;
        public TextPosition Position;
        public int Start;
        public int Length;
        public bool IsCopied;
        public AttributeType Type;
    }
}

/// <summary>An element whose end tag is still to come.</summary>
internal record struct OpenElement(TagName Name, NamespaceScope Scope, bool HasElementContent)
{
    /// <summary>Where the <see cref="NameCache"/> has its name. Only <see cref="PlainContent"/> keeps this.</summary>
    public int Place { get; set; }
}
