using System.Text;
using System.Text.RegularExpressions;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Transforming;

namespace Tests.Streaming.Generating;

/// <summary>One generated stylesheet, run streamed and unstreamed on a generated document.</summary>
internal sealed partial class Trial
{
    /// <summary>At this size the document comes from an earlier stage of a chain, and not from the parser.</summary>
    private const int ChainedWindowSize = 30;

    private static readonly int[] WindowSizes = [1, 3, 8, ChainedWindowSize];

    /// <summary>
    /// The order of two trees is that of their making, which may depend on streaming, so this one is made first.
    /// </summary>
    private static readonly Dictionary<QName, Sequence> Parameters =
        new() { [QName.Of("tree")] = Source.FromString("""<a n="5" k="x">3</a>""").Parse().Items };

    private static readonly Stylesheet Identity = Sheet.Compile("""<xsl:mode on-no-match="deep-copy"/>""");

    private static readonly Dictionary<string, string[]> Grammar =
        GrammarExpander.Parse(ExpressionGrammar.Rules, StylesheetGrammar.Rules);

    private readonly GrammarExpander _expander;
    private readonly string _declarations;

    public Trial(int seed)
    {
        _expander = new GrammarExpander(Grammar, seed);
        string rules = _expander.Expand("Stylesheet", _expander.Next(3, 7));
        _declarations = rules + string.Concat(
            StylesheetGrammar.Declarations.Where(each => rules.Contains(each.Key)).Select(each => each.Declaration));
    }

    /// <summary>Whether it was accepted as streamable, and gave a result.</summary>
    public bool Counts { get; private set; }

    /// <summary>
    /// A report of the first difference, or null. An error that says late that the code cannot be streamed is no wrong
    /// result, but is a difference here: all that the grammar makes can be streamed, or refused in time.
    /// </summary>
    public string Run()
    {
        Stylesheet streamed;
        try
        {
            streamed = Compile(streams: true);
        }
        catch (CompilationException)
        {
            return null;
        }

        string xml = _expander.Expand("Document", _expander.Next(3, 6));
        (string expected, string failure) = Outcome(Compile(streams: false), xml, int.MaxValue);
        Counts = failure is null;
        foreach (int size in WindowSizes)
        {
            (string actual, string error) = Outcome(streamed, xml, size);
            if (actual != expected)
                return $"{_declarations}\n{xml}\nunstreamed: {expected}{failure}\nwindows of {size}: {actual}{error}";
        }
        return null;
    }

    /// <summary>The result or else an error. Which of several errors comes first is not fixed.</summary>
    private static (string Result, string Error) Outcome(Stylesheet stylesheet, string xml, int windowSize)
    {
        using var output = new MemoryStream();
        var invocation = new Invocation
        {
            Source = Source.FromString(xml),
            WindowSize = windowSize,
            Parameters = Parameters,
            Resources = ResourcePolicy.Default.WithResolver(_ => Source.FromString(xml)),
        };
        if (windowSize == ChainedWindowSize && StreamedInput.ModeOf(stylesheet.Package, null) is not null)
        {
            Invocation first = invocation;
            var earlier = new EarlierStage(
                null, open => Transformer.Run(Identity.Linkage, first, new Destination(null, open, keepsItems: true)));
            invocation = invocation with { Source = null, EarlierStage = earlier };
        }

        try
        {
            Transformer.Run(stylesheet.Linkage, invocation, Destination.ToStream(output));
            return (Encoding.UTF8.GetString(output.ToArray()), null);
        }
        catch (ProcessingException error)
        {
            return (null, $"{error.Code.Name} {error.Message}");
        }
        catch (Exception crash)
        {
            return ($"a crash with windows of {windowSize}", crash.ToString());
        }
    }

    [GeneratedRegex(@"\$F:([\w-]+)")]
    private static partial Regex Category();

    private Stylesheet Compile(bool streams)
    {
        string declarations = Category().Replace(_declarations, streams ? "$1" : "unclassified");
        const string More = """
            expand-text="yes" xmlns:dyn="http://exslt.org/dynamic" xmlns:fn="http://www.w3.org/2005/xpath-functions"
            """;
        string text = Sheet.Wrap(declarations.Replace("$S", streams ? "yes" : "no"));
        return XsltCompiler.Compile(Source.FromString(text.Replace("xmlns:f=", $"{More} xmlns:f=")));
    }
}
