using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Dates;

namespace XPath.Core.Functions.Dates;

/// <summary>The date formatting functions (F&amp;O 4.0 §9.9).</summary>
internal static class DateFormatFunctions
{
    private const string Settings = "$picture as xs:string, $language as xs:string? := (), "
        + "$calendar as xs:string? := (), $place as xs:string? := ()";

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"fn:format-dateTime($value as xs:dateTime?, {Settings}) as xs:string?", Format);
        library.Add($"fn:format-date($value as xs:date?, {Settings}) as xs:string?", Format);
        library.Add($"fn:format-time($value as xs:time?, {Settings}) as xs:string?", Format);
    }

    private static Sequence Format(Call call)
    {
        if (call.Item(0) is not { IsPresent: true } value)
            return Sequence.Empty;
        (string picture, string language) = (call.String(1), call.OptionalString(2) ?? call.Run.DefaultLanguage);
        (QName? calendar, string? place) = (Calendar(call), call.OptionalString(4));
        if (place is not null && Places.WhyUnknown(place) is { } warning)
            call.Run.Resources.Warn(Warning.UnknownTimezone, warning, call.Site.Location);
        return DatePicture.Parse(picture).Format(value.AsDateTime, language, calendar, place);
    }

    private static QName? Calendar(Call call)
    {
        if (call.OptionalString(3) is not { } name)
            return null;
        return EQName.Parse(name)?.Resolve(call.Static.Namespaces) ?? throw ErrorCode.FOFD1340.Error(
            $"The name of a calendar must be an EQName whose prefix is declared, not {StringValues.Quote(name)}");
    }
}
