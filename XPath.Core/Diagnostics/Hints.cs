namespace XPath.Core.Diagnostics;

/// <summary>A kind of mistake for which <see cref="Hints"/> may know what to write instead.</summary>
internal enum Mistake
{
    UnknownFunction,
    UnknownInstruction,
    UnknownPattern,
    UndeclaredPrefix,
    UnquotedWord,
    UnquotedText,
    MapInDocument,
    NameInArray,
    EntryIsNoMap,
    ContentAtEnd,
    AfterVariable,
    OutOfScope,
    Assignment,
    UncalledFunction,
    SlashForDivision,
    BarsForOr,
    UnbracketedPicture,

    /// <summary>Any error that has no other hint. The word is its code and description, with * for any text.</summary>
    Described,
}

/// <summary>What to write instead, by the kind of mistake and, where that matters, the word that was written.</summary>
internal static class Hints
{
    private const string Divide = "To divide, write div";
    private const string Either = "|| joins strings. For either condition, write or";
    private const string Quote = "A name without quotes selects elements. Write a string in quotes, as in 'id'";
    private const string Compute = "To compute the name, put the expression in braces";
    private const string WithParam = "To give a value, write xsl:with-param";
    private const string AsJson = "For JSON, use --input-format json or SourceFormat.Json";

    /// <summary>The functions of earlier drafts of 4.0, by their conventional prefixes, with those of today.</summary>
    public static readonly (string Earlier, string Today)[] Functions =
    [
        ("map:pairs", "map:entries"), ("map:pair", "map:entry"), ("map:of-pairs", "map:merge"),
        ("map:values", "map:items"), ("map:keys-where", "map:filter"), ("array:values", "array:items"),
        ("array:exists", "array:empty"), ("array:partition", "fn:partition"), ("fn:all", "fn:every"),
        ("fn:intersperse", "fn:insert-separator"), ("fn:sequence-join", "fn:insert-separator"),
        ("fn:iterate-while", "fn:while-do"), ("fn:elements-to-maps", "fn:element-to-map"), ("fn:log", "fn:message"),
        ("fn:items-before", "fn:take-while"), ("fn:jnode-content", "fn:jvalue"), ("fn:jnode-selector", "fn:jkey"),
        ("fn:jnode-position", "fn:jposition"),
    ];

    private static readonly (Mistake Kind, string? Word, string Hint)[] Table =
    [
        .. Functions.Select(it => (Mistake.UnknownFunction, it.Earlier, $"It was in an earlier draft. See {it.Today}")),
        .. Namespaces.Conventional.Bindings.ToArray().Select(it =>
            (Mistake.UndeclaredPrefix, it.Prefix, $"Its usual declaration is xmlns:{it.Prefix}=\"{it.Uri}\"")),
        .. "use-first use-last use-any combine reject".Split(' ').Select(word =>
            (Mistake.UnquotedWord, word, $"For the string, write \"'{word}'\" with both pairs of quotes")),
        (Mistake.UnknownInstruction, "record", "It was in an earlier draft. Use xsl:map, as in select=\"{ 'id': 1 }\""),
        (Mistake.UnknownInstruction, "match", "It was in an earlier draft. Use xsl:template"),
        (Mistake.UnknownPattern, "record", "It was in an earlier draft. Match a map by its keys, as in { 'id', * }"),
        (Mistake.UnknownPattern, "type", "It was in an earlier draft. Write ~ before the type, as in ~xs:integer"),
        (Mistake.MapInDocument, null, "For a result in JSON, add <xsl:output method=\"json\"/>"),
        (Mistake.NameInArray, null, "To look into each member, put ?* before the key"),
        (Mistake.EntryIsNoMap, null, "A rule for an entry gives xsl:map-entry, or nothing to drop it"),
        (Mistake.ContentAtEnd, null, "To read the whole element, give the rule capture=\"yes\""),
        (Mistake.AfterVariable, "-", "A name can have a hyphen. To subtract, put a space before the minus sign"),
        (Mistake.AfterVariable, ".", "A name can have a dot. For an entry of a map write $m?key, for a child $e/name"),
        (Mistake.OutOfScope, null, "A local variable is known only after its declaration and within its parent. To "
            + "choose a value, put xsl:choose inside xsl:variable"),
        (Mistake.Assignment, null, "It does not change the outer one. For a running total, use sum or xsl:iterate"),
        (Mistake.UncalledFunction, "true", "For the boolean, write true()"),
        (Mistake.UncalledFunction, "false", "For the boolean, write false()"),
        (Mistake.UncalledFunction, "null", "The null of JSON is the empty sequence. Test for it with empty(...)"),
        (Mistake.UncalledFunction, "last", "For the number of items, write last()"),
        (Mistake.SlashForDivision, null, Divide),
        (Mistake.BarsForOr, null, Either),
        (Mistake.UnbracketedPicture, null, "Each part stands in brackets, as in [Y0001]-[M01]-[D01] [H01]:[m01]"),

        // What other languages have
        (Mistake.UnknownInstruction, "else", "Use xsl:choose, with xsl:when and xsl:otherwise"),
        (Mistake.UnknownInstruction, "for", "Use xsl:for-each, as in select=\"1 to 10\""),
        (Mistake.UnknownInstruction, "while", "Use xsl:iterate, with xsl:break"),
        (Mistake.UnknownInstruction, "return", "Use xsl:sequence"),
        (Mistake.UnknownFunction, "fn:length", "See string-length, count and array:size"),
        (Mistake.UnknownFunction, "fn:size", "See count, array:size and map:size"),
        (Mistake.UnknownFunction, "fn:trim", "See normalize-space"),
        (Mistake.UnknownFunction, "fn:split", "See tokenize"),
        (Mistake.UnknownFunction, "fn:join", "See string-join"),
        (Mistake.UnknownFunction, "fn:now", "See current-dateTime"),
        (Mistake.Described, "XPST0003: *found '=' in *==*", "To compare, write a single ="),
        (Mistake.Described, "XPST0003: *found '=' in *||*", Either),
        (Mistake.Described, "XPST0003: *'&' cannot stand*", "For both conditions, write and"),
        (Mistake.Described, "XPST0003: *'%' cannot stand*", "For the remainder, write mod"),
        (Mistake.Described, "XPST0003: Expected an expression, but found '!'*", "To negate, write not(...)"),
        (Mistake.Described, "XPST0003: The character U+201*", "Write a string in straight quotes, ' or \""),
        (Mistake.Described, "XPST0003: Expected 'else'*", "For no value in the other case, write else ()"),
        (Mistake.Described, "XPTY0004: A path cannot go on from the xs:double*", Divide),
        (Mistake.Described, "XPTY0004: A path cannot go on from the xs:decimal*", Divide),
        (Mistake.Described, "FOAY0001: There is no member 0 *", "Members are counted from 1"),

        // Braces and quotes
        (Mistake.UnquotedText, null, "For a string, write select=\"'...'\" with both pairs of quotes"),
        (Mistake.Described, "XPST0003: Expected '}', but found ':'*", "In a value template, write a brace as {{ or }}"),
        (Mistake.Described, "XPTY0004: An entry without a ':'*", "Within an expression, write no braces around a part"),
        (Mistake.Described, "XPTY0004: * key of *map*, but found the empty sequence", Quote),
        (Mistake.Described, "XTDE08*: \"$* is not a valid name", Compute),
        (Mistake.Described, "XTDE08*: \"@* is not a valid name", Compute),
        (Mistake.Described, "XTSE0020: \"/* is not a valid name", "A pattern goes in the attribute match"),

        // Order and context
        (Mistake.Described, "XTSE0010: xsl:param cannot stand here in xsl:call-template", WithParam),
        (Mistake.Described, "XTSE0010: xsl:param cannot stand here in xsl:apply-templates", WithParam),
        (Mistake.Described, "XTSE0010: xsl:param cannot stand here in xsl:template", "Parameters come first"),
        (Mistake.Described, "XTSE0010: xsl:sort cannot stand here in xsl:for-each*", "Sort keys come first"),
        (Mistake.Described, "XTSE0010: xsl:when cannot *", "It belongs in xsl:choose, before any xsl:otherwise"),
        (Mistake.Described, "XTDE0410: *", "Make the attributes first"),
        (Mistake.Described, "XTDE1061: *", "There is one only within xsl:for-each-group, and not in a function"),
        (Mistake.Described, "XPDY0002: The context value is absent here",
            "A function has none, nor has a run without an input. Start the path from a parameter"),
        (Mistake.Described, "XPTY0004: A path cannot go on from the xs:*",
            "In a loop over atomic values, start the path from a variable that is declared before the loop"),
        (Mistake.Described, "XPTY0004: Expected *? for the argument *, but found a sequence of *",
            "Choose one with (...)[1], or call the function for each, as in items ! f(.)"),
        (Mistake.Described, "XPTY0004: Expected xs:date* for the argument *, but found the xs:string *",
            "Convert it with xs:date(...) or xs:dateTime(...)"),

        // JSON
        (Mistake.Described, "XTSE0340: *found '?'*", "Match an entry by its key, as in { 'id' }"),
        (Mistake.Described, "XTSE0340: Expected the end of the pattern, but found '|'*",
            "Only patterns for nodes make a union. Write a rule for each"),
        (Mistake.Described, "FOTY0013: * of fn:parse-json(), but found a map", "JSON input is parsed already"),
        (Mistake.Described, "FOTY0013: *, but found a map", "For an entry write $m?key, and for JSON text serialize()"),
        (Mistake.Described, "NotWellFormed: *outermost element, but found \"{*", AsJson),
        (Mistake.Described, "NotWellFormed: *outermost element, but found \"[*", AsJson),
        (Mistake.Described, "FODC0002: *outermost element, but found \"{*", "To read JSON, use json-doc"),
    ];

    /// <summary>Null if the table has nothing for the word.</summary>
    public static string? For(Mistake kind, string? word = null) =>
        Array.Find(Table, row => row.Kind == kind && row.Word == word).Hint;

    /// <summary>The hint of the first row that fits an error by its code and description, or null.</summary>
    public static string? For(ProcessingException error)
    {
        string text = $"{error.Name.DisplayCode}: {error.Description}";
        return Array.Find(Table, row => row.Kind == Mistake.Described && Fits(text, row.Word!.Split('*'))).Hint;
    }

    /// <summary>Gives an error the hint for a mistake if there is one, in place of a guess at its spelling.</summary>
    public static ProcessingException Advising(this ProcessingException error, Mistake kind, string? word = null)
    {
        error.Hint = For(kind, word) ?? error.Hint;
        return error;
    }

    /// <summary>Whether a text is some pieces in order, with any text between them.</summary>
    private static bool Fits(ReadOnlySpan<char> text, string[] pieces)
    {
        if (!text.StartsWith(pieces[0]) || !text.EndsWith(pieces[^1]))
            return false;
        foreach (string piece in pieces)
        {
            if (text.IndexOf(piece) is not (>= 0 and int start))
                return false;
            text = text[(start + piece.Length)..];
        }
        return true;
    }
}
