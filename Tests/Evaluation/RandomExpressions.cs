using CsCheck;

namespace Tests.Evaluation;

/// <summary>
/// Makes up an expression of paths, positions, lookups and counts, and a stylesheet that evaluates it for many nodes
/// in a mixed order. The document is wide enough for all that a run keeps and indexes.
/// </summary>
internal sealed class RandomExpressions(PCG random, bool isOfJson) : RandomCode(random)
{
    public static readonly string Document = "<r k='1'>" + string.Concat(Enumerable.Range(1, 44).Select(i => (i % 11) switch
    {
        0 => $"<s k='{i % 3}' n='{i}'>{string.Concat(Enumerable.Range(1, i == 22 ? 50 : 2).Select(j => Row(i + j)))}</s>",
        5 => "<!--3-->2",
        _ => Row(i),
    })) + "</r>";

    private int _variables;

    public string Declarations(string version)
    {
        string expression = Value(3).Replace("<", "&lt;", StringComparison.Ordinal);
        string all = isOfJson
            ? "{'r': array { (1 to 140) ! { 'k': . mod 5, 'n': ., "
                + "'x': if (. mod 9) then string(. mod 4) else [1, {'k': 2}] } } }//*"
            : "//node() | //@k";
        return $$"""
            <xsl:variable name="all" select="{{all}}"/>
            <xsl:variable name="some" select="reverse($all[position() mod 3 = 1])"/>
            <xsl:variable name="mixed"
              select="(1 to 20) ! (., string(.), xs:untypedAtomic(.), . * 1e0, . div 2)[position() = (1, 3, 4, 5)]"/>
            <xsl:function name="f:same"><xsl:param name="v" as="item()*"/><xsl:sequence select="$v"/></xsl:function>
            <xsl:template match="/">
              <xsl:apply-templates mode="each" select="for $i in 1 to 45 return $all[($i * 37) mod count($all) + 1]">
                <xsl:with-param name="p" select="$all[position() mod 2 = 0]"/>
              </xsl:apply-templates>
            </xsl:template>
            <xsl:template match="." mode="each" version="{{version}}">
              <xsl:param name="p"/><xsl:param name="here" select="."/><xsl:param name="i" select="position() mod 7"/>
              <xsl:try>
                <xsl:sequence select="({{expression}}) ! (if (. instance of gnode()) then path() else .)"/>
                <xsl:catch>ERROR</xsl:catch>
              </xsl:try>
              <xsl:text>|</xsl:text>
            </xsl:template>
            """;
    }

    private static string Row(int i) =>
        $"<x k='{i % 5}' n='{(i == 17 ? "none" : $"{i}.0")}'>{i % 4}{(i % 9 == 0 ? "<x k='2'><y/></x>" : "")}</x>";

    private string Key() => isOfJson
        ? Pick("k", "k", "n", "x", "jkey()")
        : Pick("@k", "@k", "@n", ".", "x/@k", "number(@n)", "string(@k)", "@*", "(@k = 1)");

    private string Wanted() => Pick(
        "$i", "$i", "string($i)", "2", "'2'", "($i, 1)", "$i * 1e0", "$i div 2", "xs:untypedAtomic($i)", "($i = 1)",
        "xs:float($i)", "$here/none",
        isOfJson ? "$here/k" : "$here/@k", isOfJson ? "current()/n" : "current()/@n");

    private string Step(int depth)
    {
        string axis = Pick(
            "", "", "descendant::", "following-sibling::", "following-sibling::",
            "preceding-sibling::", "preceding-sibling::",
            "preceding::", "following::", "ancestor::", "parent::", "ancestor-or-self::", "preceding-sibling-or-self::");
        return axis + (isOfJson ? Pick("*", "*", "x") : Pick("x", "x", "*", "s", "node()", "y")) + Predicates(depth);
    }

    private string Predicates(int depth) =>
        string.Concat(Enumerable.Range(0, Below(5) / 2).Select(_ => $"[{Predicate(depth)}]"));

    private string Predicate(int depth) => Below(12) switch
    {
        0 or 1 => Pick("1", "1", "2", "last()", "last()", "last() - 1", "$i", "$i to $i + 2"),
        2 or 3 => $"position() {Pick("<", "<=", ">", ">=", "=", "!=", "lt")} "
            + $"{Pick("3", "1", "last()", Wanted(), "(2 to $i)")}",
        4 => $"{Pick("$i", "2")} < position() and {Pick("position() <= $i + 3", Predicate(0))}",
        5 or 6 or 7 => $"{Key()} {Pick("=", "=", "=", "eq", ">")} {Wanted()}",
        8 => $"({Predicate(0)}) and {Key()} = {Wanted()}",
        9 => Pick(". is $here", "*", "not(*)", "count(*) > 1"),
        _ => depth > 1
            ? Pick("count(../*) > 5", "not(preceding-sibling::*)", $"{Key()} = preceding-sibling::*/{Key()}")
            : "*",
    };

    private string Nodes(int depth)
    {
        if (depth == 0)
            return Below(3) == 0 ? Pick("$p", "$some", "$here", "..", "../*", "$here/../*") + Predicates(0) : Step(0);
        return Below(12) switch
        {
            0 or 1 => Step(depth),
            2 or 3 => Pick(
                "..", "$here", "ancestor::*", ".", "root($here)/*", "root()/*", "../*[position() < 4]",
                "$p[position() < 5]") + $"/{Step(depth - 1)}",
            4 => $"{Step(depth - 1)}/"
                + Pick("*", "..", "*[1]", "*[last()]", "following-sibling::*", "preceding-sibling::x"),
            5 or 6 or 7 => $"({Nodes(depth - 1)})[{Predicate(depth)}]",
            8 => $"({Nodes(depth - 1)} {Pick("|", "|", "except", "intersect")} {Nodes(depth - 1)})",
            9 => $"{Pick("head", "foot", "reverse", "f:same", "tail")}({Nodes(depth - 1)})",
            10 => $"subsequence({Nodes(depth - 1)}, $i, 2)",
            _ => Nodes(0),
        };
    }

    private string Value(int depth)
    {
        string name = $"$v{_variables++}", nodes = Nodes(Below(depth));
        return Below(14) switch
        {
            0 or 1 or 2 => $"({nodes})[position() < 4 or position() = last()], count({nodes})",
            3 => $"({nodes})[{Pick("1", "last()", "2")}]",
            4 => $"{Pick("exists", "empty", "not", "count")}({nodes})",
            5 => $"count({nodes}) {Pick("=", ">", "<=")} {Below(4)}",
            6 => $"{nodes}/{Key()} {Pick("=", "=", "!=", ">")} {Pick(Wanted(), Key())}",
            7 => $"{Pick("some", "every")} {name} in {nodes} satisfies {name}/{Key()} {Pick("=", "eq")} {Wanted()}",
            8 => $"count(for {name} in {nodes} return if ({name}/{Key()} = {Wanted()}) then {name} else ())",
            9 => $"let {name} := {nodes} return if ({name}) then ({name}[1], {name}[$i], {name}[{Predicate(0)}][1]) else 0",
            10 => $"index-of({Pick("$mixed", $"$p/{Key()}", "$some")}, ({Wanted()})[1])",
            11 => $"{Pick("$mixed", "$some", $"$p/{Key()}")} = {Pick(Wanted(), Key())}, $mixed[. = {Wanted()}]",
            12 => $"count(({nodes}) ! (if ({Key()} = {Wanted()}) then . else ()))",
            _ => $"for {name} in 1 to 3 return ({nodes})[{Key()} = {name}][1]",
        };
    }
}
