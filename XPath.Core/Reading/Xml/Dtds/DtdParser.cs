using XPath.Core.Output;
using XPath.Core.Resources;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Xml.Dtds;

/// <summary>Reads a document type declaration (XML §2.8) with its internal and external subsets.</summary>
internal sealed class DtdParser
{
    private readonly Dtd _dtd = new();
    private readonly EntityStack _entities;
    private readonly Receiver _receiver;
    private readonly DtdScanner _scanner;
    private int _openSections;

    public DtdParser(EntityStack entities, Receiver receiver)
    {
        (_entities, _receiver) = (entities, receiver);
        _scanner = new DtdScanner(entities, _dtd);
        entities.Dtd = _dtd;
    }

    private XmlInput Input => _entities.Current;

    /// <summary>Reads the declaration, whose <c>&lt;!DOCTYPE</c> has been read.</summary>
    public void Parse()
    {
        try
        {
            ReadDocumentType();
        }
        catch (ProcessingException error) when (_scanner.IgnoresDeclarations)
        {
            // A declaration that is built from parameter entities is broken by the lack of one.
            error.Hint ??= _dtd.Omission;
            throw;
        }
    }

    private void ReadDocumentType()
    {
        _scanner.RequireSpace();
        _dtd.RootName = _scanner.ReadQName("the name of the outermost element").Lexical;
        _scanner.SkipSpace();
        _scanner.TryReadExternalId(isOfNotation: false, out string? systemId, out string? publicId);
        _scanner.SkipSpace();
        if (Input.Skip("["))
        {
            ReadDeclarations();
            _scanner.Require("]");
        }
        _scanner.Require(">");
        if (systemId is not null && _entities.Omissions.HasFlag(DtdOmissions.ExternalSubset))
            _dtd.Omission ??= $"The DTD {systemId} was skipped, as the command line asks";
        else if (systemId is not null)
            ReadExternalSubset(UriReference.Resolve(Input.Uri, systemId), publicId);
    }

    private void ReadExternalSubset(string uri, string? publicId)
    {
        var subset = new Entity("[dtd]", isParameter: true) { SystemId = uri, PublicId = publicId };
        if (_entities.TryEnter(subset, 0) is { } refusal)
        {
            _entities.Omit($"The DTD {FileUris.Describe(uri)} was skipped. {refusal}");
            return;
        }
        ReadDeclarations();
        if (Input.Next != '\0' || _openSections > 0)
            throw Input.Expected(_openSections > 0 ? "the ]]> that ends a conditional section" : "a declaration");
        _entities.Leave();
    }

    /// <summary>Reads a subset up to the first thing in its own text that is no declaration.</summary>
    private void ReadDeclarations()
    {
        XmlInput home = Input;
        while (true)
        {
            Input.SkipSpace();
            if (Input.Next == '<')
                ReadDeclaration();
            else if (Input.Next == '%')
                _scanner.EnterParameterEntity(_openSections);
            else if (_openSections > Math.Max(Input.Depth, 0) && Input.Skip("]]>"))
                _openSections--;
            else if (Input == home)
                return;
            else if (Input.Next == '\0' && (Input.Depth == DtdScanner.InDeclaration || Input.Depth == _openSections))
                _entities.Leave();
            else
                throw Input.Expected(Input.Next == '\0' ? "the ]]> that ends a conditional section" : "a declaration");
        }
    }

    private void ReadDeclaration()
    {
        if (Input.Skip("<!--"))
            Markup.ReadComment(Input);
        else if (Input.Skip("<?"))
            Markup.ReadProcessingInstruction(Input, out _);
        else if (Input.Skip("<!ENTITY"))
            ReadEntity();
        else if (Input.Skip("<!ATTLIST"))
            ReadAttributeList();
        else if (Input.Skip("<!ELEMENT"))
            ReadElement();
        else if (Input.Skip("<!NOTATION"))
            ReadNotation();
        else if (_scanner.IsExternal && Input.Skip("<!["))
            ReadConditionalSection();
        else
            throw Input.Error("Expected <!ELEMENT, <!ATTLIST, <!ENTITY, <!NOTATION, a comment or an instruction");
    }

    /// <summary>An included section is left open for the loop over declarations to end (§3.4).</summary>
    private void ReadConditionalSection()
    {
        _scanner.SkipSpace();
        bool isIncluded = Input.Skip("INCLUDE");
        if (!isIncluded && !Input.Skip("IGNORE"))
            throw Input.Expected("INCLUDE or IGNORE");
        _scanner.Require("[");
        if (isIncluded)
            _openSections++;
        for (int ignored = isIncluded ? 0 : 1; ignored > 0;)
        {
            if (Input.Skip("<!["))
                ignored++;
            else if (Input.Skip("]]>"))
                ignored--;
            else if (Input.Next != '\0')
                Input.Position++;
            else if (Input.Depth == DtdScanner.InDeclaration)
                _entities.Leave();
            else
                throw Input.Expected("the ]]> that ends a conditional section");
        }
    }

    /// <summary>The production elementdecl (§3.2).</summary>
    private void ReadElement()
    {
        _scanner.RequireSpace();
        ElementDeclaration element = _dtd.DeclarationOf(_scanner.ReadQName("the name of an element").Lexical);
        _scanner.RequireSpace();
        var content = ContentModel.Read(_scanner);
        element.Content ??= content;
        _scanner.Require(">");
    }

    /// <summary>The production AttlistDecl (§3.3).</summary>
    private void ReadAttributeList()
    {
        _scanner.RequireSpace();
        ElementDeclaration element = _dtd.DeclarationOf(_scanner.ReadQName("the name of an element").Lexical);
        while (_scanner.SkipSpace() && Input.Next != '>')
        {
            TagName name = _scanner.ReadQName("the name of an attribute");
            _scanner.RequireSpace();
            AttributeDeclaration attribute = ReadAttributeType(name);
            _scanner.RequireSpace();
            attribute.Default = ReadDefault(attribute);
            bool isNew = !_scanner.IgnoresDeclarations && element.Attributes.TryAdd(name.Lexical, attribute);
            if (isNew && attribute.Default is not null && !_entities.Omissions.HasFlag(DtdOmissions.AttributeDefaults))
                element.Defaulted.Add(attribute);
        }
        _scanner.Require(">");
    }

    private AttributeDeclaration ReadAttributeType(TagName name)
    {
        string keyword = Input.ReadToken().ToString();
        var attribute = new AttributeDeclaration(name, keyword, []);
        if (keyword is "CDATA" or "ID" or "IDREF" or "IDREFS" or "ENTITY" or "ENTITIES" or "NMTOKEN" or "NMTOKENS")
            return attribute;
        if (keyword == "NOTATION")
            _scanner.RequireSpace();
        else if (keyword.Length > 0)
            throw Input.Error($"{keyword} is not a type of attribute, such as CDATA, ID or NMTOKEN");
        _scanner.Require("(");
        do
        {
            _scanner.SkipSpace();
            ReadOnlySpan<char> choice = keyword.Length > 0
                ? Input.ReadNCName("the name of a notation")
                : Input.ReadToken();
            if (choice.IsEmpty)
                throw Input.Expected("one of the attribute's values");
            attribute.Choices.Add(choice.ToString());
            _scanner.SkipSpace();
        }
        while (Input.Skip("|"));
        _scanner.Require(")");
        return attribute;
    }

    private string? ReadDefault(AttributeDeclaration attribute)
    {
        attribute.IsRequired = Input.Skip("#REQUIRED");
        if (attribute.IsRequired || Input.Skip("#IMPLIED"))
            return null;
        attribute.IsFixed = Input.Skip("#FIXED");
        if (attribute.IsFixed)
            _scanner.RequireSpace();
        char quote = _scanner.ReadQuote("#REQUIRED, #IMPLIED or a default value");
        if (_scanner.IgnoresDeclarations)
            return Input.ReadUntil([quote], "default value").ToString();
        var values = new AttributeValues(_entities);
        values.Read(quote);
        string value = attribute.IsTokenized ? AttributeValues.Collapse(values.Text) : values.Text.ToString();
        values.Release();
        return value;
    }

    /// <summary>The production EntityDecl (§4.2).</summary>
    private void ReadEntity()
    {
        (string? baseUri, bool isExternal) = (Input.Uri, Input.Parent is not null);
        _scanner.RequireSpace();
        bool isParameter = Input.Skip("%");
        if (isParameter)
            _scanner.RequireSpace();
        string name = Input.ReadNCName("the name of an entity").ToString();
        _scanner.RequireSpace();
        bool hasId = _scanner.TryReadExternalId(isOfNotation: false, out string? systemId, out string? publicId);
        var entity = new Entity(name, isParameter)
        {
            Text = hasId ? "" : _scanner.ReadEntityValue(),
            SystemId = hasId ? UriReference.Resolve(baseUri, systemId!) : null,
            PublicId = publicId,
            IsFromCatalog = hasId && Input.Uri == baseUri && Input.Entity is { IsFromCatalog: true },
            IsUnparsed = hasId && !isParameter && TryReadNotationName(),
            IsDeclaredExternally = isExternal,
        };
        _scanner.Require(">");
        Dictionary<string, Entity> declared = isParameter ? _dtd.ParameterEntities : _dtd.GeneralEntities;
        if (!_scanner.IgnoresDeclarations && declared.TryAdd(name, entity) && entity.IsUnparsed)
            _receiver.DeclareUnparsedEntity(name, new UnparsedEntity(entity.SystemId!, publicId));
    }

    private bool TryReadNotationName()
    {
        if (!_scanner.SkipSpace() || !Input.Skip("NDATA"))
            return false;
        _scanner.RequireSpace();
        Input.ReadNCName("the name of a notation");
        return true;
    }

    /// <summary>§4.7. The data model has no place for notations.</summary>
    private void ReadNotation()
    {
        _scanner.RequireSpace();
        Input.ReadNCName("the name of a notation");
        _scanner.RequireSpace();
        if (!_scanner.TryReadExternalId(isOfNotation: true, out _, out _))
            throw Input.Expected("SYSTEM or PUBLIC");
        _scanner.Require(">");
    }
}
