using TestRunner;
using TestRunner.Catalogs;

namespace Tests.Runner;

public class JudgingTests
{
    [Theory]
    [InlineData("<assert>$result = 2</assert>", "1 + 1", "3")]
    [InlineData("<assert-true/>", "true()", "1")]
    [InlineData("<assert-false/>", "false()", "()")]
    [InlineData("<assert-empty/>", "()", "''")]
    [InlineData("<assert-count>2</assert-count>", "1, 2", "[1, 2]")]
    [InlineData("<assert-type>xs:integer+</assert-type>", "1, 2", "1, 2.5")]
    [InlineData("<assert-eq>2</assert-eq>", "2e0", "'2'")]
    [InlineData("<assert-eq>2</assert-eq>", "2", "2, 2")]
    [InlineData("<assert-eq>2</assert-eq>", "xs:untypedAtomic('2.0')", "[2]")]
    [InlineData("<assert-deep-eq>1, [2]</assert-deep-eq>", "1, [2]", "1, 2")]
    [InlineData("<assert-permutation>1, 1, 2</assert-permutation>", "1, 2, 1", "1, 2, 2")]
    [InlineData("<assert-string-value>a 1</assert-string-value>", "'a', 1", "'a  1'")]
    [InlineData("<assert-string-value normalize-space='true'> a 1</assert-string-value>", "'a  1'", "'a1'")]
    [InlineData("<serialization-matches flags='i'>^A&amp;amp;$</serialization-matches>", "'a&'", "'a'")]
    [InlineData("<assert-serialization-error code='SENR0001'/>", "abs#1", "1")]
    [InlineData("<error code='FOAR0001'/>", "1 div 0", "1")]
    [InlineData("<error code='*'/>", "1 +", "1")]
    [InlineData("<error code='Q{urn:x}e'/>", "error(#Q{urn:x}e)", "()")]
    [InlineData("<all-of><assert-count>1</assert-count><assert-eq>1</assert-eq></all-of>", "1", "2")]
    [InlineData("<any-of><assert-eq>1</assert-eq><assert-eq>2</assert-eq></any-of>", "2", "3")]
    [InlineData("<not><assert-eq>1</assert-eq></not>", "2", "1")]
    [InlineData("<not><assert-eq>1</assert-eq></not>", "2", "1 div 0")]
    [InlineData("<not><assert>$result + 1 = 2</assert></not>", "2", "'not a number'")]
    [InlineData("<not><any-of><assert-eq>1</assert-eq><assert-eq>2</assert-eq></any-of></not>", "3", "2")]
    public void AnAssertionTellsRightFromWrong(string assertion, string right, string wrong)
    {
        Assert.Equal(Verdict.Pass, Judge(right, assertion));
        Assert.Equal(Status.Fail, Judge(wrong, assertion).Status);
    }

    [Theory]
    [InlineData("<a y='2' x='1'></a>", "<a x='1' y='2'/>", "", true)]
    [InlineData("<a>x</a>", "<a>x </a>", "", false)]
    [InlineData("<a><!--c--></a>", "<a/>", "", false)]
    [InlineData("<a xmlns:p='u'/>", "<a/>", "", false)]
    [InlineData("<p:a xmlns:p='u'/>", "<a xmlns='u'/>", "", false)]
    [InlineData("<p:a xmlns:p='u'/>", "<a xmlns='u'/>", "ignore-prefixes='true'", true)]
    [InlineData("<p:a xmlns:p='u'/>", "<a xmlns='v'/>", "ignore-prefixes='true'", false)]
    public void XmlIsComparedCanonically(string actual, string expected, string option, bool passes) => Assert.Equal(
        passes ? Status.Pass : Status.Fail,
        Judge($"parse-xml(\"{actual}\")", $"<assert-xml {option}><![CDATA[{expected}]]></assert-xml>").Status);

    [Theory]
    [InlineData("<error code='XPTY0004'/>", "WrongError")]
    [InlineData("<error code='Q{urn:x}FOAR0001'/>", "WrongError")]
    [InlineData("<any-of><assert-true/><error code='XPTY0004'/></any-of>", "WrongError")]
    [InlineData("<assert-empty/>", "Fail")]
    [InlineData("<assert-anything/>", "Fail")]
    [InlineData("<not><assert-anything/></not>", "Fail")]
    [InlineData("<any-of><error code='*'/><assert-anything/></any-of>", "Fail")]
    [InlineData("<all-of/>", "Fail")]
    [InlineData("", "Fail")]
    public void AnErrorPassesOnlyWhereItIsExpected(string assertion, string status) =>
        Assert.Equal(status, Judge("1 div 0", assertion).Status.ToString());

    [Theory]
    [InlineData("type='spec' value='XP20+ XQ10+'", "Pass")]
    [InlineData("type='spec' value='XP40'", "Pass")]
    [InlineData("type='spec' value='XP31 XQ40+'", "Skip")]
    [InlineData("type='feature' value='staticTyping'", "Skip")]
    [InlineData("type='feature' value='serialization' satisfied='false'", "Skip")]
    [InlineData("type='feature' value='schemaImport'", "Pass")]
    [InlineData("type='feature' value='unheard-of'", "Pass")]
    public void DependenciesDecideWhetherACaseApplies(string dependency, string status) =>
        Assert.Equal(status, Judge("true()", "<assert-true/>", $"<dependency {dependency}/>").Status.ToString());

    [Theory]
    [InlineData("<source role='.' file='shared.xml'/>", "exists(/shared)")]
    [InlineData("<source role='$d' file='shared.xml'/>", "exists($d/shared)")]
    [InlineData("<source role='.' uri='urn:d' file='shared.xml'/>", "doc('urn:d') is .")]
    [InlineData("<resource uri='urn:t' file='shared.xml'/>", "unparsed-text('urn:t') = '<shared/>'")]
    [InlineData("<param name='n' select='1 + 1'/><context-item select='3'/>", "$n + . = 5")]
    [InlineData("<namespace prefix='p' uri='urn:p'/>", "#p:a = #Q{urn:p}a")]
    [InlineData("<static-base-uri uri='urn:base'/>", "static-base-uri() = 'urn:base'")]
    [InlineData("<static-base-uri uri='#UNDEFINED'/>", "empty(static-base-uri())")]
    [InlineData("<collection uri=''><query>1 to 3</query></collection>", "count(collection()) = 3")]
    [InlineData("<decimal-format decimal-separator='!'/>", "format-number(1.5, '0!0') = '1!5'")]
    public void TheEnvironmentIsSetUp(string environment, string test) =>
        Assert.Equal(Verdict.Pass, Judge(test, "<assert-true/>", $"<environment>{environment}</environment>"));

    [Theory]
    [InlineData("<environment ref='missing'/>")]
    [InlineData("<environment><source role='.' file='missing.xml'/></environment>")]
    [InlineData("<environment><unheard-of/></environment>")]
    public void AnEnvironmentThatCannotBeSetUpIsNoExpectedError(string environment) =>
        Assert.Equal(Status.Fail, Judge("error()", "<error code='*'/>", environment).Status);

    private static Verdict Judge(string test, string assertion, string before = "")
    {
        using var suite = new TestSuite(("set", TestSuite.Case("case", test, assertion, before)));
        var catalog = new Catalog(suite.Catalog);
        return catalog.CasesOf("set").Single().Run(catalog.Format);
    }
}
