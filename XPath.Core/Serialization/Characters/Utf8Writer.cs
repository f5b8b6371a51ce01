using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace XPath.Core.Serialization.Characters;

/// <summary>
/// Where every output method writes. Text is escaped and turned into UTF-8 in one pass, eight characters at a time.
/// Other encodings and line endings are the business of the <see cref="Outlet"/>, and so cost the usual case nothing.
/// </summary>
internal sealed class Utf8Writer(Outlet outlet)
{
    private const int BufferSize = 32 * 1024;
    private const int Lanes = 8;

    private readonly bool _hasAllCharacters = outlet.Encoding.IsUnicode;
    private byte[] _buffer = [];
    private int _count;

    public OutputEncoding Encoding => outlet.Encoding;

    /// <summary>Writes an ASCII character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(char c)
    {
        if (_count == _buffer.Length)
            MakeRoom(1);
        _buffer[_count++] = (byte)c;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > _buffer.Length - _count)
            MakeRoom(utf8.Length);
        utf8.CopyTo(_buffer.AsSpan(_count));
        _count += utf8.Length;
    }

    /// <summary>Writes a name between two pieces of punctuation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> before, Utf8Name name, ReadOnlySpan<byte> after)
    {
        int length = before.Length + name.Bytes.Length + after.Length;
        if (length + Vector128<byte>.Count > _buffer.Length - _count)
            MakeRoom(length + Vector128<byte>.Count);
        Span<byte> room = _buffer.AsSpan(_count);
        before.CopyTo(room);
        name.Head.StoreUnsafe(ref room[before.Length]);
        if (name.Bytes.Length > Vector128<byte>.Count)
            name.Bytes.CopyTo(room[before.Length..]);
        after.CopyTo(room[(before.Length + name.Bytes.Length)..]);
        _count += length;
    }

    public void Write(ReadOnlySpan<char> text) => Write(text, Escaping.None);

    public void Write(ReadOnlySpan<char> text, Escaping escaping)
    {
        while (!text.IsEmpty)
        {
            if (_buffer.Length - _count < Lanes)
                MakeRoom(Lanes);
            int copied = CopyPlain(text[..Math.Min(text.Length, _buffer.Length - _count)], escaping);
            _count += copied;
            if (copied == text.Length)
                return;
            text = text[copied..];
            text = text[WriteOthers(text, escaping)..];
        }
    }

    /// <summary>Writes text after any character mapping and Unicode normalization.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<char> text, Escaping escaping, CharacterExpansion? expansion)
    {
        if (expansion is null)
            Write(text, escaping);
        else
            expansion.Write(text, escaping, this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteQuoted(ReadOnlySpan<char> text, Escaping escaping, CharacterExpansion? expansion)
    {
        Write('"');
        Write(text, escaping, expansion);
        Write('"');
    }

    /// <summary>Starts a line that is indented by a number of units, which are all spaces or all tabs.</summary>
    public void WriteLineBreak(int depth, string unit)
    {
        int width = Capacity.Check((long)depth * unit.Length);
        if (width >= _buffer.Length - _count)
            MakeRoom(width + 1);
        _buffer[_count++] = (byte)'\n';
        if (width > 0)
            _buffer.AsSpan(_count, width).Fill((byte)unit[0]);
        _count += width;
    }

    /// <summary>Passes on all that has been written, and gives the buffer back to the pool.</summary>
    public void Flush()
    {
        Drain();
        outlet.Finish();
        ArrayPool<byte>.Shared.Return(_buffer);
        _buffer = [];
    }

    /// <summary>
    /// Copies the plain characters at the start of a text for which there is room. Gives their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CopyPlain(ReadOnlySpan<char> text, Escaping escaping)
    {
        ref byte target = ref _buffer[_count];
        int done = 0;
        if (text.Length < Lanes)
        {
            for (; done < text.Length && escaping.IsPlain(text[done]); done++)
                Unsafe.Add(ref target, done) = (byte)text[done];
            return done;
        }
        ref ushort source = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text));
        for (; done < text.Length; done += Lanes)
        {
            // The last eight may overlap those before them.
            done = Math.Min(done, text.Length - Lanes);
            var characters = Vector128.LoadUnsafe(ref source, (uint)done);
            ulong narrow = Vector128.Narrow(characters, characters).AsUInt64().ToScalar();
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref target, done), narrow);
            if (escaping.Stops(characters) is not 0 and uint stops)
                return done + BitOperations.TrailingZeroCount(stops);
        }
        return done;
    }

    /// <summary>Writes the characters at the start of a text that are not plain. Gives their number.</summary>
    private int WriteOthers(ReadOnlySpan<char> text, Escaping escaping)
    {
        int done = 0;
        while (done < text.Length && text[done] is var c && !escaping.IsPlain(c))
        {
            done++;
            if (c == '&' && escaping.KeepsScriptMacros && text[done..].StartsWith('{'))
                Write(c);
            else if (c < 0x80 || (c <= Escaping.LastTabulated && _hasAllCharacters))
                Write(escaping.BytesOf(c));
            else if (c is < '\uD800' and not '\u2028' && _hasAllCharacters)
                Write(new Rune(c));
            else if (done < text.Length && char.IsSurrogatePair(c, text[done]))
                WriteOrRefer(new Rune(c, text[done++]), escaping);
            else if (escaping.Of(c) is { } escape)
                Write(escape);
            else
                WriteOrRefer(Rune.TryCreate(c, out Rune rune) ? rune : Rune.ReplacementChar, escaping);
        }
        return done;
    }

    private void WriteOrRefer(Rune rune, Escaping escaping)
    {
        if (escaping.Reference is { } reference && !Encoding.CanEncode(rune.Value))
            Write(reference(rune.Value));
        else
            Write(rune);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(Rune rune)
    {
        if (_buffer.Length - _count < sizeof(int))
            MakeRoom(sizeof(int));
        _count += rune.EncodeToUtf8(_buffer.AsSpan(_count));
    }

    private void MakeRoom(int length)
    {
        Drain();
        if (length <= _buffer.Length)
            return;
        ArrayPool<byte>.Shared.Return(_buffer);
        _buffer = ArrayPool<byte>.Shared.Rent(Math.Max(length, BufferSize));
    }

    private void Drain()
    {
        (int count, _count) = (_count, 0);
        if (count > 0)
            outlet.Write(_buffer.AsSpan(0, count));
    }
}
