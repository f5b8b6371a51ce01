using XPath.Core.Syntax;
using XPath.Core.Text.Collations;
using XPath.Core.Types.Casting;

namespace Xslt.Runtime.Expressions;

/// <summary>Reads and checks the values of attributes, whether fixed or from a value template.</summary>
internal static class AttributeValues
{
    /// <summary>The value of a boolean attribute (XSLT 4.0 §2.3), or null if the text is none.</summary>
    public static bool? ParseBoolean(ReadOnlySpan<char> text) => XmlCharacters.Trim(text) switch
    {
        "yes" or "true" or "1" => true,
        "no" or "false" or "0" => false,
        _ => null,
    };

    public static bool Boolean(Evaluator template, string attribute, in Context context)
    {
        ReadOnlySpan<char> text = template.Text(context);
        return ParseBoolean(text) ?? throw Invalid(template, attribute, text, "yes or no");
    }

    /// <summary>The value of a value template, which must be one of some words. Null if there is no template.</summary>
    public static string? OneOf(
        Evaluator? template, string attribute, in Context context, params ReadOnlySpan<string> words)
    {
        if (template is null)
            return null;
        ReadOnlySpan<char> text = XmlCharacters.Trim(template.Text(context));
        foreach (string word in words)
        {
            if (text.SequenceEqual(word))
                return word;
        }
        throw Invalid(template, attribute, text, string.Join(" or ", words));
    }

    public static bool IsLanguage(string code) =>
        code.Length == 0 || AtomicCast.TryCast(code, AtomicType.Language, null, out _);

    /// <summary>The code in an attribute <c>lang</c>, or null if that is absent or empty.</summary>
    public static string? Language(Evaluator? template, in Context context)
    {
        string code = template is null ? "" : XmlCharacters.Trim(template.Text(context)).ToString();
        if (code.Length == 0)
            return null;
        return IsLanguage(code) ? code : throw Invalid(template!, "lang", code, "a language code");
    }

    /// <summary>The collation whose URI a value template gives.</summary>
    public static Collation Collation(Evaluator template, in Context context, StaticContext code, ErrorCode unknown)
    {
        string uri = XmlCharacters.Trim(template.First(context).StringValue);
        return code.FindCollation(uri)
            ?? throw unknown.Error($"There is no collation with the URI \"{uri}\"", template.Location);
    }

    public static ProcessingException Invalid(
        Evaluator template, string attribute, ReadOnlySpan<char> found, string expected) =>
        ErrorCode.XTDE0030.Error(
            $"@{attribute} must be {expected}, but is {StringValues.Quote(found)}", template.Location);
}
