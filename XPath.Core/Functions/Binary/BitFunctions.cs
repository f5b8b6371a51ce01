using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;

namespace XPath.Core.Functions.Binary;

/// <summary>The bitwise operations (EXPath Binary 4.0 §8).</summary>
internal static class BitFunctions
{
    private const string Value = $"$value as {Octets.Binary}?";
    private const string Pair = $"$value1 as {Octets.Binary}?, $value2 as {Octets.Binary}?";

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"bin:and({Pair}) as xs:base64Binary?", call => Combine(call, (a, b) => a & b));
        library.Add($"bin:or({Pair}) as xs:base64Binary?", call => Combine(call, (a, b) => a | b));
        library.Add($"bin:xor({Pair}) as xs:base64Binary?", call => Combine(call, (a, b) => a ^ b));
        library.Add($"bin:not({Value}) as xs:base64Binary?", Invert);
        library.Add($"bin:shift({Value}, $by as xs:integer) as xs:base64Binary?", Shift);
        library.Add($"bin:rotate({Value}, $by as xs:integer) as xs:base64Binary?", Rotate);
        library.Add($"bin:count-bits-set({Value}) as xs:integer?", call =>
            Octets.Argument(call, 0) is { } value ? Bits.Count(value) : Item.Absent);
        library.Add($"bin:is-bit-set({Value}, $index as xs:integer) as xs:boolean?", IsBitSet);
        library.Add($"bin:set-bits({Value}, $indices as xs:integer*, $set as xs:boolean) as xs:base64Binary?", SetBits);
    }

    private static Sequence Combine(Call call, Func<int, int, int> operation)
    {
        if ((Octets.Argument(call, 0), Octets.Argument(call, 1)) is not ({ } first, { } second))
            return Sequence.Empty;
        if (first.Length != second.Length)
        {
            throw Octets.Error(
                "differing-length-arguments", $"The values have {first.Length} and {second.Length} octets");
        }
        byte[] result = new byte[first.Length];
        for (int i = 0; i < result.Length; i++)
            result[i] = (byte)operation(first[i], second[i]);
        return Octets.Result(result);
    }

    private static Sequence Invert(Call call) => Octets.Argument(call, 0) is { } value
        ? Octets.Result(Array.ConvertAll(value, octet => (byte)~octet))
        : Sequence.Empty;

    private static Sequence Shift(Call call) => Octets.Argument(call, 0) is { } value
        ? Octets.Result(Bits.Move(value, call.Long(1), isCyclic: false))
        : Sequence.Empty;

    private static Sequence Rotate(Call call)
    {
        byte[]? value = Octets.Argument(call, 0);
        return Octets.Result(value is null or []
            ? value
            : Bits.Move(value, (long)(call.Item(1).AsInteger % (value.Length * 8L)), isCyclic: true));
    }

    private static Sequence IsBitSet(Call call)
    {
        if (Octets.Argument(call, 0) is not { } value)
            return Sequence.Empty;
        long index = call.Long(1);
        return (OctetWith(value, index) & Bits.Mask(index)) != 0;
    }

    private static Sequence SetBits(Call call)
    {
        if (Octets.Argument(call, 0) is not { } value)
            return Sequence.Empty;
        byte[] result = [.. value];
        bool isSet = call.Boolean(2);
        foreach (Item index in call.Value(1))
        {
            ref byte octet = ref OctetWith(result, index.AsClampedLong);
            byte mask = Bits.Mask(index.AsClampedLong);
            octet = (byte)(isSet ? octet | mask : octet & ~mask);
        }
        return Octets.Result(result);
    }

    private static ref byte OctetWith(byte[] octets, long bit)
    {
        if (bit < 0 || bit / 8 >= octets.Length)
            throw Octets.Error("index-out-of-range", $"A value of {octets.Length} octets has no bit {bit}");
        return ref octets[bit / 8];
    }
}
