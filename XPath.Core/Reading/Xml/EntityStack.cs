using XPath.Core.Reading.Xml.Dtds;
using XPath.Core.Resources;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// The entities that are being read, the document outermost. Every expansion passes here, so this is where recursion
/// and runaway expansion are refused and where external entities meet the gate.
/// </summary>
internal sealed class EntityStack(XmlInput document, ResourceGate gate, ReadOptions options) : IDisposable
{
    private readonly XmlInput _document = document;
    private int _nesting;
    private long _expanded;
    private long _externalInput;

    public XmlInput Current { get; private set; } = document;

    public XmlDeclaration Declaration { get; private set; }

    /// <summary>Null until a document type declaration starts.</summary>
    public Dtd? Dtd { get; set; }

    public DtdOmissions Omissions => options.Trust.IsFull ? DtdOmissions.None : gate.Policy.DtdOmissions;

    public void Start(bool isDocument) => Declaration = Current.ReadDeclaration(isDocument, isInVersion11: false);

    /// <summary>Goes on in an entity. Gives null, or the reason why an external entity cannot be had.</summary>
    public string? TryEnter(Entity entity, int depth)
    {
        if (entity.IsOpen)
            throw Current.Error($"The entity {entity} refers to itself");
        if (_nesting >= gate.Limits.EntityNesting)
            throw gate.Limits.Exceeded(ResourceLimit.EntityNesting, Current.LocationOf(Current.Position));
        if (entity.SystemId is not { } uri)
        {
            CountExpansion(entity.Text.Length);
            Current = new XmlInput(entity, Current);
        }
        else if (options.Trust.ForbidsParts)
        {
            throw DocumentTrust.Forbidden(uri, Current.LocationOf(Current.Position));
        }
        else if (TryOpen(entity, out string refusal) is { } decoder)
        {
            Current = new XmlInput(decoder, entity.MappedUri ?? uri) { Entity = entity, Parent = Current };
            bool isVersion11 = Current.ReadDeclaration(isOfDocument: false, Declaration.IsVersion11).IsVersion11;
            if (isVersion11 && !Declaration.IsVersion11)
                throw Current.Error("An XML 1.0 document cannot include an entity of XML 1.1");
        }
        else
        {
            return refusal;
        }
        _nesting++;
        entity.IsOpen = true;
        Current.Depth = depth;
        return null;
    }

    /// <summary>Notes that the document is read without a part of its DTD.</summary>
    public void Omit(string what)
    {
        Dtd!.Omission ??= what;
        gate.Warn(Warning.SkippedDtd, what, Current.LocationOf(Current.Position));
    }

    /// <summary>Goes back to the input that referred to the current one.</summary>
    public void Leave()
    {
        const int costOfOpening = 1024;
        XmlInput left = Current;
        Entity entity = left.Entity!;
        left.Dispose();
        Current = left.Parent!;
        _nesting--;
        if (!entity.WasRead)
            _externalInput += left.Length;
        else if (entity.SystemId is not null)
            CountExpansion(left.Length + costOfOpening);
        (entity.IsOpen, entity.WasRead) = (false, true);
    }

    /// <summary>A long namespace costs time for each name that is in it, however short its tag is.</summary>
    public void CheckNamespace(int length)
    {
        const string Complaint = "A namespace has more than # hundred characters";
        if (length > 100L * gate.Limits.EntityExpansion)
            throw gate.Limits.Exceeded(ResourceLimit.EntityExpansion, Complaint, Current.LocationOf(Current.Position));
    }

    /// <summary>Notes what the document gains, in characters, beyond what was written in it.</summary>
    public void CountExpansion(long length)
    {
        _expanded += length;
        long input = _document.Length + _externalInput;
        if (gate.Limits.IsOverExpanded(_expanded, input) && gate.Limits.IsOverExpanded(_expanded, input + OpenInput()))
            throw gate.Limits.Exceeded(ResourceLimit.EntityExpansion, Current.LocationOf(Current.Position));
    }

    /// <summary>
    /// Reads the reference at the position (§4.1). Gives the entity, or null and the code point that a character
    /// reference or a predefined entity stands for.
    /// </summary>
    public Entity? ReadReference(out int character)
    {
        XmlInput input = Current;
        if (input.Peek(1) == '#')
        {
            character = ReadCharacterReference();
            return null;
        }
        character = input.Skip("&amp;") ? '&'
            : input.Skip("&lt;") ? '<'
            : input.Skip("&gt;") ? '>'
            : input.Skip("&quot;") ? '"'
            : input.Skip("&apos;") ? '\''
            : 0;
        if (character != 0)
            return null;
        string name = ReadReferenceName();
        if (Dtd?.GeneralEntities.GetValueOrDefault(name) is not { } entity)
        {
            string message = $"The entity &{name}; is not declared. {AdviceOnUndeclared(name)}";
            throw input.ErrorBefore(message, name.Length + "&;".Length);
        }
        if (entity.IsUnparsed)
            throw input.Error($"The entity {entity} is unparsed, so only an attribute of type ENTITY can name it");
        if (Declaration.IsStandalone && entity.IsDeclaredExternally && !IsInParameterEntity)
            throw input.Error($"A standalone document cannot use {entity}, which is declared outside it");
        return entity;
    }

    /// <summary>Reads <c>&amp;name;</c> or <c>%name;</c>.</summary>
    public string ReadReferenceName()
    {
        XmlInput input = Current;
        bool isGeneral = input.Buffer[input.Position++] == '&';
        string advice = isGeneral ? " (an ampersand itself is written &amp;)" : "";
        string name = input.ReadNCName($"the name of an entity{advice}").ToString();
        return input.Skip(";") ? name : throw input.Expected($"; after the entity name {name}{advice}");
    }

    public int ReadCharacterReference()
    {
        XmlInput input = Current;
        bool isHex = input.Peek(2) == 'x';
        int first = isHex ? 3 : 2, length = first, value = 0;
        // The value stops growing just beyond the last code point, so that it cannot overflow.
        for (; input.Peek(length) is var c && (isHex ? char.IsAsciiHexDigit(c) : char.IsAsciiDigit(c)); length++)
            value = Math.Min((value * (isHex ? 16 : 10)) + (c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10), 0x110000);
        if (length == first || input.Peek(length) != ';')
            throw input.Expected("a character reference such as &#160; or &#xA0;", input.Position + length);
        if (!(Declaration.IsVersion11 ? XmlCharacters.IsCharacter(value) : XmlCharacters.IsCharacterOfXml10(value)))
        {
            string version = Declaration.IsVersion11 ? "1.1" : "1.0";
            throw input.Error($"{StringValues.Quote(input.Rest[..(length + 1)])} is no character of XML {version}");
        }
        input.Position += length + 1;
        return value;
    }

    private TextDecoder? TryOpen(Entity entity, out string refusal)
    {
        try
        {
            return gate.FindEntity(entity, _document.Uri, options.Trust, out refusal)?.Open(ErrorCode.FODC0002);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.FODC0002))
        {
            refusal = error.Description;
            return null;
        }
    }

    public void Dispose()
    {
        for (XmlInput? input = Current; input is not null; input = input.Parent)
            input.Dispose();
    }

    private bool IsInParameterEntity
    {
        get
        {
            XmlInput outermost = Current;
            while (outermost.Parent?.Parent is not null)
                outermost = outermost.Parent;
            return outermost.Entity?.IsParameter == true;
        }
    }

    /// <summary>What has been read of the external entities that are open for the first time.</summary>
    private long OpenInput()
    {
        long length = 0;
        for (XmlInput input = Current; input.Entity is { } entity; input = input.Parent!)
            length += entity is { SystemId: not null, WasRead: false } ? input.Length : 0;
        return length;
    }

    private string AdviceOnUndeclared(string name) => Dtd?.Omission
        ?? "XML knows only &amp; &lt; &gt; &quot; and &apos;: declare it in the DTD, or write "
        + (name == "nbsp" ? "&#160;" : "the character itself or a character reference");
}
