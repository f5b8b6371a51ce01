using XPath.Core;
using static Benchmarks.Bounds.Job;
using static Benchmarks.Bounds.Probe;

namespace Benchmarks.Bounds;

/// <summary>The hostile and the merely large, for each bound that docs/security.md states.</summary>
internal static class Probes
{
    private const string Backtracking = "matches(string-join(replicate('a', 60)) || '!', '^(a|aa)+$')";

    private const string Endless = """
        <xsl:function name="f:f"><xsl:param name="n"/><xsl:sequence select="1 + f:f($n)"/></xsl:function>
        <xsl:template name="t"><a><xsl:call-template name="t"/></a></xsl:template>
        <xsl:template name="try"><xsl:try><xsl:call-template name="try"/><xsl:catch/></xsl:try>a</xsl:template>
        """;

    public static Probe[] All => [.. Refusals, .. Growths, .. Latencies, .. Retentions];

    private static Probe[] Refusals =>
    [
        Refusal("deep-xml", "nesting", () => Copying(Repeat("<a>", 1_000_000))),
        Refusal("deep-json", "nesting", () => Evaluating("parse-json(r)", Text("[", 1_000_000))),
        Refusal("deep-html", "nesting", () => Evaluating("parse-html(r)", Text("&lt;span>", 100_000))),
        Refusal("entity-bomb", "entity-expansion", () => Copying(Entities(levels: 12, references: 10))),
        Refusal("html-bomb", "entity-expansion", () => Evaluating("parse-html(r)", Text("&lt;p>&lt;b x=#>", 3000))),
        Refusal("long-namespace", "entity-expansion", () => Copying($"<r xmlns='{Repeat("u", 1_000_000)}'/>")),
        Refusal("deep-entities", "entity-nesting", () => Copying(Entities(levels: 10_000, references: 1))),
        Refusal("deep-expression", "expression-nesting", () => Evaluating(Repeat("(", 100_000))),
        Refusal("deep-regex", "expression-nesting", () => Evaluating("matches('a', r)", Text("(", 100_000))),
        Refusal("endless-function", "call-depth", () => Doing("""<xsl:sequence select="f:f(1)"/>""", "<r/>", Endless)),
        Refusal("endless-template", "call-depth", () => Doing("""<xsl:call-template name="t"/>""", "<r/>", Endless)),
        Refusal("endless-try", "call-depth", () => Doing("""<xsl:call-template name="try"/>""", "<r/>", Endless)),
        Refusal("backtracking", "regex-seconds", () => Limited(Backtracking, ResourceLimit.RegexSeconds, 1)),
        Refusal("range", "items", () => Evaluating("array { 1 to 10000000000 }")),
        Refusal("sequence", "items", () => Evaluating("reverse((1 to 10000000000) ! (. + 1))")),
        Refusal("doubled-sequence", "items", () => Evaluating("fold-left(1 to 40, 1, fn($s) { $s, $s })")),
        Refusal("doubled-string", "memory-megabytes", () => Capped("fold-left(1 to 40, 'a', fn($s) { $s || $s })")),
        Refusal("map", "memory-megabytes", () => Capped("map:size(map:build(1 to 10000000000, string#1))")),
        Refusal("tree", "memory-megabytes", () => Doing("""
            <xsl:variable name="v"><xsl:for-each select="1 to 999999999"><a/></xsl:for-each></xsl:variable>
            <xsl:value-of select="count($v/a)"/>
            """) with { Policy = Capped("").Policy }),
    ];

    private static Probe[] Growths =>
    [
        Growth("attributes", 100_000, n => Copying($"<r{Repeat(" a#='1'", n)}/>")),
        Growth("namespaces", 100_000, n => Copying($"<r{Repeat(" xmlns:p#='u#'", n)}/>")),
        Growth("made-namespaces", 100_000, n => Doing(
            $$"""<r><xsl:for-each select="1 to {{n}}"><xsl:attribute name="a" namespace="u{.}"/></xsl:for-each></r>""")),
        Growth("names", 100_000, n => Copying($"<r xmlns='{Repeat("u", 1000)}'>{Repeat("<a#/>", n)}</r>")),
        Growth("references", 1_000_000, n => Copying(Text("&amp;", n))),
        Growth("text", 100_000_000, n => Copying(Text("a", n))),
        Growth("levels", 5000, n => Copying($"<r>{Repeat(Repeat("<a>", n) + Repeat("</a>", n), 20)}</r>")),

        // Both depths are beyond the host's own stack, whose pages are already there.
        Growth("recursion", 500_000, n => Limited(
            $"let $f := fn($f, $n) {{ if ($n) then 1 + $f($f, $n - 1) else 0 }} return $f($f, {n})",
            ResourceLimit.CallDepth,
            1_000_000)),

        // Multiples of the inverse of the golden ratio, and numbers whose halves cancel.
        Growth("map-keys", 200_000, n => Evaluating(
            $"map:size(map:build((1 to {n}) ! (. * 340573321 mod 4294967296 - 2147483648, . * 4294967297)))")),
        Growth("grouping-keys", 200_000, n => Doing(
            $"""<xsl:for-each-group select="1 to {n}" group-by=". * 4294967297 * 0.01">a</xsl:for-each-group>""")),
        Growth("positional-patterns", 100_000, n => new Job(
            """<xsl:template match="a[position() = current()/@k]"/>""", $"<r>{Repeat("<a k='#'/>", n)}</r>")),
        Growth("paths", 100_000, n => Evaluating("r/a ! path()", $"<r>{Repeat("<a/>", n)}</r>")),
        Growth("comparison", 100_000, n => Evaluating("r/a = r/b", $"<r>{Repeat("<a>a#</a><b>b#</b>", n)}</r>")),
    ];

    private static Probe[] Latencies =>
    [
        Latency("loop", () => Evaluating("count((1 to 10000000000) ! (. + 1))")),
        Latency("range", () => Evaluating("index-of(1 to 10000000000, 0)")),
        Latency("regex", () => Evaluating(Backtracking)),
        Latency("sort", () => Evaluating("count(sort((1 to 2000000) ! (. * 7919 mod 1000003)))")),
        Latency("xml", () => Evaluating("count(r/a)", Text("<a b='c'>d</a>", 8_000_000))),
        Latency("json", () => Evaluating(
            "(1 to 1000) ! count(parse-json(concat('[', current()/r, ., ']')))", Text("[1.5,{}],", 1_000_000))),
        Latency("html", () => Evaluating("count(parse-html(r)//*)", Text("&lt;p a=b>c", 1_000_000))),
        Latency("numbers", () => Evaluating(
            "let $n := xs:integer(r) return sum((1 to 99999) ! string-length(string($n idiv ($n idiv 7 + .) + $n)))",
            Text("7", 99_999))),
        Latency("shared-arrays", () => Evaluating("sum(fold-left(1 to 60, [1], fn($a) { [$a, $a] }))")),

        // The position keeps the rewrites from following only the first origin, which would leave nothing to cancel.
        Latency("steps", () => Evaluating(
            "count(r/a/following::a[position() > 1]/following::b)", Text("<a/>", 100_000))),
        Latency("static-expression", () => new Job(
            """<xsl:variable name="v" static="yes" select="count((1 to 10000000000) ! (. + 1))"/>""")),
    ];

    private static Probe[] Retentions =>
    [
        Retention("names", Doing(
            """<xsl:element name="{name(*)}x" namespace="{namespace-uri(*)}x"><xsl:copy-of select="*"/></xsl:element>""",
            "<p#:a# xmlns:p#='urn:#' b#='1'/>")),
        Retention("regexes", Evaluating("replace('a1', r, 'b')", "<r>a#+|[b-d]</r>")),
        Retention("expressions", Doing("""<xsl:evaluate xpath="r" context-item="."/>""", "<r>count(//n#) + #</r>")),
    ];

    private static string Text(string part, int times) => $"<r>{Repeat(part, times)}</r>";

    private static string Entities(int levels, int references) => "<!DOCTYPE r [<!ENTITY e0 'ha'>"
        + string.Concat(Enumerable.Range(1, levels).Select(i => $"<!ENTITY e{i} '{Repeat($"&e{i - 1};", references)}'>"))
        + $"]><r>&e{levels};</r>";

    private static Job Limited(string expression, ResourceLimit limit, int value) =>
        Evaluating(expression) with { Policy = ResourcePolicy.None.WithLimit(limit, value) };

    private static Job Capped(string expression) => Limited(expression, ResourceLimit.MemoryMegabytes, 100);
}
