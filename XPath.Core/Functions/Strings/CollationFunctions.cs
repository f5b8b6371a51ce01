using System.Text;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Text.Collations;
using XPath.Core.Types;
using static XPath.Core.Functions.Library.CommonParameters;

namespace XPath.Core.Functions.Strings;

/// <summary>The functions on collations (F&amp;O 4.0 §5.3).</summary>
internal static class CollationFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:collation($options as map(*)) as xs:string", call => UriFor(call.Map(0)));
        library.AddBoolean("fn:collation-available($collation as xs:string) as xs:boolean", call =>
            call.Static.FindCollation(call.String(0)) is { IsAvailable: true });

        // UTF-8 keeps the order of code points.
        library.Add($"fn:collation-key($value as xs:string, {CollationParameter}) as xs:base64Binary", call =>
            Item.Of(AtomicType.Base64Binary, Encoding.UTF8.GetBytes(call.Collation(1).KeyOf(call.Text(0)))));
        library.AddBoolean(
            $"fn:contains-token($value as xs:string*, $token as xs:string, {CollationParameter}) as xs:boolean",
            ContainsToken);
    }

    /// <summary>The values are not checked here: one that is not understood is the collation's to judge.</summary>
    private static string UriFor(MapItem options)
    {
        var uri = new StringBuilder(UcaCollation.BaseUri);
        foreach ((Item key, Sequence given) in options)
        {
            if (!key.IsStringLike)
                throw ErrorCode.XPTY0004.Error($"The name of an option of collation() must be a string, not {key}");
            Item value = Atomization.AtomizeOptional(given);
            if (value.IsAbsent)
                throw ErrorCode.XPTY0004.Error($"The option '{key.AsString}' of collation() has no value");
            uri.Append(uri.Length == UcaCollation.BaseUri.Length ? '?' : ';').Append(key.AsText).Append('=');
            uri.Append(value.IsBoolean ? (value.AsBoolean ? "yes" : "no") : value.StringValue);
        }
        return uri.ToString();
    }

    private static bool ContainsToken(Call call)
    {
        Collation collation = call.Collation(2);
        ReadOnlySpan<char> token = XmlCharacters.Trim(call.Text(1));
        foreach (Item value in token.IsEmpty ? Sequence.Empty : call.Value(0))
        {
            ReadOnlySpan<char> text = value.Text;
            foreach (Range part in text.SplitAny(XmlCharacters.Whitespace))
            {
                if (!text[part].IsEmpty && collation.AreEqual(text[part], token))
                    return true;
            }
        }
        return false;
    }
}
