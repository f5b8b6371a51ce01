using System.Xml.XPath;
using XPath.Core.Evaluation;
using XPath.Core.Types.Coercing;

namespace XPath.Core.Interop;

/// <summary>A delegate or a method of the host, with the conversions of its arguments.</summary>
/// <param name="types">The types of its parameters, for each of which <see cref="HostResults"/> has a conversion.</param>
/// <param name="body">Calls it, on an object if it is a method.</param>
internal sealed class HostMethod(Type[] types, Func<object?, object?[], object?> body)
{
    private readonly Func<Sequence, object?>[] _conversions = Array.ConvertAll(types, type => HostResults.To(type)!);

    public int Arity => types.Length;

    /// <summary>
    /// Whether it is a method of an extension object, which gets what XslCompiledTransform would give it.
    /// </summary>
    public bool IsOfObject { get; init; }

    /// <summary>How badly some arguments fit, for choosing among overloads.</summary>
    public int Distance(Sequence[] arguments) => types.Zip(arguments, Distance).Sum();

    public object? Convert(Sequence value, int index, bool isCompatible, bool isOfVersion1)
    {
        Type type = types[index];
        if (isCompatible && IsOfObject && type == typeof(object))
        {
            return value.Only.IsNumeric ? value.Only.ToDouble()
                : HostResults.To(value.IsEmpty || value.First.IsNode ? typeof(XPathNodeIterator) : type)!(value);
        }
        if (isCompatible)
            value = AsInVersion1(value, type, isOfVersion1);
        return value.IsEmpty && type == typeof(string) ? "" : _conversions[index](value);
    }

    public object? Invoke(object? target, object?[] arguments) => body(target, arguments);

    private static bool IsWhole(Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    private static bool IsNumber(Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static int Distance(Type type, Sequence value) => value.First switch
    {
        { IsBoolean: true } when type == typeof(bool) => 0,
        { IsStringLike: true } when type == typeof(string) => 0,
        { IsNumeric: true } when type == typeof(double) => 1,
        { IsNumeric: true } number when IsNumber(type) =>
            !IsWhole(type) ? 2 : double.IsInteger(number.ToDouble()) ? 0 : 9,
        { IsNode: true } or { IsAbsent: true } when type == typeof(XPathNodeIterator) => 0,
        { IsNode: true } when type.IsAssignableFrom(typeof(XPathNavigator)) && type != typeof(object) => 1,
        _ when type == typeof(object) || type == typeof(XdmValue) => 3,
        _ => type == typeof(string) ? 4 : Type.GetTypeCode(type) != TypeCode.Object ? 5 : 6,
    };

    /// <summary>
    /// XPath 1.0 makes a string, a number or a boolean of any value, and takes the first of some nodes.
    /// </summary>
    private Sequence AsInVersion1(Sequence value, Type type, bool isOfVersion1) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => EffectiveBoolean.Of(value, null),
        TypeCode.Double or TypeCode.Single => Compatibility.ToNumber(value.First, isOfVersion1),
        TypeCode.String when value.First.IsDouble => Compatibility.ToString(value.First, isOfVersion1),
        TypeCode.Object => type == typeof(XPathNavigator) || type == typeof(IXPathNavigable) ? value.First : value,
        _ when IsOfObject && IsWhole(type) && Compatibility.ToNumber(value.First) is var number
            && !double.IsInteger(number) => Math.Round(number),
        _ => value.First,
    };
}
