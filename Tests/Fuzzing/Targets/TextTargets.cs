using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using XPath.Core;

namespace Tests.Fuzzing.Targets;

/// <summary>The parsers that functions call. The queries have the parts of an input as $a, $b, $c and $d.</summary>
internal static class TextTargets
{
    private static readonly XPathQuery Regex = XPathQuery.Compile("""
        let $parts := analyze-string($c, $a, $b)
        return (matches($c, $a, $b) = exists($parts/*:match) and string($parts) = $c,
            tokenize($c, $a, $b), replace($c, $a, $d, $b), replace($c, $a, fn($match, $groups) { $groups?*[1] }, $b))
        """);

    private static readonly XPathQuery Json = XPathQuery.Compile("""
        let $options := {
            'liberal': contains($b, 'l'), 'escape': contains($b, 'e'),
            'duplicates': if (contains($b, 'r')) then 'reject' else 'use-first'
        }
        let $format := (('decimal'[contains($b, 'd')], 'adaptive'[contains($b, 'a')], 'double'))[1]
        let $value := parse-json($a, { $options, 'number-format': $format })
        let $text := serialize($value, { 'method': 'json', 'allow-duplicate-names': true() })
        return (matches($b, 'a|e') or deep-equal($value, parse-json($text, { 'number-format': $format })),
            xml-to-json(json-to-xml($a, $options), { 'indent': contains($b, 'i') }))
        """);

    private static readonly XPathQuery Csv = XPathQuery.Compile("""
        let $marks := characters($b)
        let $options := {
            'separator': $marks[1] otherwise ',', 'quote-character': $marks[2] otherwise '"',
            'comment-marker': $marks[3], 'trim-whitespace': contains($c, 'w')
        }
        let $more := {
            $options, 'header': if (contains($c, 'n')) then characters($c) else contains($c, 'h'),
            'trim-rows': contains($c, 'r'), 'select-columns': tokenize($d) ! xs:integer(.)
        }
        let $table := parse-csv($a, $more)
        return (csv-to-arrays($a, $options), csv-to-xml($a, $more),
            $table?get(1, 2), $table?columns[.] ! $table?get(2, .))
        """);

    private static readonly Dictionary<string, XPathQuery> Formatters = new()
    {
        ["number"] = XPathQuery.Compile("""
            (0, -0e0, 7, -1234.5678, 0.00042, 1e300, 5e-324, xs:float(0.1), 999.9995, 1e0 div 0, number('x'), (),
                123456789012345678901234567890.5, xs:decimal($c[.]), xs:double($c[.])) ! format-number(., $b)
            """),
        ["integer"] = XPathQuery.Compile("""
            (0, 1, -12, 27, 4999, 1000001, 9223372036854775807, -9223372036854775808, 123456789012345678901234567890,
                xs:integer($c[.])) ! format-integer(., $b, $d[.])
            """),
        ["date"] = XPathQuery.Compile("""
            let $at := xs:dateTime($c[.] otherwise '2024-02-29T00:07:09.012345-09:30')
            let $($language, $calendar, $place) := tokenize($d)
            return (format-dateTime($at, $b, $language, $calendar, $place),
                format-dateTime(xs:dateTime('-0044-12-31T23:59:59'), $b, $language, $calendar, $place),
                if (not(matches($b, '\[[HhmsfP]'))) { format-date(xs:date($at), $b) },
                if (not(matches($b, '\[\s*[YMDdFWwE]'))) { format-time(xs:time($at), $b) })
            """),
    };

    private static readonly XPathQuery Grammar = XPathQuery.Compile("""
        let $grammar := invisible-xml()($a)/ixml
        return (($b, $c) ! serialize(invisible-xml($a)(.)),
            $grammar ! invisible-xml(., { 'fail-on-error': true() })($b))
        """);

    /// <summary>The parts are a regular expression, flags, a text and a replacement.</summary>
    public static void Search(Input input) =>
        Disagreement.Check("matches and analyze-string differ", "true", Evaluate(Regex, input)[0].ToString());

    /// <summary>The parts are the text, and letters that stand for options.</summary>
    public static void ReadJson(Input input)
    {
        byte[] bytes = Input.Bytes(input[0]);
        bool isAccepted = ReadAsSource(input[0], SourceFormat.Json) is not null;

        // JsonDocument takes only UTF-8, and does not look for faults in it.
        if (Utf8.IsValid(bytes) && !bytes.Contains((byte)0) && !bytes.StartsWith(Encoding.UTF8.Preamble))
        {
            var deep = new JsonDocumentOptions { MaxDepth = 10_000 };
            bool isValid = Record.Exception(() => JsonDocument.Parse(bytes, deep).Dispose()) is null;
            Disagreement.Check($"JsonDocument {(isValid ? "accepts" : "refuses")}", $"{isValid}", $"{isAccepted}");
        }
        Disagreement.Check("the value does not survive serializing", "true", Evaluate(Json, input)[0].ToString());
    }

    /// <summary>The parts are the text, the marks, letters that stand for options, and the columns to select.</summary>
    public static void ReadCsv(Input input)
    {
        ReadAsSource(input[0], SourceFormat.Csv);
        Evaluate(Csv, input);
    }

    /// <summary>The parts are the kind, the picture, a value, and the language, calendar and place.</summary>
    public static void Format(Input input) =>
        Evaluate(Formatters.GetValueOrDefault(input[0]) ?? Formatters["date"], input);

    /// <summary>The parts are the grammar and two sentences.</summary>
    public static void ParseWithGrammar(Input input) => Evaluate(Grammar, input);

    /// <summary>Reads the text and then its bytes. Gives the value of the bytes, or null if they are refused.</summary>
    private static XdmValue ReadAsSource(string text, SourceFormat format)
    {
        Ignoring.Errors(() => Source.FromString(text, null, format).Parse(Input.Policy).ToString());
        return Ignoring.Errors(() => Source.FromBytes(Input.Bytes(text), null, format).Parse(Input.Policy));
    }

    private static XdmValue Evaluate(XPathQuery query, Input input)
    {
        var options = new QueryOptions { Resources = Input.Policy };
        for (int part = 0; part < 4; part++)
            options.Variables["abcd"[part..(part + 1)]] = input.Value(part);
        return query.Evaluate(null, options, input.Cancellation);
    }
}
