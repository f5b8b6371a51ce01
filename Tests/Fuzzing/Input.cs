using System.Text;
using XPath.Core;

namespace Tests.Fuzzing;

/// <summary>What a target is given: a text, whose parts ␞ divides, and a token that ends a slow run.</summary>
internal sealed record Input(string Text, CancellationToken Cancellation)
{
    public const char Divider = '␞';

    /// <summary>No files and no network, and what runs away ends soon.</summary>
    public static ResourcePolicy Policy { get; } =
        ResourcePolicy.None.WithLimit(ResourceLimit.CallDepth, 200).WithLimit(ResourceLimit.Items, 100_000);

    /// <summary>A part, or nothing if the text has too few.</summary>
    public string this[int part] => Text.Split(Divider).ElementAtOrDefault(part) ?? "";

    /// <summary>A part as a string of XPath, which cannot hold all that a string of .NET can.</summary>
    public string Value(int part) => string.Concat(
        this[part].EnumerateRunes().Where(rune => XmlCharacters.IsCharacter(rune.Value)));

    /// <summary>A text in UTF-8, but for the lone surrogates DC00 to DCFF, each of which stands for any byte.</summary>
    public static byte[] Bytes(string text)
    {
        List<byte> bytes = new(text.Length);
        Span<byte> encoded = stackalloc byte[4];
        for (int i = 0, length; i < text.Length; i += length)
        {
            Rune.DecodeFromUtf16(text.AsSpan(i), out Rune rune, out length);
            if (char.IsLowSurrogate(text[i]))
                bytes.Add((byte)text[i]);
            else
                bytes.AddRange(encoded[..rune.EncodeToUtf8(encoded)]);
        }
        return [.. bytes];
    }
}
