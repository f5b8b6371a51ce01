using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace XPath.Core.Serialization.Characters;

/// <summary>
/// How characters are written in one kind of place, such as an attribute value. Printable ASCII is written as it is but
/// for up to four marks. The rule is asked only about those, the other characters up to U+00A0, and the few above that
/// some format minds.
/// </summary>
internal sealed class Escaping
{
    public const char LastTabulated = '\u00A0';

    private readonly Func<char, string?> _rule;
    private readonly byte[]?[] _table = new byte[LastTabulated + 1][];
    private readonly bool[] _isPlain = new bool[0x80];
    private readonly Vector128<ushort> _first, _second, _third, _fourth, _plainControl;

    /// <param name="marks">The printable ASCII characters that the rule may change.</param>
    /// <param name="keepsNewline">Whether the rule is known to leave U+000A alone.</param>
    /// <param name="rule">Gives the escape for a character or null for none, or throws.</param>
    /// <param name="reference">Gives the escape for a code point that the encoding lacks.</param>
    public Escaping(string marks, bool keepsNewline, Func<char, string?> rule, Func<int, string>? reference = null)
    {
        (_rule, Reference) = (rule, reference);
        for (char c = ' '; c <= '~'; c++)
            _isPlain[c] = !marks.Contains(c);
        _isPlain['\n'] = keepsNewline;
        marks = marks.PadRight(4, '\0');
        (_first, _second, _third, _fourth) = (All(marks[0]), All(marks[1]), All(marks[2]), All(marks[3]));
        _plainControl = All(keepsNewline ? '\n' : ' ');
    }

    /// <summary>Changes nothing.</summary>
    public static Escaping None { get; } = new("", keepsNewline: true, _ => null);

    public Func<int, string>? Reference { get; }

    /// <summary>Whether an ampersand before a left brace stays as it is (Serialization 4.0 §7.2).</summary>
    public bool KeepsScriptMacros { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPlain(char c) => c < _isPlain.Length && _isPlain[c];

    /// <summary>A bit for each of eight characters that is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Stops(Vector128<ushort> c)
    {
        var unprintable = Vector128.GreaterThan(c - All(' '), Vector128.Create((ushort)('~' - ' ')));
        return (Vector128.AndNot(unprintable, Vector128.Equals(c, _plainControl)) | Vector128.Equals(c, _first)
            | Vector128.Equals(c, _second) | Vector128.Equals(c, _third) | Vector128.Equals(c, _fourth))
            .Bits();
    }

    /// <summary>The escape for a character, or null.</summary>
    public string? Of(char c) => _rule(c);

    /// <summary>The UTF-8 to write for a character up to <see cref="LastTabulated"/>.</summary>
    public byte[] BytesOf(char c) => _table[c] ??= Encoding.UTF8.GetBytes(_rule(c) ?? c.ToString());

    private static Vector128<ushort> All(char c) => Vector128.Create((ushort)c);
}
