using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Reading;
using XPath.Core.Types;

namespace XPath.Core.Functions.External;

/// <summary>The functions that read a resource as text or bytes (F&amp;O 4.0 §17.1.5 to §17.1.8).</summary>
internal static class UnparsedFunctions
{
    private const string Parameters =
        "$source as xs:string?, $options as (xs:string | map(*))? := {} (:default-on-empty:)";

    private static readonly OptionSet TextOptionSet =
        new("unparsed-text", "encoding as xs:string?", "fallback as xs:boolean", "normalize-newlines as xs:boolean");

    private static readonly OptionSet LinesOptionSet =
        new("unparsed-text-lines", "encoding as xs:string?", "fallback as xs:boolean");

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"fn:unparsed-text({Parameters}) as xs:string?", call =>
            Read(call, call.OptionalString(0), OptionsOf(TextOptionSet, call.Item(1))));
        library.Add($"fn:unparsed-text-lines({Parameters}) as xs:string*", call =>
            TextResource.Lines(Read(call, call.OptionalString(0), OptionsOf(LinesOptionSet, call.Item(1))) ?? ""));
        library.AddBoolean($"fn:unparsed-text-available({Parameters}) as xs:boolean", IsAvailable);
        library.Add("fn:unparsed-binary($source as xs:string?) as xs:base64Binary?", call =>
            call.OptionalString(0) is { } source
                ? Item.Of(AtomicType.Base64Binary, call.FindUnparsed(source).ReadBytes(ErrorCode.FOUT1170).ToArray())
                : Sequence.Empty);
    }

    /// <summary>Reads options that may also be just the name of an encoding.</summary>
    public static Options OptionsOf(OptionSet set, Item given) =>
        set.Read(given.IsAbsent ? MapItem.Empty : given.IsAtomic ? MapItem.Of("encoding", given) : given.AsMap);

    public static TextOptions Decoding(Options options) => new()
    {
        Encoding = options.String("encoding"),
        EncodingSetting = "name its encoding in the options",
        Replaces = options.Boolean("fallback"),
    };

    private static string? Read(Call call, string? source, Options options)
    {
        if (source is null)
            return null;
        string text = TextResource.Read(call.FindUnparsed(source), Decoding(options), ErrorCode.FOUT1170);
        return options.Boolean("normalize-newlines") ? TextResource.NormalizeNewlines(text) : text;
    }

    private static bool IsAvailable(Call call)
    {
        (string? source, Options options) = (call.OptionalString(0), OptionsOf(TextOptionSet, call.Item(1)));
        try
        {
            return Read(call, source, options) is not null;
        }
        catch (ProcessingException e) when (e.IsCatchable)
        {
            return false;
        }
    }
}
