using XPath.Core.Evaluation.Calls;
using XPath.Core.Types;

namespace XPath.Core.Functions.Binary;

/// <summary>What the functions of the EXPath binary module share: their arguments, results and errors.</summary>
internal static class Octets
{
    /// <summary>The type of a binary argument.</summary>
    public const string Binary = "(xs:hexBinary | xs:base64Binary)";

    /// <summary>The octets of an argument, which nobody may change, or null for no item.</summary>
    public static byte[]? Argument(Call call, int index) =>
        call.Item(index) is { IsPresent: true } value ? value.AsBinary : null;

    public static Sequence Result(byte[]? octets) =>
        octets is null ? Item.Absent : Item.Of(AtomicType.Base64Binary, octets);

    /// <summary>The octets from an offset: so many, or for null all the rest.</summary>
    public static ReadOnlySpan<byte> Part(byte[] octets, long offset, long? size = null)
    {
        if (offset < 0 || offset > octets.Length)
            throw Error("index-out-of-range", $"The offset {offset} is outside a value of {octets.Length} octets");
        if (size < 0)
            throw NegativeSize(size.Value);
        long rest = octets.Length - offset;
        if (size > rest)
            throw Error("index-out-of-range", $"Expected {size} octets from offset {offset}, but only {rest} remain");
        return octets.AsSpan((int)offset, (int)(size ?? rest));
    }

    /// <summary>An argument that says how many octets to make.</summary>
    public static int Size(Call call, int index) =>
        call.Long(index) is var size && size < 0 ? throw NegativeSize(size) : Capacity.Reserve(size, 1);

    /// <summary>An error in the module's own namespace.</summary>
    public static ProcessingException Error(string name, string message) =>
        new(QName.Of("bin", Namespaces.Binary, name), message);

    private static ProcessingException NegativeSize(long size) =>
        Error("negative-size", $"The size {size} is negative");
}
