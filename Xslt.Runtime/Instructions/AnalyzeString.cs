using XPath.Core.Evaluation.Sequences;
using XPath.Core.Text.Regexes;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Instructions;

/// <summary>The regular expression of <c>xsl:analyze-string</c>.</summary>
/// <param name="pattern">Gives its text, or a <c>fn:compiled-regex-record</c>.</param>
/// <param name="flags">Gives the flags that go with a text.</param>
/// <param name="isVersion4">Whether the syntax of 4.0 applies.</param>
internal sealed class RegexSource(Evaluator pattern, Evaluator? flags, bool isVersion4)
{
    private XPathRegex? _fixed;

    public XPathRegex In(in Context context)
    {
        if (_fixed is { } known && known.Limits == context.Run.Limits)
            return known;

        Item source = pattern.First(context);
        bool isRecord = source.Kind == ItemKind.Map;
        Item text = isRecord ? source.AsMap["pattern"].Only : source;
        Item letters = isRecord ? source.AsMap["flags"].Only : flags?.First(context) ?? default;
        XPathRegex regex = Compile(text.StringValue, letters.StringValue, context.Run);
        if (pattern is Constant && flags is null or Constant)
            _fixed = regex;
        return regex;
    }

    private XPathRegex Compile(string text, string letters, Run run)
    {
        try
        {
            return XPathRegex.Get(text, letters, run.Limits, isVersion4);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.FORX0001))
        {
            throw ErrorCode.XTDE1145.Error(error.Description, (flags ?? pattern).Location);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.FORX0002))
        {
            throw ErrorCode.XTDE1140.Error(error.Description, pattern.Location);
        }
    }
}

/// <summary><c>xsl:analyze-string</c> (XSLT 4.0 §17.1). It looks ahead only if <c>last()</c> may be called.</summary>
internal sealed class AnalyzeString(
    Evaluator select, RegexSource regex, Evaluator? matching, Evaluator? nonMatching, bool needsSize) : PushingEvaluator
{
    public override void Push(in Context context, OutputBuilder output)
    {
        string input = select.First(context).StringValue;
        IEnumerable<RegexSegment> segments = regex.In(context).Analyze(input, skipsText: nonMatching is null);
        List<RegexSegment>? all = needsSize ? [.. segments] : null;

        XsltScope outer = context.Xslt.WithoutRule;
        XsltScope unmatched = outer.RegexMatch is null ? outer : outer with { RegexMatch = null };
        int position = 0;
        foreach (RegexSegment segment in all ?? segments)
        {
            RunGuard.Check();
            Context focus = context.WithFocus(segment.Text, ++position, all?.Count ?? 0);
            if (segment.IsMatch)
                matching?.Push(focus.WithScope(outer with { RegexMatch = segment }), output);
            else
                nonMatching?.Push(focus.WithScope(unmatched), output);
        }
    }
}
