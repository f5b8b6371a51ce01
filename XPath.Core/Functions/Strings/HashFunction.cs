using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Text.Hashing;
using XPath.Core.Types;

namespace XPath.Core.Functions.Strings;

/// <summary><c>fn:hash</c> (F&amp;O 4.0 §5.4).</summary>
internal static class HashFunction
{
    public static void Declare(FunctionLibrary library) => library.Add(
        "fn:hash($value as (xs:string | xs:hexBinary | xs:base64Binary)?, "
        + "$algorithm as xs:string? := \"MD5\" (:default-on-empty:), "
        + "$options as map(*)? := {} (:default-on-empty:)) as xs:hexBinary?",
        Hash);

    private static Sequence Hash(Call call)
    {
        if (call.Item(0) is not { IsPresent: true } value)
            return Sequence.Empty;
        byte[] octets = value.IsStringLike ? Encoding.UTF8.GetBytes(value.AsString) : value.AsBinary;

        // No algorithm here has options, but the argument must still be a map.
        call.Map(2);
        return Item.Of(AtomicType.HexBinary, Hash(octets, CharacterFunctions.NameIn(call.Text(1))));
    }

    [SuppressMessage("Security", "CA5350", Justification = "The specification requires SHA-1")]
    [SuppressMessage("Security", "CA5351", Justification = "The specification requires MD5")]
    public static byte[] Hash(byte[] octets, string algorithm) => algorithm switch
    {
        "MD5" => MD5.HashData(octets),
        "SHA-1" => SHA1.HashData(octets),
        "SHA-256" => SHA256.HashData(octets),
        "SHA-384" => SHA384.HashData(octets),
        "SHA-512" => SHA512.HashData(octets),
        "BLAKE3" => Blake3.Hash(octets),
        "CRC-32" => Crc32.Hash(octets),
        _ => throw ErrorCode.FOHA0001.Error(
            "The algorithm must be MD5, SHA-1, SHA-256, SHA-384, SHA-512, BLAKE3 or CRC-32, "
            + $"not {StringValues.Quote(algorithm)}"),
    };
}
