using XPath.Core.Evaluation.Sequences;
using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Numbering;

/// <summary>The text of <c>xsl:number</c> (XSLT 4.0 §12).</summary>
/// <param name="placeMarker">Gives the numbers.</param>
/// <param name="templates">The value templates of <see cref="AttributeNames"/>, with null for an absent one.</param>
internal sealed class FormattedNumber(Evaluator placeMarker, Evaluator?[] templates) : Evaluator
{
    public static readonly string[] AttributeNames =
        ["format", "lang", "letter-value", "ordinal", "start-at", "grouping-separator", "grouping-size"];

    private readonly bool _isFixed = Array.TrueForAll(templates, template => template is null or Constant);

    /// <summary>The format last used. Threads may replace each other's, as it is immutable.</summary>
    private NumberFormat? _last;

    public override Sequence Evaluate(in Context context)
    {
        try
        {
            Sequence numbers = placeMarker.Evaluate(context);
            return (_isFixed && _last is { } known ? known : FormatIn(context)).Format(numbers);
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    private NumberFormat FormatIn(in Context context)
    {
        var attributes = new NumberAttributes(
            Format: templates[0]?.First(context).StringValue ?? "1",
            Language: AttributeValues.Language(templates[1], context),
            LetterValue: AttributeValues.OneOf(templates[2], "letter-value", context, "alphabetic", "traditional"),
            Ordinal: templates[3]?.First(context).StringValue,
            StartAt: templates[4]?.First(context).StringValue,
            GroupingSeparator: templates[5]?.First(context).StringValue,
            GroupingSize: templates[6]?.First(context).StringValue);
        return _last is { } last && last.Attributes == attributes ? last : _last = new NumberFormat(attributes);
    }
}
