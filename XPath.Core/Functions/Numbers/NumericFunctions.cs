using System.Numerics;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Values;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Text.Numbering;
using XPath.Core.Trees;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Coercing;
using XPath.Core.Types.Operators;

namespace XPath.Core.Functions.Numbers;

/// <summary>The functions on numeric values (F&amp;O 4.0 §4.3 and §4.5 to §4.7).</summary>
internal static class NumericFunctions
{
    private const string Precision = "$precision as xs:integer? := 0 (:default-on-empty:)";

    /// <summary>A precision beyond this, either way, is taken as this.</summary>
    private const int LargestPrecision = 100_000;

    private static Coercion ToNumeric => field ??= Coercion.To(ChoiceType.Numeric.Optional);

    private static Role ValueRole => field ??= new("the argument $value of a numeric function");

    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:number($value as xs:anyAtomicType? := .) as xs:double", call => Number(call));
        library.Add("fn:abs($value as xs:numeric?) as xs:numeric?", call => Abs(Operand(call)));
        library.Add("fn:ceiling($value as xs:numeric?) as xs:numeric?", call => Ceiling(Operand(call)));
        library.Add("fn:floor($value as xs:numeric?) as xs:numeric?", call => Floor(Operand(call)));
        library.Add(
            $"fn:round($value as xs:numeric?, {Precision}, $mode as enum('floor', 'ceiling', 'toward-zero', "
            + "'away-from-zero', 'half-to-floor', 'half-to-ceiling', 'half-toward-zero', 'half-away-from-zero', "
            + "'half-to-even')? := 'half-to-ceiling' (:default-on-empty:)) as xs:numeric?",
            call => NumberRounding.Round(Operand(call), PrecisionOf(call, 1), ModeNamed(call.String(2))));
        library.Add($"fn:round-half-to-even($value as xs:numeric?, {Precision}) as xs:numeric?", call =>
            NumberRounding.Round(Operand(call), PrecisionOf(call, 1), RoundingMode.HalfToEven));
        library.AddBoolean("fn:is-NaN($value as xs:anyAtomicType) as xs:boolean", call => call.Item(0).IsNaN);
        library.Add(
            $"fn:divide-decimals($value as xs:decimal, $divisor as xs:decimal, {Precision}) as fn:division-record",
            DivideDecimals);
        library.Add(
            "fn:parse-integer($value as xs:string?, $radix as xs:integer? := 10 (:default-on-empty:)) as xs:integer?",
            call => call.OptionalString(0) is { } value ? ParseInteger(value, call.Long(1)) : Item.Absent);
    }

    /// <summary>A first argument of type <c>xs:numeric?</c>. A node's text is read where it lies.</summary>
    public static Item Operand(Call call)
    {
        if (call.Static.IsCompatible || call.Site.Arguments[0] is not Coercer coercer)
            return call.Item(0);
        Sequence value = coercer.Operand.Evaluate(call.Context);
        return value.Only.IsUntypedNode && value.Only.AsNode.Kind < NodeKind.Comment
            ? AtomicCast.ToDouble(value.Only.Text)
            : ToNumeric.Apply(value, ValueRole).Only;
    }

    private static double Number(Call call)
    {
        if (call.Site.Arguments[0] is not Coercer coercer)
            return IsOfVersion1(call) ? Compatibility.ToNumber(call.Item(0), true) : AtomicCast.ToNumber(call.Item(0));
        if (call.Static.IsCompatible)
            return Compatibility.ToNumber(coercer.Operand.First(call.Context), IsOfVersion1(call));
        Sequence value = coercer.Operand.Evaluate(call.Context);
        return AtomicCast.ToNumber(value.Only.IsUntypedNode ? value.Only : Atomization.AtomizeOptional(value));
    }

    private static bool IsOfVersion1(Call call) => call.Static.Tolerates(Tolerated.TextAsNumbers);

    private static Item Abs(Item value) =>
        value.IsPresent && (value.Kind >= ItemKind.Float ? double.IsNegative(value.AsDouble) : value.AsDecimal.Sign < 0)
            ? Arithmetic.Negate(value)
            : value;

    private static Item Ceiling(Item value) =>
        value.IsDouble ? Math.Ceiling(value.AsDouble) : NumberRounding.Round(value, 0, RoundingMode.Ceiling);

    private static Item Floor(Item value) =>
        value.IsDouble ? Math.Floor(value.AsDouble) : NumberRounding.Round(value, 0, RoundingMode.Floor);

    private static int PrecisionOf(Call call, int index) =>
        (int)Math.Clamp(call.Long(index), -LargestPrecision, LargestPrecision);

    private static RoundingMode ModeNamed(string name) => name switch
    {
        "floor" => RoundingMode.Floor,
        "ceiling" => RoundingMode.Ceiling,
        "toward-zero" => RoundingMode.TowardZero,
        "away-from-zero" => RoundingMode.AwayFromZero,
        "half-to-floor" => RoundingMode.HalfToFloor,
        "half-to-ceiling" => RoundingMode.HalfToCeiling,
        "half-toward-zero" => RoundingMode.HalfTowardZero,
        "half-away-from-zero" => RoundingMode.HalfAwayFromZero,
        _ => RoundingMode.HalfToEven,
    };

    private static Sequence DivideDecimals(Call call)
    {
        XsDecimal value = call.Item(0).AsDecimal, divisor = call.Item(1).AsDecimal;
        if (divisor.Sign == 0)
            throw Arithmetic.DivisionByZero();
        XsDecimal quotient = value.Divide(divisor, PrecisionOf(call, 2), RoundingMode.TowardZero);
        return StandardRecords.Get("division-record")
            .Create(Item.Decimal(quotient), Item.Decimal(value - (quotient * divisor)));
    }

    private static Item ParseInteger(string value, long radix)
    {
        if (radix is < 2 or > Radix.Largest)
            throw ErrorCode.FORG0011.Error($"A radix must be from 2 to {Radix.Largest}, not {radix}");
        string text = Radix.WithoutSpacing(value);
        ReadOnlySpan<char> digits = text.AsSpan(text is ['+' or '-', ..] ? 1 : 0);
        if (digits.IsEmpty || !Radix.AreDigits(digits, (int)radix))
            throw ErrorCode.FORG0012.Error($"{StringValues.Quote(value)} is not an integer in radix {radix}");
        BigInteger magnitude = Radix.Parse(digits, (int)radix);
        return Item.Integer(text[0] == '-' ? -magnitude : magnitude);
    }
}
