using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Types.Coercing;

namespace Xslt.Runtime.Extensions;

/// <summary>EXSLT Math.</summary>
internal static class MathFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("math:min($nodes as item()*) as xs:double", call => Extreme(Numbers(call.Value(0)), Math.Min));
        library.Add("math:max($nodes as item()*) as xs:double", call => Extreme(Numbers(call.Value(0)), Math.Max));
        library.Add("math:lowest($nodes as node()*) as node()*", call => NodesAt(call.NodeSet(0), Math.Min));
        library.Add("math:highest($nodes as node()*) as node()*", call => NodesAt(call.NodeSet(0), Math.Max));
        library.Add("math:constant($name as xs:string, $precision as xs:double) as xs:double", Constant);
        library.Add("math:random() as xs:double", _ => NextRandom(), Dependencies.SideEffects);
        library.Add(
            "math:power($base as xs:double?, $power as xs:double?) as xs:double",
            call => Math.Pow(call.Number(0), call.Number(1)));
        library.Add(
            "math:atan2($y as xs:double?, $x as xs:double?) as xs:double",
            call => Math.Atan2(call.Number(0), call.Number(1)));
        Add("abs", Math.Abs);
        Add("sqrt", Math.Sqrt);
        Add("log", Math.Log);
        Add("exp", Math.Exp);
        Add("sin", Math.Sin);
        Add("cos", Math.Cos);
        Add("tan", Math.Tan);
        Add("asin", Math.Asin);
        Add("acos", Math.Acos);
        Add("atan", Math.Atan);

        void Add(string name, Func<double, double> function) =>
            library.Add($"math:{name}($number as xs:double?) as xs:double", call => function(call.Number(0)));
    }

    /// <summary>An argument as <c>fn:number</c> converts it.</summary>
    public static double Number(this Call call, int index) => Compatibility.ToNumber(call.Item(index));

    /// <summary>NaN if there are no numbers, or if any is NaN.</summary>
    public static double Extreme(double[] numbers, Func<double, double, double> choose) =>
        numbers.Length == 0 ? double.NaN : numbers.Aggregate(choose);

    private static double[] Numbers(Sequence items) => Array.ConvertAll(items.ToArray(), Compatibility.ToNumber);

    private static Sequence NodesAt(Sequence nodes, Func<double, double, double> choose)
    {
        double[] numbers = Numbers(nodes);
        double extreme = Extreme(numbers, choose);
        return [.. nodes.ToArray().Where((_, index) => numbers[index] == extreme)];
    }

    private static double NextRandom() =>
        System.Security.Cryptography.RandomNumberGenerator.GetInt32(int.MaxValue) / (double)int.MaxValue;

    /// <summary>The precision is the number of characters that are kept, the decimal point among them.</summary>
    private static Sequence Constant(Call call)
    {
        double value = call.String(0) switch
        {
            "PI" => Math.PI,
            "E" => Math.E,
            "SQRRT2" or "SQRT2" => Math.Sqrt(2),
            "SQRT1_2" => Math.Sqrt(0.5),
            "LN2" => Math.Log(2),
            "LN10" => Math.Log(10),
            "LOG2E" => Math.Log2(Math.E),
            var other => throw ErrorCode.XTDE1420.Error(
                $"Expected PI, E, SQRRT2, SQRT1_2, LN2, LN10 or LOG2E, but found {StringValues.Quote(other)}"),
        };
        string digits = ((Item)value).StringValue;
        return DoubleText.ParseOrNaN(digits.AsSpan(0, Math.Clamp((int)call.Double(1), 0, digits.Length)));
    }
}
