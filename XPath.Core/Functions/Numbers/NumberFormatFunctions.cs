using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Syntax;
using XPath.Core.Text.Numbering;

namespace XPath.Core.Functions.Numbers;

/// <summary>The functions that format integers and numbers (F&amp;O 4.0 §4.8 and §4.9).</summary>
internal static class NumberFormatFunctions
{
    private static OptionSet FormatOptions => field ??= new(
        "format-number",
        [
            "format-name as (xs:NCName | xs:QName)?",
            .. DecimalFormat.PropertyNames.Select(name => $"{name} as xs:string"),
        ]);

    public static void Declare(FunctionLibrary library)
    {
        library.Add(
            "fn:format-integer($value as xs:integer?, $picture as xs:string, $language as xs:string? := ()) "
            + "as xs:string",
            FormatInteger);
        library.Add(
            "fn:format-number($value as xs:numeric?, $picture as xs:string, "
            + "$options as (xs:string | map(*))? := {} (:default-on-empty:)) as xs:string",
            call => PictureOf(call).Format(NumericFunctions.Operand(call)));
    }

    private static Sequence FormatInteger(Call call)
    {
        if (call.Item(0) is not { IsPresent: true } value)
            return "";
        var format = IntegerFormat.Parse(call.String(1));
        return format.Format(value.AsInteger, call.OptionalString(2) ?? call.Run.DefaultLanguage);
    }

    /// <summary>
    /// The picture and the options are mostly the same from call to call, even where they are in variables.
    /// </summary>
    private static NumberPicture PictureOf(Call call)
    {
        ReadOnlySpan<char> text = call.Text(1);
        Item options = call.Item(2);
        if (options.Kind == ItemKind.Map && options.AsMap.Count == 0)
            options = Item.Absent;
        var last = call.Site.Prepared as LastPicture;
        DecimalFormat format = last is not null && last.Options.IsSame(options)
            ? last.Picture.DecimalFormat
            : FormatFor(options, call.Static);
        if (last is null || last.Picture.DecimalFormat != format || !text.SequenceEqual(last.Picture.Picture))
        {
            bool isOfVersion1 = call.Static.Tolerates(Tolerated.Version1Pictures);
            call.Site.Prepared = last = new(options, new NumberPicture(text.ToString(), format, isOfVersion1));
        }
        return last.Picture;
    }

    private static DecimalFormat FormatFor(Item argument, StaticContext context)
    {
        if (argument.IsAbsent)
            return Named(null, context);
        if (argument.IsStringLike)
        {
            QName name = EQName.Parse(argument.AsString)?.Resolve(context.Namespaces) ?? throw ErrorCode.FODF1280.Error(
                $"The name of a decimal format must be an EQName whose prefix is declared, not {argument}");
            return Named(name, context);
        }
        Options options = FormatOptions.Read(argument.AsMap);
        Item given = options["format-name"].Only;
        DecimalFormat format =
            Named(given.IsAbsent ? null : given.IsStringLike ? QName.Of(given.AsString) : given.AsQName, context);
        foreach (string property in DecimalFormat.PropertyNames)
            format = options.String(property) is { } value ? format.With(property, value) : format;
        return format.FindConflict() is { } conflict ? throw ErrorCode.FODF1290.Error(conflict) : format;
    }

    private static DecimalFormat Named(QName? name, StaticContext context) =>
        context.FindDecimalFormat(name) ?? throw ErrorCode.FODF1280.Error($"There is no decimal format named {name}");

    private sealed record LastPicture(Item Options, NumberPicture Picture);
}
