using XPath.Core.Types.Casting;

namespace Xslt.Runtime.Instructions;

/// <summary>Reads the attribute <c>lang</c> of <c>xsl:number</c>, <c>xsl:sort</c> and <c>xsl:merge-key</c>.</summary>
internal static class LanguageCode
{
    public static bool IsValid(string code) =>
        code.Length == 0 || AtomicCast.TryCast(code, AtomicType.Language, null, out _);

    /// <summary>The code, or null if the attribute is absent or empty.</summary>
    public static string? In(Evaluator? template, in Context context)
    {
        string code = template is null ? "" : XmlCharacters.Trim(template.Text(context)).ToString();
        if (code.Length == 0)
            return null;
        return IsValid(code) ? code : throw AttributeValues.Invalid(template!, "lang", code, "a language code");
    }
}
