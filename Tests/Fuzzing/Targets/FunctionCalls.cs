using XPath.Core.Functions.Library;
using XPath.Core.Syntax;

namespace Tests.Fuzzing.Targets;

/// <summary>Seeds that call every standard function, with arguments of the types that it declares.</summary>
internal static class FunctionCalls
{
    private static readonly string[] Values =
    [
        "2", "-3", "1.5", "2.5e0", "(3, 1, 2)", "true()", "'a'", "'b😀 é'", "('b', 'a', '')", "#xml:lang",
        "'http://h:1/a/../b?c=d#e'", "xs:hexBinary('00FF41C3A9010203')", "xs:date('2024-02-29Z')",
        "xs:time('23:59:59.5')", "xs:dateTime('1999-12-31T23:00:00-05:00')", "xs:dayTimeDuration('PT2H')",
        "xs:yearMonthDuration('-P14M')", ".", "/r/a[1]", "//@n", "//b", "[1, (2, 3), ['a']]", "['a', 'b']", "{}",
        "{ 'a': 1, 2: ('b', 'c') }", "jtree({ 'a': [1] })/*", "fn($x) { $x }", "fn($x) { $x = 1 }",
        "fn($x, $y) { $x, $y }", "fn($x, $y) { 0 }", "true#0", "()",
    ];

    public static IEnumerable<string> All()
    {
        Dictionary<string, string[]> valuesByType = [];
        int turn = 0;
        foreach (BuiltInFunction function in StandardLibrary.Functions.All)
        {
            string name = function.SignatureText[..function.SignatureText.IndexOf('(')];
            string[] arguments = Array.ConvertAll(function.Parameters, ArgumentFor);
            yield return $"{name}({string.Join(", ", arguments)})";
            if (arguments.Length > 1 && function.Takes(arguments.Length - 1))
                yield return $"{name}({string.Join(", ", arguments[..^1])})";
        }

        string ArgumentFor(Parameter parameter)
        {
            string type = $"{parameter.Type}";
            if (!valuesByType.TryGetValue(type, out string[] values))
                valuesByType[type] = values = Array.FindAll(Values, value => Fits(value, type));
            return values.Length > 0 ? values[turn++ % values.Length] : "()";
        }
    }

    private static bool Fits(string value, string type) => Record.Exception(() => Query.Value(
        $"let $v as {type} := {value} return deep-equal($v, 0)", "<r><a n='x'><b>x</b></a></r>")) is null;
}
