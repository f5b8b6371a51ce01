using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Syntax;

/// <summary>Parses sequence types and item types (XPath 4.0 §3.1, §3.2).</summary>
internal sealed class TypeParser(ParserState state)
{
    private readonly Lexer _lexer = state.Lexer;

    /// <summary>Whether the current token starts a type that can be a node test.</summary>
    public bool SeesNodeType => _lexer.Current.Text is "node" or "text" or "comment" or "element" or "attribute"
        or "document-node" or "processing-instruction" or "namespace-node" or "schema-element" or "schema-attribute"
        or "gnode" or "jnode" && _lexer.After(_lexer.Current).Text == "(";

    /// <summary>Before 4.0 a cast had no <c>*</c> or <c>+</c>, so <c>$n cast as xs:integer + 1</c> was a sum.</summary>
    private bool SeesEarlierOperator => state.Context.KeepsEarlierResults && _lexer.Current.Text is "*" or "+"
        && _lexer.After(_lexer.Current) is { Kind: not TokenKind.End, Text: not (")" or "]" or "}" or "," or "=") };

    /// <summary>Parses a sequence type that is the whole text.</summary>
    public static SequenceType Parse(string text, StaticContext context, Location? location)
    {
        var lexer = new Lexer(text, location);
        SequenceType type = new TypeParser(new ParserState(lexer, context, null)).ParseSequenceType();
        lexer.Expect(TokenKind.End, "the end of the type");
        return type;
    }

    /// <summary>The type after <c>as</c>, if that follows.</summary>
    public SequenceType? ParseDeclaration() => _lexer.TryTake("as") ? ParseSequenceType() : null;

    public SequenceType ParseSequenceType()
    {
        if (!_lexer.Sees("empty-sequence", "("))
            return new(ParseItemType(), ParseOccurrence());
        _lexer.Take();
        _lexer.Take();
        _lexer.Expect(")");
        return SequenceType.Empty;
    }

    public SequenceType ParseCastTarget()
    {
        Location? location = _lexer.Here;
        bool isName = _lexer.Current.Kind == TokenKind.Name && _lexer.After(_lexer.Current).Text != "(";
        bool isOtherType = !isName && _lexer.Current.Text is not ("(" or "enum" or "array" or "map" or "record");
        if (isOtherType && _lexer.Current.Kind == TokenKind.Name)
            throw _lexer.Unexpected("a type that can be cast to");
        ItemType? target = isName ? FindCastTarget(ParseTypeName(), location) : ParseItemType();
        return target is not null && SequenceCast.IsTarget(target)
            ? new(target, SeesEarlierOperator ? Cardinality.One : ParseOccurrence())
            : throw ErrorCode.XPST0080.Error("Nothing can be cast to this type", location);
    }

    public ItemType ParseItemType()
    {
        state.Enter();
        Location? location = _lexer.Here;
        if (_lexer.TryTake("("))
            return state.Leave(ParseChoice());
        if (_lexer.Current.Kind != TokenKind.Name)
            throw _lexer.Unexpected("a type");
        if (_lexer.After(_lexer.Current).Text != "(")
        {
            QName name = ParseTypeName();
            return state.Context.FindType(name) is { } type and not ImpureType
                ? state.Leave(type)
                : throw ErrorCode.XPST0051.Error($"There is no item type named {name}", location);
        }
        Token keyword = _lexer.Take();
        _lexer.Take();
        return state.Leave(keyword.Text switch
        {
            "function" or "fn" => ParseFunctionType(),
            "record" => _lexer.TryTake("*") ? Close(RecordType.Any) : new RecordType(ParseFields()),
            "enum" when !_lexer.Sees(")") =>
                new EnumType([.. _lexer.List(")", () => _lexer.Expect(TokenKind.String, "a string").StringValue)]),
            _ => Close(ParseArguments(keyword)),
        });
    }

    /// <summary>The fields of a record type, and the closing parenthesis.</summary>
    public RecordField[] ParseFields()
    {
        HashSet<string> names = [];
        return [.. _lexer.List(")", () =>
        {
            Location? location = _lexer.Here;
            string name = _lexer.Current.Kind == TokenKind.String ? _lexer.Take().StringValue : _lexer.ExpectNCName();
            return names.Add(name)
                ? new RecordField(name, ParseDeclaration() ?? SequenceType.Any)
                : throw ErrorCode.XPST0021.Error($"The record type has two fields named \"{name}\"", location);
        })];
    }

    private ItemType Close(ItemType type)
    {
        _lexer.Expect(")");
        return type;
    }

    private ItemType ParseArguments(Token keyword) => keyword.Text switch
    {
        "item" => ItemType.Any,
        "gnode" => ChoiceType.GNode,
        "jnode" => ParseJNodeType(),
        "node" => NodeType.Any,
        "text" => NodeType.Of(NodeKind.Text),
        "comment" => NodeType.Of(NodeKind.Comment),
        "namespace-node" => NodeType.Of(NodeKind.Namespace),
        "processing-instruction" => ParseInstructionType(),
        "element" => ParseNamedNodeType(NodeKind.Element),
        "attribute" => ParseNamedNodeType(NodeKind.Attribute),
        "document-node" => ParseDocumentType(),
        "schema-element" => ParseDeclaredType(NodeKind.Element, keyword),
        "schema-attribute" => ParseDeclaredType(NodeKind.Attribute, keyword),
        "map" => _lexer.TryTake("*") ? MapType.Any : ParseMapType(),
        "array" => _lexer.TryTake("*") ? ArrayType.Any : new ArrayType(ParseSequenceType()),
        _ => throw _lexer.Fail($"{keyword.Text}() is not a type", keyword.Start),
    };

    public Cardinality ParseOccurrence() => _lexer.TryTake("?") ? Cardinality.Optional
        : _lexer.TryTake("*") ? Cardinality.Any
        : _lexer.TryTake("+") ? Cardinality.OneOrMore
        : Cardinality.One;

    private QName ParseTypeName() => state.ParseName(
        state.Context.DefaultElementNamespace == StaticContext.AnyNamespace
            ? Namespaces.Schema
            : state.ElementNamespace);

    /// <summary>Null for a type that exists but is no item type, such as <c>xs:anySimpleType</c>.</summary>
    private ItemType? FindCastTarget(QName name, Location? location) =>
        state.Context.FindType(name) ?? (name.Is(Namespaces.Schema, "anySimpleType")
            ? null
            : throw ErrorCode.XQST0052.Error($"There is no simple type named {name}", location));

    private ItemType ParseChoice()
    {
        List<ItemType> alternatives = [ParseItemType()];
        while (_lexer.TryTake("|"))
            alternatives.Add(ParseItemType());
        return Close(alternatives.Count == 1 ? alternatives[0] : new ChoiceType([.. alternatives]));
    }

    private ItemType ParseFunctionType()
    {
        if (_lexer.TryTake("*"))
            return Close(FunctionType.Any);
        HashSet<QName> names = [];
        List<SequenceType> parameters = _lexer.List(")", () =>
        {
            Location? location = _lexer.Here;
            if (!_lexer.TryTake("$"))
                return ParseSequenceType();
            if (!names.Add(state.ParseName()))
                throw ErrorCode.XQST0039.Error("Two parameters have the same name", location);
            _lexer.Expect("as");
            return ParseSequenceType();
        });
        _lexer.Expect("as");
        return new FunctionType([.. parameters], ParseSequenceType());
    }

    private MapType ParseMapType()
    {
        Location? location = _lexer.Here;
        ItemType key = ParseItemType();
        _lexer.Expect(",");
        SequenceType value = ParseSequenceType();
        return key.IsAtomic
            ? new MapType(key, value)
            : throw ErrorCode.XPST0152.Error($"The keys of a map are atomic, so they cannot be {key}", location);
    }

    private JNodeType ParseJNodeType()
    {
        if (_lexer.Sees(")"))
            return JNodeType.Any;
        (JKeyTest test, Item key) = (JKeyTest.Equal, Item.Absent);
        if (_lexer.TryTake("*"))
        {
            test = JKeyTest.Any;
        }
        else if (_lexer.TryTake("("))
        {
            _lexer.Expect(")");
            test = JKeyTest.Root;
        }
        else
        {
            bool isName = _lexer.Current.IsNCName && _lexer.After(_lexer.Current).Text != "(";
            key = isName ? _lexer.Take().Text : state.ParseConstant();
        }
        return new JNodeType(test, key, _lexer.TryTake(",") ? ParseSequenceType() : SequenceType.Any);
    }

    private NodeType ParseInstructionType()
    {
        if (_lexer.Sees(")"))
            return NodeType.Of(NodeKind.ProcessingInstruction);
        Location? location = _lexer.Here;
        string target = _lexer.Current.Kind == TokenKind.String
            ? XmlCharacters.Trim(_lexer.Take().StringValue)
            : _lexer.ExpectNCName();
        // No instruction has such a name, so the test matches nothing, as it did in XPath 1.0.
        return XmlCharacters.IsNCName(target) || state.Context.Tolerates(Tolerated.Version1Grammar)
            ? new NodeType(NodeKind.ProcessingInstruction, [NameTest.Of(QName.Of(target))])
            : throw ErrorCode.XPTY0004.Error($"\"{target}\" cannot be the name of a processing instruction", location);
    }

    private NodeType ParseNamedNodeType(NodeKind kind)
    {
        if (_lexer.Sees(")"))
            return NodeType.Of(kind);
        NameTest[] names = ParseNameTests(kind);
        if (!_lexer.TryTake(","))
            return new NodeType(kind, names);
        Location? location = _lexer.Here;
        QName annotation = ParseTypeName();
        bool nillable = kind == NodeKind.Element && _lexer.TryTake("?");
        SchemaType? type = state.Context.FindSchemaType(annotation);
        return type is not null || !_lexer.Sees(")")
            ? new NodeType(kind, names, type, nillable)
            : throw ErrorCode.XPST0008.Error($"There is no schema type named {annotation}", location);
    }

    private NameTest[] ParseNameTests(NodeKind kind)
    {
        List<NameTest> names = [];
        do
        {
            names.Add(state.ParseNameTest(kind == NodeKind.Element));
        }
        while (_lexer.TryTake("|"));
        return [.. names];
    }

    private NodeType ParseDocumentType()
    {
        if (_lexer.Sees(")"))
            return NodeType.Of(NodeKind.Document);
        NodeType element = _lexer.Sees("element", "(") || _lexer.Sees("schema-element", "(")
            ? (NodeType)ParseItemType()
            : new NodeType(NodeKind.Element, ParseNameTests(NodeKind.Element));
        return new NodeType(NodeKind.Document, documentElement: element);
    }

    private NodeType ParseDeclaredType(NodeKind kind, Token keyword)
    {
        QName name = state.ParseName(kind == NodeKind.Element ? state.Context.CastingNamespaces.DefaultNamespace : "");
        if (state.Context.ImportedSchema?.FindDeclaration(kind, name) is { } declared)
            return declared;
        _lexer.Expect(")");
        throw ErrorCode.XPST0008.Error($"No imported schema declares {name}", _lexer.LocationOf(keyword.Start));
    }
}
