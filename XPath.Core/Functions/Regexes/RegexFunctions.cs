using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Sequences;
using XPath.Core.Functions.Library;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Text.Regexes;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Functions.Regexes;

/// <summary>The functions that use regular expressions (F&amp;O 4.0 §6.3).</summary>
internal static class RegexFunctions
{
    private static RecordType SegmentRecord => field ??= StandardRecords.Get("matching-segment-record");

    public static void Declare(FunctionLibrary library)
    {
        library.AddBoolean(
            """
            fn:matches($value as xs:string?, $pattern as xs:string,
                $flags as xs:string? := "" (:default-on-empty:)) as xs:boolean
            """,
            call => RegexOf(call, 1, 2).IsMatch(call.Text(0)));
        library.Add(
            """
            fn:replace($value as xs:string?, $pattern as xs:string,
                $replacement as (xs:string | fn($match as xs:untypedAtomic,
                $groups as map((xs:integer | xs:string), xs:untypedAtomic)) as item()?)? := "" (:default-on-empty:),
                $flags as xs:string? := "" (:default-on-empty:)) as xs:string
            """,
            call => new Replacement(RegexOf(call, 1, 3), call.Item(2)).ApplyTo(call.String(0)));
        library.AddFeed(
            """
            fn:tokenize($value as xs:string?, $pattern as xs:string? := (),
                $flags as xs:string? := "" (:default-on-empty:)) as xs:string*
            """,
            Tokenize);
        library.Add(
            """
            fn:analyze-string($value as xs:string?, $pattern as xs:string,
                $flags as xs:string? := "" (:default-on-empty:)) as element(fn:analyze-string-result)
            """,
            call => Typed(new StringAnalysis(RegexOf(call, 1, 2), call.String(0)).Build(), call),
            Dependencies.NewIdentity);
        library.Add(
            """
            fn:matching-segments($value as xs:string?, $pattern as xs:string,
                $flags as xs:string? := "" (:default-on-empty:)) as fn:matching-segment-record*
            """,
            call => MatchingSegments(RegexOf(call, 1, 2), call.String(0)));
        library.Add(
            "fn:regex($pattern as xs:string, $flags as xs:string? := \"\") as fn:compiled-regex-record",
            call => ToRecord(RegexOf(call, 0, 1)));
    }

    private static XPathRegex RegexOf(Call call, int pattern, int flags) =>
        Kept(call) ?? Prepare(call, call.String(pattern), pattern, flags);

    /// <summary>
    /// The expression that an earlier call found to be constant. It is good for runs with the same limits.
    /// </summary>
    private static XPathRegex? Kept(Call call) =>
        call.Site.Prepared is XPathRegex kept && kept.Limits == call.Run.Limits ? kept : null;

    private static XPathRegex Prepare(Call call, string text, int pattern, int flags)
    {
        XPathRegex regex = XPathRegex.Get(text, call.String(flags), call.Run.Limits, !call.Static.KeepsEarlierResults);
        if (call.Site.Arguments[pattern] is Constant && call.Site.Arguments[flags] is Constant)
            call.Site.Prepared = regex;
        return regex;
    }

    private static bool Tokenize(Call call, ItemSink sink)
    {
        XPathRegex? regex = Kept(call) ?? (call.OptionalString(1) is { } pattern ? Prepare(call, pattern, 1, 2) : null);
        return regex is null ? SplitAtWhitespace(call.Text(0), sink) : Split(regex, call.String(0), sink);
    }

    private static bool SplitAtWhitespace(ReadOnlySpan<char> input, ItemSink sink)
    {
        foreach (Range token in input.SplitAny(XmlCharacters.Whitespace))
        {
            if (!input[token].IsEmpty && !sink.Accept(input[token].ToString()))
                return false;
        }
        return true;
    }

    /// <summary>An empty match at either end of the input separates nothing.</summary>
    private static bool Split(XPathRegex regex, string input, ItemSink sink)
    {
        if (input.Length == 0)
            return true;
        MatchCursor match = regex.Matches(input, withGroups: false);
        int end = 0;
        while (match.MoveNext() && match.Start < input.Length)
        {
            if (match.End > 0 && !sink.Accept(input[end..match.Start]))
                return false;
            end = match.End;
        }
        return sink.Accept(input[end..]);
    }

    private static Sequence MatchingSegments(XPathRegex regex, string input)
    {
        ItemList records = ItemList.Rent();
        foreach (RegexSegment segment in regex.Analyze(input, skipsText: true))
        {
            if (segment.IsMatch)
                records.Add(SegmentRecord.Create(segment.Text, segment.Position, segment.Groups(first: 1)));
        }
        return records.Finish();
    }

    /// <summary>The result of <c>fn:regex</c>, whose methods share one compiled expression (§6.3.9).</summary>
    private static Sequence ToRecord(XPathRegex regex)
    {
        RecordType type = StandardRecords.Get("compiled-regex-record");
        return type.Create(
            regex.Pattern,
            regex.Flags,
            type.Method("matches", arguments => regex.IsMatch(arguments[0].Only.Text)),
            type.Method("tokenize", arguments =>
            {
                ItemList tokens = ItemList.Rent();
                Split(regex, arguments[0].Only.AsString, tokens);
                return tokens.Finish();
            }),
            type.Method("replace", arguments =>
                new Replacement(regex, arguments[1].Only).ApplyTo(arguments[0].Only.AsString)),
            type.Method("analyze-string", arguments => new StringAnalysis(regex, arguments[0].Only.AsString).Build()),
            type.Method("matching-segments", arguments => MatchingSegments(regex, arguments[0].Only.AsString)));
    }

    /// <summary>The result of <c>fn:analyze-string</c> is typed where its schema has been imported.</summary>
    private static Node Typed(Node result, Call call) =>
        call.Static.ImportedSchema is { } schema && schema.FindDeclaration(NodeKind.Element, result.Name!) is not null
            ? new Validation(schema).Apply(result, call.Run.Resources)
            : result;
}
