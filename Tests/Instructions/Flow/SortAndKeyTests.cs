namespace Tests.Instructions.Flow;

public class SortAndKeyTests
{
    private const string LocalNoon = "key('k', adjust-time-to-timezone(xs:time('12:00:00')))";
    private const string Items = "<l><g><i n='a' k='1'/><i n='b' k='2'/></g><g><i n='c' k='1'/></g></l>";

    [Theory]
    [InlineData("'b2', 'a1', 'b1', 'a2'", "select='substring(., 1, 1)' order='descending'", "b2 b1 a1 a2")]
    [InlineData("'10', 'x', '9'", "data-type='number'", "x 9 10")]
    [InlineData("10, 9", "data-type='text'", "10 9")]
    [InlineData("3, 1, 0, 2", "select='1 to .'", "0 1 2 3")]
    [InlineData("char(0x10000), char(0xFFFD)", "", "\uFFFD \U00010000")]
    public void Sorts(string items, string attributes, string expected) =>
        Assert.Equal(expected, Sheet.Body(Sort(items, attributes)));

    [Theory]
    [InlineData("3.0", "0.1 0.1000000000000000001")]
    [InlineData("4.0", "0.1000000000000000001 0.1")]
    public void SortsADecimalAndADoubleAsItsVersionSays(string version, string expected) =>
        Assert.Equal(expected, Sheet.Body(Sort("0.1e0, 0.1000000000000000001", ""), version: version));

    [Theory]
    [InlineData("1, 'a'", "", "4.0", "XTDE1030")]
    [InlineData("1, 2", "select='., .'", "3.0", "XTTE1020")]
    [InlineData("'a'", "collation='urn:none'", "4.0", "XTDE1035")]
    public void RefusesKeysThatCannotBeSorted(string items, string attributes, string version, string code) =>
        Assert.Equal(code, Sheet.Error(() => Sheet.Body(Sort(items, attributes), version: version)));

    [Theory]
    [InlineData("use='@k'", "key('k', ('2', '1'))", "4.0", "a b c")]
    [InlineData("use='@k'", "key('k', '1', //g[2])", "4.0", "c")]
    [InlineData("use='@k'", "map-for-key('k', ())?'1'", "4.0", "a c")]
    [InlineData("use='@k'", "key('k', 1)", "4.0", "")]
    [InlineData("use='@k'", "key('k', 1)", "1.0", "a c")]
    [InlineData("use='@k, @n' composite='yes'", "key('k', ('1', 'c'))", "4.0", "c")]
    [InlineData("use='@k div 10'", "key('k', 0.1)", "3.0", "a c")]
    [InlineData("use='@k div 10'", "key('k', 0.1)", "4.0", "")]
    [InlineData("use='number(@n)'", "key('k', number('x'))", "3.0", "")]
    [InlineData("use='number(@n)'", "key('k', number('x'))", "4.0", "a b c")]
    [InlineData("use=\"xs:time('12:00:00')\"", LocalNoon, "3.0", "a b c")]
    [InlineData("use=\"xs:time('12:00:00')\"", LocalNoon, "4.0", "")]
    public void FindsNodesByKey(string attributes, string lookup, string version, string expected) =>
        Assert.Equal(expected, Find(attributes, lookup, version));

    [Theory]
    [InlineData("use='@k'", "key('other', 1)", "XTDE1260")]
    [InlineData("use='@k' composite='yes'", "map-for-key('k')?*", "XTDE1262")]
    [InlineData("use='@k'", "key('k', '1', copy-of(l))", "XTDE1270")]
    [InlineData("use=\"key('k', @k)\"", "key('k', '1')", "XTDE0640")]
    public void RefusesALookupThatCannotBeMade(string attributes, string lookup, string code) =>
        Assert.Equal(code, Sheet.Error(() => Find(attributes, lookup, "4.0")));

    private static string Sort(string items, string attributes) =>
        $"""<xsl:perform-sort select="{items}"><xsl:sort {attributes}/></xsl:perform-sort>""";

    private static string Find(string attributes, string lookup, string version) => Sheet.Run(
        $"""
        <xsl:key name="k" match="i" {attributes}/>
        <xsl:template match="/"><xsl:sequence select="{lookup} ! string(@n)"/></xsl:template>
        """,
        Items,
        version);
}
