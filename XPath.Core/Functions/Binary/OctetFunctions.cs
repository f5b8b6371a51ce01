using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Text.Numbering;
using XPath.Core.Types;

namespace XPath.Core.Functions.Binary;

/// <summary>The functions that make, cut and join binary values (EXPath Binary 4.0 §4 and §5).</summary>
internal static class OctetFunctions
{
    private const string Binary = Octets.Binary;
    private const string Padding = "$count as xs:integer, $octet as xs:unsignedByte? := 0 (:default-on-empty:)";

    public static void Declare(FunctionLibrary library)
    {
        library.Add("bin:hex($value as xs:string?) as xs:base64Binary?", call => FromDigits(call, bitsPerDigit: 4));
        library.Add("bin:octal($value as xs:string?) as xs:base64Binary?", call => FromDigits(call, bitsPerDigit: 3));
        library.Add("bin:bin($value as xs:string?) as xs:base64Binary?", call => FromDigits(call, bitsPerDigit: 1));
        library.Add($"bin:to-octets($value as {Binary}) as xs:unsignedByte*", ToOctets);
        library.Add("bin:from-octets($values as xs:unsignedByte*) as xs:base64Binary", call =>
            Octets.Result(Array.ConvertAll(call.Value(0).ToArray(), octet => (byte)octet.AsClampedLong)));
        library.Add($"bin:length($value as {Binary}) as xs:integer", call => call.Item(0).AsBinary.Length);
        library.Add(
            $"bin:part($value as {Binary}?, $offset as xs:integer, $size as xs:integer? := ()) as xs:base64Binary?",
            call => Octets.Result(Octets.Argument(call, 0) is { } value
                ? Octets.Part(value, call.Long(1), call.OptionalLong(2)).ToArray()
                : null));
        library.Add($"bin:join($values as {Binary}*) as xs:base64Binary", Join);
        library.Add(
            $"bin:insert-before($value as {Binary}?, $offset as xs:integer, $extra as {Binary}?) as xs:base64Binary?",
            InsertBefore);
        library.Add($"bin:pad-left($value as {Binary}?, {Padding}) as xs:base64Binary?", call =>
            Octets.Result(Octets.Argument(call, 0) is { } value ? [.. PaddingOf(call), .. value] : null));
        library.Add($"bin:pad-right($value as {Binary}?, {Padding}) as xs:base64Binary?", call =>
            Octets.Result(Octets.Argument(call, 0) is { } value ? [.. value, .. PaddingOf(call)] : null));
        library.Add($"bin:find($value as {Binary}?, $offset as xs:integer, $search as {Binary}) as xs:integer?", Find);
    }

    private static Sequence FromDigits(Call call, int bitsPerDigit)
    {
        if (call.OptionalString(0) is not { } text)
            return Sequence.Empty;
        string digits = Radix.WithoutSpacing(text);
        int radix = 1 << bitsPerDigit;
        if (!Radix.AreDigits(digits, radix))
            throw Octets.Error("non-numeric-character", $"{StringValues.Quote(text)} is not a number in radix {radix}");
        long bits = (long)digits.Length * bitsPerDigit;

        // An octal digit may start with up to two zeros that begin no octet of their own.
        if (radix == 8 && digits is [< '4' and var first, ..])
            bits -= first < '2' ? 2 : 1;
        return Octets.Result(Bits.Pack(digits, bitsPerDigit, (int)((bits + 7) / 8)));
    }

    private static Sequence ToOctets(Call call) =>
        Sequence.Of(Array.ConvertAll(call.Item(0).AsBinary, octet => new Item(AtomicType.UnsignedByte.Carrier, octet)));

    private static Sequence Join(Call call)
    {
        List<byte> joined = [];
        foreach (Item value in call.Value(0))
        {
            Capacity.Check((long)joined.Count + value.AsBinary.Length);
            joined.AddRange(value.AsBinary);
        }
        return Octets.Result([.. joined]);
    }

    private static Sequence InsertBefore(Call call)
    {
        if (Octets.Argument(call, 0) is not { } value)
            return Sequence.Empty;
        ReadOnlySpan<byte> after = Octets.Part(value, call.Long(1));
        return Octets.Result([.. value.AsSpan(..^after.Length), .. Octets.Argument(call, 2) ?? [], .. after]);
    }

    private static byte[] PaddingOf(Call call)
    {
        byte[] padding = new byte[Octets.Size(call, 1)];
        Array.Fill(padding, (byte)call.Long(2));
        return padding;
    }

    private static Sequence Find(Call call)
    {
        if (Octets.Argument(call, 0) is not { } value)
            return Sequence.Empty;
        long offset = call.Long(1);
        return Octets.Part(value, offset).IndexOf(call.Item(2).AsBinary) is >= 0 and var index
            ? offset + index
            : Item.Absent;
    }
}
