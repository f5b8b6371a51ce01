namespace XPath.Core.Diagnostics;

/// <summary>A kind of mistake for which <see cref="Hints"/> may know what to write instead.</summary>
internal enum Mistake
{
    UnknownFunction,
    UnknownInstruction,
    UnknownPattern,
    UndeclaredPrefix,
    UnquotedWord,
    MapInDocument,
    NameInArray,
    EntryIsNoMap,
    ContentAtEnd,
}

/// <summary>What to write instead, by the kind of mistake and, where that matters, the word that was written.</summary>
internal static class Hints
{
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
    ];

    /// <summary>Null if the table has nothing for the word.</summary>
    public static string? For(Mistake kind, string? word = null) =>
        Array.Find(Table, row => row.Kind == kind && row.Word == word).Hint;

    /// <summary>Gives an error the hint for a mistake if there is one, in place of a guess at its spelling.</summary>
    public static ProcessingException Advising(this ProcessingException error, Mistake kind, string? word = null)
    {
        error.Hint = For(kind, word) ?? error.Hint;
        return error;
    }
}
