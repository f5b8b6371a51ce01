using CsCheck;

namespace Tests.Evaluation;

/// <summary>
/// Makes up a stylesheet of variables, parameters, calls, messages and errors. Each value is one integer, and a template
/// calls only those after it, so every run ends.
/// </summary>
internal sealed class RandomTemplates(PCG random) : RandomCode(random)
{
    public const string Document = "<r><x k='1'><y/></x><x k='2'/><x k='no'><y/><y/></x><x k='0'/></r>";
    private const int Templates = 4;

    private int _variables;
    private int _messages;
    private int _template;

    public string Declarations()
    {
        string all = """
            <xsl:function name="f:twice"><xsl:param name="n"/><xsl:sequence select="sum(($n, $n))"/></xsl:function>
            <xsl:function name="f:noisy">
              <xsl:param name="n"/><xsl:if test="$n = 1"><xsl:message>noise</xsl:message></xsl:if>
              <xsl:sequence select="6 idiv $n"/>
            </xsl:function>
            <xsl:template match="/"><xsl:apply-templates select="r/x[1]" mode="m0"/></xsl:template>
            """;
        for (_template = 0; _template < Templates; _template++)
        {
            all += $"""
                <xsl:template name="t{_template}" match="*" mode="m{_template}" expand-text="yes">
                  <xsl:param name="p" select="{Value([], 1)}" {Pick("", "", "as='xs:integer'")}/>
                  <xsl:param name="q" select="{Value(["$p"], 1)}"/>
                  <xsl:param name="t" select="3" tunnel="yes"/>
                  {Content(["$p", "$q", "$t"], 3)}
                </xsl:template>
                """;
        }

        return all;
    }

    private string Value(string[] scope, int depth)
    {
        if (depth == 0 || Below(5) == 0)
        {
            return scope.Length > 0 && Below(3) > 0
                ? Pick(scope)
                : Pick(
                    "0", "1", "2", "position()", "count(y)", "count(preceding-sibling::*)", "count(//y)",
                    "count(../x)");
        }

        string Next() => Value(scope, depth - 1);
        string name = $"$v{_variables++}";
        return Below(11) switch
        {
            0 => $"({Next()} + {Next()})",
            1 => $"(6 idiv {Next()})",
            2 => $"(if ({Next()} = 1) then {Next()} else {Next()})",
            3 => $"(let {name} := {Next()} return {Value([.. scope, name], depth - 1)})",
            4 => $"sum(../* ! {Next()})",
            5 => $"f:twice({Next()})",
            6 => $"f:noisy({Next()})",
            7 => "xs:integer((@k, 1)[1])",
            8 => $"count(following::*[{Next()} = count(*)])",
            9 => $"fn($a) {{ $a + {(scope.Length > 0 ? Pick(scope) : "1")} }}({Next()})",
            _ => $"sum(for {name} in 1 to 2 return {Value([.. scope, name], depth - 1)})",
        };
    }

    private string Content(string[] scope, int depth)
    {
        string content = "";
        for (int parts = 1 + Below(4); parts > 0; parts--)
        {
            if (Below(3) > 0)
            {
                content += Instruction(scope, depth);
                continue;
            }

            string name = $"v{_variables++}";
            content += Below(4) > 0
                ? $"""<xsl:variable name="{name}" select="{Value(scope, 2)}"/>"""
                : $"""<xsl:variable name="{name}-tree">{Instruction(scope, depth)}.</xsl:variable>"""
                    + $"""<xsl:variable name="{name}" select="string-length(${name}-tree)"/>""";
            scope = [.. scope, "$" + name];
        }

        return content;
    }

    private string Instruction(string[] scope, int depth)
    {
        int callee = _template + 1 + Below(2);
        return Below(depth == 0 ? 3 : callee < Templates ? 10 : 7) switch
        {
            0 or 1 => $"""<xsl:value-of select="{Value(scope, 1)}"/>,""",
            2 => Below(2) == 0 ? $"<xsl:message>m{_messages++}</xsl:message>" : "-",
            3 or 4 => $"""<xsl:if test="{Value(scope, 1)} = 1">{Content(scope, depth - 1)}</xsl:if>""",
            5 => $"""<xsl:for-each select="{Pick("y", "../x", "following::x")}">"""
                + $"""{Content(scope, depth - 1)}</xsl:for-each>""",
            6 => $"<xsl:try>{Content(scope, depth - 1)}<xsl:catch>caught{_messages++}</xsl:catch></xsl:try>",
            7 or 8 => $"""<xsl:call-template name="t{callee}">{Arguments(scope)}</xsl:call-template>""",
            _ => $"""<xsl:apply-templates select="following::*[1]" mode="m{callee}">"""
                + $"""{Arguments(scope)}</xsl:apply-templates>""",
        };
    }

    private string Arguments(string[] scope) => string.Concat("pqt".Where(_ => Below(3) > 0).Select(name =>
        $"""<xsl:with-param name="{name}" select="{Value(scope, Below(3))}" tunnel="{(name == 't' ? "yes" : "no")}"/>"""));
}
