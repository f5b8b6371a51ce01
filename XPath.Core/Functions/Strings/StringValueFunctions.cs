using System.Text;
using XPath.Core.Evaluation;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Values;
using XPath.Core.Functions.Library;
using XPath.Core.Functions.Sequences;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Text;
using XPath.Core.Types;

namespace XPath.Core.Functions.Strings;

/// <summary>The functions that cut, join and change strings (F&amp;O 4.0 §5.2, §5.4).</summary>
internal static class StringValueFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:codepoints-to-string($values as xs:integer*) as xs:string", FromCodepoints);
        library.AddFeed("fn:string-to-codepoints($value as xs:string?) as xs:integer*", (call, sink) =>
            FeedRunes(call.Text(0), sink, rune => rune.Value));
        library.AddFeed("fn:characters($value as xs:string?) as xs:string*", (call, sink) =>
            FeedRunes(call.Text(0), sink, rune => rune.ToString()));
        library.Add("fn:codepoint-equal($value1 as xs:string?, $value2 as xs:string?) as xs:boolean?", AreEqual);

        library.AddExpansion("fn:concat($values as xs:anyAtomicType* := ()) as xs:string", Concat);
        library.AddText(
            "fn:string-join($values as xs:anyAtomicType*, "
                + "$separator as xs:string? := \"\" (:default-on-empty:)) as xs:string",
            call => Concatenation.Join(call.Uncoerced(0).Evaluate(call.Context), call.Text(1)));
        library.AddEvaluator(
            "fn:substring($value as xs:string?, $start as xs:numeric, $length as xs:numeric? := ()) as xs:string",
            site => new Substring(site));
        library.AddEvaluator(
            "fn:string-length($value as xs:anyAtomicType? := fn:string(.)) as xs:integer", site => new Length(site));
        library.AddText("fn:normalize-space($value as xs:anyAtomicType? := fn:string(.)) as xs:string", call =>
            XmlCharacters.Collapse(call.Text(0)));
        library.Add("fn:upper-case($value as xs:string?) as xs:string", call => CaseMapping.ToUpper(call.Text(0)));
        library.Add("fn:lower-case($value as xs:string?) as xs:string", call => CaseMapping.ToLower(call.Text(0)));
        library.AddText(
            "fn:translate($value as xs:string?, $replace as xs:string, $with as xs:string) as xs:string", Translate);
    }

    private static Sequence FromCodepoints(Call call)
    {
        TextBuffer text = default;
        foreach (Item value in call.Value(0))
        {
            long codepoint = value.AsClampedLong;
            if (codepoint is < 0 or > int.MaxValue || !XmlCharacters.IsCharacter((int)codepoint))
                throw ErrorCode.FOCH0001.Error($"{value.StringValue} is not the code point of an XML character");
            Codepoints.Append(ref text, new Rune((int)codepoint));
        }
        return text.Finish();
    }

    private static Sequence AreEqual(Call call)
    {
        (string? first, string? second) = (call.OptionalString(0), call.OptionalString(1));
        return first is null || second is null ? Sequence.Empty : first == second;
    }

    private static bool FeedRunes(ReadOnlySpan<char> text, ItemSink sink, Func<Rune, Item> toItem)
    {
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (!sink.Accept(toItem(rune)))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Concatenation atomizes for itself. In compatibility mode only the first item of each argument counts.
    /// </summary>
    private static ConcatExpr Concat(Expr[] arguments, StaticContext context)
    {
        return new("", Array.ConvertAll(arguments, Operand));

        Expr Operand(Expr argument)
        {
            if (argument is not CoerceExpr coercion)
                return argument;
            Expr operand = coercion.Operands[0];
            return context.IsCompatible
                ? Coercions.Argument(operand, AtomicType.String.Optional, coercion.Role, context)
                : operand;
        }
    }

    /// <summary>The mapping is mostly the same from call to call, even where it is held in variables.</summary>
    private static ReadOnlySpan<char> Translate(Call call)
    {
        ReadOnlySpan<char> replace = call.Text(1), with = call.Text(2);
        if (call.Site.Prepared is not Translation translation || !replace.SequenceEqual(translation.Replace)
            || !with.SequenceEqual(translation.With))
        {
            call.Site.Prepared = translation = new Translation(replace.ToString(), with.ToString());
        }
        return translation.Apply(call.Text(0));
    }

    private sealed class Length(CallSite site) : Evaluator
    {
        private readonly InlinedText _value = site.Texts[0];

        public override Sequence Evaluate(in Context context) =>
            CodepointIndex.Count(new Call(in context, site), _value.Text(context));

        public override Item First(in Context context) => Evaluate(context).Only;
    }

    private sealed class Substring(CallSite site) : TextFunction(site)
    {
        private readonly CallSite _site = site;
        private readonly InlinedText _value = site.Texts[0];
        private readonly Inlined _start = new(site.Arguments[1]);
        private readonly Inlined _length = new(site.Arguments[2]);

        public override Sequence Evaluate(in Context context) => ToItem(Text(context), context);

        public override ReadOnlySpan<char> Text(in Context context)
        {
            (long start, long count) = Window.Of(_start.First(context), _length.First(context));
            return CodepointIndex.Slice(new Call(in context, _site), _value.Text(context), start, count);
        }
    }
}
