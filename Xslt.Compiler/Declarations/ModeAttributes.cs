using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Declarations;

/// <summary>Merges the <c>xsl:mode</c> declarations of one mode, attribute by attribute (XSLT 4.0 §6.9.1).</summary>
internal sealed class ModeAttributes(IGrouping<QName, Declaration> rivals)
{
    public ModeComponent Merge()
    {
        Element? visible = Deciding("visibility");
        bool isUnnamed = rivals.Key == XsltNames.UnnamedMode;
        if (isUnnamed && visible?.DeclaredVisibility() is Visibility.Public or Visibility.Final)
            throw visible.Error(ErrorCode.XTSE0020, "The unnamed mode is always private", "visibility");

        string onNoMatch = (Word("on-no-match") ?? "text-only-copy").Replace("-", "", StringComparison.Ordinal);
        var properties = new ModeProperties
        {
            OnNoMatch = Enum.Parse<OnNoMatch>(onNoMatch, ignoreCase: true),
            FailsOnMultipleMatch = Word("on-multiple-match") == "fail",
            WarnsOnNoMatch = Flag("warning-on-no-match") == true,
            WarnsOnMultipleMatch = Flag("warning-on-multiple-match") == true,
            CopiesNamespaces = Flag("copy-namespaces") ?? true,
            IsTyped = Word("typed") is "strict" or "lax" ? true : Flag("typed"),
            TypedFailure = Deciding("typed")?.Static.KeepsEarlierResults == true
                ? ErrorCode.XTTE3110
                : ErrorCode.XTTE3100,
            DeclaredNames = Word("typed") switch
            {
                "strict" => ValidationMode.Strict,
                "lax" => ValidationMode.Lax,
                _ => ValidationMode.None,
            },
            IsStreamable = Flag("streamable") == true,
            ItemType = Deciding("typed") is { } typed ? ItemTypeOf(typed) : ItemType.Any,
            ResultType = Deciding("as")?.DeclaredType() ?? SequenceType.Any,
        };
        return new ModeComponent(rivals.Key, rivals.Last().Element.Location)
        {
            Properties = properties,
            Visibility = visible?.DeclaredVisibility(),
        };
    }

    /// <summary>§6.9.4. Before 4.0 the attribute said nothing of items other than nodes.</summary>
    private static ItemType ItemTypeOf(Element mode)
    {
        ElementAttribute typed = mode.Find("typed")!;
        string word = mode.Token("typed")!;
        if (word.StartsWith('~'))
        {
            int start = typed.Value.IndexOf('~') + 1;
            Location? location = typed.Location?.Within(typed.Value, start);
            return mode.ItemTypeIn(typed with { Value = typed.Value[start..], Location = location });
        }
        if (word is not ("unspecified" or "strict" or "lax") && mode.Flag("typed") is null)
        {
            string message = $"@typed must be yes, no, strict, lax, unspecified, or ~ and a type, but is \"{word}\"";
            throw mode.Error(ErrorCode.XTSE0020, message, "typed");
        }
        return word == "unspecified" || mode.Static.KeepsEarlierResults ? ItemType.Any : NodeType.Any;
    }

    /// <summary>The value of an attribute in a form that is equal for all ways of writing it.</summary>
    private static object? ValueOf(Element mode, string attribute) => attribute switch
    {
        "as" => mode.DeclaredType().ToString(),
        _ => (object?)AttributeValues.ParseBoolean(mode[attribute]) ?? mode.Token(attribute),
    };

    private Element? Deciding(string attribute) =>
        Precedence.Deciding(rivals, attribute, ErrorCode.XTSE0545, mode => ValueOf(mode, attribute));

    private string? Word(string attribute) => Deciding(attribute)?.Token(attribute);

    private bool? Flag(string attribute) => Deciding(attribute)?.Flag(attribute);
}
