using System.Text;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;
using XPath.Core.Text;

namespace Xslt.Runtime.Extensions;

/// <summary>EXSLT Strings. Lengths are counted in code points.</summary>
internal static class StringFunctions
{
    private const string Encoding = "$encoding as xs:string? := 'UTF-8'";

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "str:tokenize($text as xs:string?, $delimiters as xs:string? := ' \t\r\n') as element()*",
            call => Tokens(call.String(0), Characters(call.String(1))),
            Dependencies.NewIdentity);
        library.Add(
            "str:split($text as xs:string?, $separator as xs:string? := ' ') as element()*",
            call => Tokens(call.String(0), call.String(1) is { Length: > 0 } separator ? [separator] : []),
            Dependencies.NewIdentity);
        library.Add("str:concat($nodes as item()*) as xs:string", call => string.Concat(Strings(call.Value(0))));
        library.Add("str:padding($length as xs:double?, $text as xs:string? := ' ') as xs:string", Padding);
        library.Add(
            "str:align($text as xs:string?, $padding as xs:string?, $side as xs:string? := 'left') as xs:string",
            Align);
        library.Add("str:replace($text as xs:string?, $search as item()*, $by as item()*) as xs:string", Replace);
        library.Add($"str:encode-uri($text as xs:string?, $reserved as item()*, {Encoding}) as xs:string", EncodeUri);
        library.Add($"str:decode-uri($text as xs:string?, {Encoding}) as xs:string", DecodeUri);
    }

    private static string[] Strings(Sequence items) => Array.ConvertAll(items.ToArray(), item => item.StringValue);

    private static string[] Characters(string text) => [.. text.EnumerateRunes().Select(rune => rune.ToString())];

    /// <summary>With no separator, each character is a token.</summary>
    private static Sequence Tokens(string text, string[] separators) => CommonFunctions.Elements(
        QName.Of("token"),
        separators.Length == 0 ? Characters(text) : text.Split(separators, StringSplitOptions.RemoveEmptyEntries));

    private static Sequence Padding(Call call)
    {
        (int length, string text) = (Capacity.Check(Math.Max((long)call.Number(0), 0)), call.String(1));
        return text.Length == 0 ? "" : Codepoints.Repeat(text, length);
    }

    private static Sequence Align(Call call)
    {
        (string text, string padding) = (call.String(0), call.String(1));
        (int length, int width) = (Codepoints.Count(text), Codepoints.Count(padding));
        if (length >= width)
            return Codepoints.Slice(text, 0, width).ToString();
        int before = call.String(2) switch
        {
            "right" => width - length,
            "center" => (width - length) / 2,
            _ => 0,
        };
        return string.Concat(
            Codepoints.Slice(padding, 0, before), text, Codepoints.Slice(padding, before + length, width));
    }

    /// <summary>
    /// At each place the longest search string wins. The result is a string, as it is in libxslt, where the
    /// specification has nodes. An empty search string stands between the characters that no other matches.
    /// </summary>
    private static Sequence Replace(Call call)
    {
        string text = call.String(0);
        string[] searches = Strings(call.Value(1)), by = Strings(call.Value(2));
        int[] longestFirst = [.. Enumerable.Range(0, searches.Length).OrderByDescending(i => searches[i].Length)];
        var result = new StringBuilder();
        bool followsPlain = false;
        for (int position = 0; position < text.Length;)
        {
            int found = FirstAt(text.AsSpan(position), searches, longestFirst);
            int length = found < 0 ? 0 : searches[found].Length;
            if (found >= 0 && found < by.Length && (length > 0 || followsPlain))
                result.Append(by[found]);
            followsPlain = length == 0;
            if (followsPlain)
            {
                length = char.IsHighSurrogate(text[position]) ? 2 : 1;
                result.Append(text, position, length);
            }
            position += length;
        }
        return result.ToString();
    }

    private static int FirstAt(ReadOnlySpan<char> text, string[] searches, int[] order)
    {
        foreach (int index in order)
        {
            if (text.StartsWith(searches[index]))
                return index;
        }
        return -1;
    }

    private static Sequence EncodeUri(Call call)
    {
        string kept = call.Boolean(1) ? "-_.!~*'()" : "-_.!~*'();/?:@&=+$,[]";
        return IsUtf8(call, 2)
            ? PercentEncoding.Encode(call.String(0), c => char.IsAsciiLetterOrDigit(c) || kept.Contains(c))
            : "";
    }

    /// <summary>A percent sign that starts no escape is kept, unless some escape stands for no character.</summary>
    private static Sequence DecodeUri(Call call)
    {
        string text = IsUtf8(call, 1) ? call.String(0) : "", decoded = Uri.UnescapeDataString(text);
        return decoded.EnumerateRunes().All(rune => XmlCharacters.IsCharacter(rune.Value))
            ? decoded
            : PercentEncoding.Decode(text);
    }

    /// <summary>An encoding that is not supported gives the empty string.</summary>
    private static bool IsUtf8(Call call, int index) => Ascii.EqualsIgnoreCase(call.Text(index), "UTF-8");
}
