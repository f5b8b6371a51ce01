using System.Runtime.CompilerServices;
using AngleSharp.Html;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Text;

namespace XPath.Core.Functions.Strings;

/// <summary>The functions that name, group, normalize and add characters (F&amp;O 4.0 §5.4).</summary>
internal static class CharacterFunctions
{
    private static OptionSet PaddingOptions =>
        field ??= new("pad-string", "padding as xs:string", "side as enum('start', 'end', 'both')");

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:char($value as (xs:string | xs:positiveInteger)) as xs:string", call => Character(call.Item(0)));
        library.AddFeed("fn:graphemes($value as xs:string?) as xs:string*", FeedGraphemes);
        library.Add(
            "fn:normalize-unicode($value as xs:string?, $form as xs:string? := \"NFC\" (:default-on-empty:)) "
            + "as xs:string",
            call => call.OptionalString(0) is { } value ? UnicodeNormalization.Apply(value, NameIn(call.Text(1))) : "");
        library.Add(
            "fn:pad-string($value as xs:anyAtomicType?, $length as xs:integer, "
            + "$options as map(*)? := {} (:default-on-empty:)) as xs:string",
            Pad);
    }

    /// <summary>The effective value of an argument that names a normalization form or an algorithm.</summary>
    public static string NameIn(ReadOnlySpan<char> argument) => CaseMapping.ToUpper(XmlCharacters.Collapse(argument));

    private static string Character(Item value)
    {
        string? character = value.IsStringLike
            ? Escaped(value.AsString) ?? Named(value.AsString)
            : Numbered(value.AsClampedLong);
        return character ?? throw ErrorCode.FOCH0005.Error(
            $"Expected a code point, the name of an HTML character or an escape such as \\n, but found {value}");
    }

    private static string? Numbered(long codepoint) =>
        codepoint <= int.MaxValue && XmlCharacters.IsCharacter((int)codepoint)
            ? char.ConvertFromUtf32((int)codepoint)
            : null;

    private static string? Escaped(string escape) => escape switch
    {
        @"\n" => "\n",
        @"\r" => "\r",
        @"\t" => "\t",
        @"\b" => "\b",
        @"\f" => "\f",
        _ => null,
    };

    /// <summary>Not inlined, so that AngleSharp is loaded only for a name.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string? Named(string name) => HtmlEntityProvider.Resolver.GetSymbol(name + ";");

    private static bool FeedGraphemes(Call call, ItemSink sink)
    {
        for (ReadOnlySpan<char> rest = call.Text(0); !rest.IsEmpty;)
        {
            int length = Graphemes.FirstLength(rest);
            if (!sink.Accept(rest[..length].ToString()))
                return false;
            rest = rest[length..];
        }
        return true;
    }

    private static Sequence Pad(Call call)
    {
        string value = call.String(0);
        int missing = Capacity.Check(Math.Max(Math.Max(call.Long(1), 0) - Codepoints.Count(value), 0));
        Options options = PaddingOptions.Read(call.Map(2));
        string padding = options.String("padding") ?? " ";
        if (padding.Length == 0)
            throw ErrorCode.FORG0001.Error("The option 'padding' of pad-string() cannot be a zero-length string");
        int before = options.String("side") switch
        {
            "start" => missing,
            "both" => missing / 2,
            _ => 0,
        };
        return Codepoints.Repeat(padding, before) + value + Codepoints.Repeat(padding, missing - before);
    }
}
