using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using static XPath.Core.Functions.Library.CommonParameters;

namespace XPath.Core.Functions.Strings;

/// <summary>The functions that look for a substring (F&amp;O 4.0 §5.5).</summary>
internal static class SubstringFunctions
{
    private const string Parameters = $"($value as xs:string?, $substring as xs:string?, {CollationParameter})";

    public static void Declare(FunctionLibrary library)
    {
        library.AddBoolean($"fn:contains{Parameters} as xs:boolean", call => Find(call, call.Text(0), out _) >= 0);
        library.AddBoolean($"fn:starts-with{Parameters} as xs:boolean", call =>
            call.Collation(2).StartsWith(call.Text(0), call.Text(1)));
        library.AddBoolean($"fn:ends-with{Parameters} as xs:boolean", call =>
            call.Collation(2).EndsWith(call.Text(0), call.Text(1)));
        library.AddText($"fn:substring-before{Parameters} as xs:string", call =>
        {
            ReadOnlySpan<char> value = call.Text(0);
            return value[..Math.Max(Find(call, value, out _), 0)];
        });
        library.AddText($"fn:substring-after{Parameters} as xs:string", call =>
        {
            ReadOnlySpan<char> value = call.Text(0);
            return Find(call, value, out int length) is >= 0 and var index ? value[(index + length)..] : [];
        });
    }

    private static int Find(Call call, ReadOnlySpan<char> value, out int length) =>
        call.Collation(2).IndexOf(value, call.Text(1), out length);
}
