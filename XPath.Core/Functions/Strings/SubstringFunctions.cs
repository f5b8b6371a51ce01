using System.Runtime.CompilerServices;
using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Text.Collations;
using static XPath.Core.Functions.Library.CommonParameters;
using CallSite = XPath.Core.Evaluation.Calls.CallSite;

namespace XPath.Core.Functions.Strings;

/// <summary>The functions that look for a substring (F&amp;O 4.0 §5.5).</summary>
internal static class SubstringFunctions
{
    private const string Parameters = $"($value as xs:string?, $substring as xs:string?, {CollationParameter})";

    public static void Declare(FunctionLibrary library)
    {
        library.AddEvaluator($"fn:contains{Parameters} as xs:boolean", site => new Contains(new(site)));
        library.AddBoolean($"fn:starts-with{Parameters} as xs:boolean", call =>
            call.Collation(2).StartsWith(call.Text(0), call.Text(1)));
        library.AddBoolean($"fn:ends-with{Parameters} as xs:boolean", call =>
            call.Collation(2).EndsWith(call.Text(0), call.Text(1)));
        library.AddEvaluator(
            $"fn:substring-before{Parameters} as xs:string", site => new Side(site, new(site), isBefore: true));
        library.AddEvaluator(
            $"fn:substring-after{Parameters} as xs:string", site => new Side(site, new(site), isBefore: false));
    }

    /// <summary>Finds the second argument in the first. XSLT 1.0 takes its strings apart with little else.</summary>
    private readonly struct Search(CallSite site)
    {
        private readonly InlinedText _value = site.Texts[0];
        private readonly InlinedText _part = site.Texts[1];

        /// <summary>The first argument, and where the match starts and ends in it. Both are -1 if there is none.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<char> In(in Context context, out int start, out int end)
        {
            ReadOnlySpan<char> value = _value.Text(context), part = _part.Text(context);
            int length = part.Length;
            (start, length) = site.Collation is CodepointCollation
                ? (CodepointCollation.IndexOf(value, part), length)
                : ByCollation(context, value, part);
            end = start < 0 ? -1 : start + length;
            return value;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private (int Start, int Length) ByCollation(in Context context, ReadOnlySpan<char> value, ReadOnlySpan<char> part)
        {
            try
            {
                return (new Call(in context, site).Collation(2).IndexOf(value, part, out int length), length);
            }
            catch (ProcessingException error) when (error.Locate(site.Location))
            {
                throw;
            }
        }
    }

    private sealed class Contains(Search search) : BooleanEvaluator
    {
        public override bool Test(in Context context)
        {
            search.In(context, out int start, out _);
            return start >= 0;
        }
    }

    private sealed class Side(CallSite site, Search search, bool isBefore) : TextFunction(site)
    {
        public override Sequence Evaluate(in Context context) => ToItem(Text(context), context);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public override ReadOnlySpan<char> Text(in Context context)
        {
            ReadOnlySpan<char> value = search.In(context, out int start, out int end);
            return start < 0 ? [] : isBefore ? value[..start] : value[end..];
        }
    }
}
