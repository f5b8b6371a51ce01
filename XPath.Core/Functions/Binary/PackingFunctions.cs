using System.Buffers.Binary;
using System.Numerics;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;

namespace XPath.Core.Functions.Binary;

/// <summary>The functions that pack and unpack numbers (EXPath Binary 4.0 §7).</summary>
internal static class PackingFunctions
{
    private const string Order = "$order as enum('least-significant-first', 'little-endian', 'LE', "
        + "'most-significant-first', 'big-endian', 'BE')? := 'most-significant-first' (:default-on-empty:)";

    private const string Source = $"$value as {Octets.Binary}, $offset as xs:integer";

    /// <summary>The octets of the longest integer that is unpacked.</summary>
    private const int LargestSize = 1 << 20;

    /// <summary>The module's NaN is quiet and positive, which .NET's is not.</summary>
    private const long DoubleNaN = 0x7FF8_0000_0000_0000;
    private const int FloatNaN = 0x7FC0_0000;

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"bin:pack-double($value as xs:double, {Order}) as xs:base64Binary", call =>
            Pack(BitsOf(call.Double(0)), sizeof(double), call.String(1)));
        library.Add($"bin:pack-float($value as xs:float, {Order}) as xs:base64Binary", call =>
            Pack(BitsOf((float)call.Double(0)), sizeof(float), call.String(1)));
        library.Add($"bin:pack-integer($value as xs:integer, $size as xs:integer, {Order}) as xs:base64Binary", call =>
            Pack(call.Item(0).AsInteger, Octets.Size(call, 1), call.String(2)));
        library.Add($"bin:unpack-double({Source}, {Order}) as xs:double", call =>
            BinaryPrimitives.ReadDoubleBigEndian(Unpack(call, sizeof(double), call.String(2))));
        library.Add($"bin:unpack-float({Source}, {Order}) as xs:float", call =>
            Item.Float(BinaryPrimitives.ReadSingleBigEndian(Unpack(call, sizeof(float), call.String(2)))));
        library.Add($"bin:unpack-integer({Source}, $size as xs:integer, {Order}) as xs:integer", call =>
            UnpackInteger(call, isUnsigned: false));
        library.Add($"bin:unpack-unsigned-integer({Source}, $size as xs:integer, {Order}) as xs:integer", call =>
            UnpackInteger(call, isUnsigned: true));
    }

    private static long BitsOf(double value) => double.IsNaN(value) ? DoubleNaN : BitConverter.DoubleToInt64Bits(value);

    private static int BitsOf(float value) => float.IsNaN(value) ? FloatNaN : BitConverter.SingleToInt32Bits(value);

    private static bool IsLittleEndian(string order) => order is "least-significant-first" or "little-endian" or "LE";

    /// <summary>The lowest octets of a value in two's complement.</summary>
    private static Sequence Pack(BigInteger value, int size, string order)
    {
        byte[] packed = new byte[size], significant = value.ToByteArray();
        Array.Fill(packed, value.Sign < 0 ? byte.MaxValue : byte.MinValue);
        significant.AsSpan(0, Math.Min(size, significant.Length)).CopyTo(packed);
        if (!IsLittleEndian(order))
            Array.Reverse(packed);
        return Octets.Result(packed);
    }

    /// <summary>The octets at the call's offset, the most significant first.</summary>
    private static byte[] Unpack(Call call, long size, string order)
    {
        byte[] octets = Octets.Part(call.Item(0).AsBinary, call.Long(1), size).ToArray();
        if (IsLittleEndian(order))
            Array.Reverse(octets);
        return octets;
    }

    private static Item UnpackInteger(Call call, bool isUnsigned)
    {
        byte[] octets = Unpack(call, call.Long(2), call.String(3));
        if (octets.Length > LargestSize)
            throw Octets.Error("integer-too-large", $"{octets.Length} octets are more than the {LargestSize} allowed");
        return Item.Integer(new BigInteger(octets, isUnsigned, isBigEndian: true));
    }
}
