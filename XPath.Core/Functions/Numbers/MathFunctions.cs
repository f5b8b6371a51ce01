using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;

namespace XPath.Core.Functions.Numbers;

/// <summary>The trigonometric and exponential functions (F&amp;O 4.0 §4.10).</summary>
internal static class MathFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("math:pi() as xs:double", _ => Math.PI);
        library.Add("math:e() as xs:double", _ => Math.E);
        library.Add("math:exp($value as xs:double?) as xs:double?", call => Apply(call, Math.Exp));
        library.Add("math:exp10($value as xs:double?) as xs:double?", call => Apply(call, double.Exp10));
        library.Add("math:log($value as xs:double?) as xs:double?", call => Apply(call, Math.Log));
        library.Add("math:log10($value as xs:double?) as xs:double?", call => Apply(call, Math.Log10));
        library.Add("math:sqrt($value as xs:double?) as xs:double?", call => Apply(call, Math.Sqrt));
        library.Add("math:sin($radians as xs:double?) as xs:double?", call => Apply(call, Math.Sin));
        library.Add("math:cos($radians as xs:double?) as xs:double?", call => Apply(call, Math.Cos));
        library.Add("math:tan($radians as xs:double?) as xs:double?", call => Apply(call, Math.Tan));
        library.Add("math:asin($value as xs:double?) as xs:double?", call => Apply(call, Math.Asin));
        library.Add("math:acos($value as xs:double?) as xs:double?", call => Apply(call, Math.Acos));
        library.Add("math:atan($value as xs:double?) as xs:double?", call => Apply(call, Math.Atan));
        library.Add("math:sinh($value as xs:double?) as xs:double?", call => Apply(call, Math.Sinh));
        library.Add("math:cosh($value as xs:double?) as xs:double?", call => Apply(call, Math.Cosh));
        library.Add("math:tanh($value as xs:double?) as xs:double?", call => Apply(call, Math.Tanh));
        library.Add("math:atan2($y as xs:double, $x as xs:double) as xs:double", call =>
            Math.Atan2(call.Double(0), call.Double(1)));
        library.Add("math:pow($x as xs:double?, $y as xs:numeric) as xs:double?", call =>
            call.Item(0) is { IsPresent: true } x ? Power(x.AsDouble, call.Item(1)) : Item.Absent);
    }

    private static Item Apply(Call call, Func<double, double> function) =>
        call.Item(0) is { IsPresent: true } value ? function(value.AsDouble) : Item.Absent;

    /// <summary>An odd integer may be too long to stay odd as a double.</summary>
    private static double Power(double x, Item y) => y.Kind == ItemKind.Integer && !y.AsInteger.IsEven
        ? Math.CopySign(Math.Pow(x, y.ToDouble()), x)
        : Math.Pow(x, y.ToDouble());
}
