using System.Buffers;

namespace XPath.Core.Model;

/// <summary>A growing run of characters that, unlike a <c>StringBuilder</c>'s, can be read as one span.</summary>
internal struct TextBuffer(int capacity)
{
    private char[]? _characters = capacity == 0 ? null : ArrayPool<char>.Shared.Rent(capacity);

    /// <summary>May be lowered, to drop the end of the text.</summary>
    public int Length { readonly get; set; }

    public readonly ReadOnlySpan<char> Text => _characters.AsSpan(0, Length);

    /// <summary>What lies after the text. Raising the length adds what has been put there.</summary>
    public readonly Span<char> Room => _characters.AsSpan(Length);

    public void Append(scoped ReadOnlySpan<char> text)
    {
        MakeRoom(text.Length);
        if (text.Length == 1)
            Room[0] = text[0];
        else if (!text.IsEmpty)
            text.CopyTo(Room);
        Length += text.Length;
    }

    /// <summary>The array that holds the text, with room for so many more characters.</summary>
    public char[] Storage(int more)
    {
        MakeRoom(more);
        return _characters ?? [];
    }

    /// <summary>Makes room for so many more characters.</summary>
    public void MakeRoom(int more)
    {
        if (more > (_characters?.Length ?? 0) - Length)
            Grow(more);
    }

    /// <summary>Makes room for so many characters in all.</summary>
    public void Reserve(int total) => MakeRoom(total - Length);

    /// <summary>The text as a string. The buffer is left empty and its storage goes back to the pool.</summary>
    public string Finish()
    {
        string text = Text.ToString();
        Release();
        return text;
    }

    /// <summary>Empties the buffer and gives its storage back to the pool.</summary>
    public void Release()
    {
        if (_characters is not null)
            ArrayPool<char>.Shared.Return(_characters);
        this = default;
    }

    /// <summary>Hands over the storage, which came from the shared pool, and leaves the buffer empty.</summary>
    public char[] Detach()
    {
        char[] characters = _characters ?? [];
        this = default;
        return characters;
    }

    private void Grow(int more)
    {
        int length = Length;
        char[] larger = ArrayPool<char>.Shared.Rent(Capacity.Grow(Math.Max(length, 128), (long)length + more));
        Text.CopyTo(larger);
        Release();
        (_characters, Length) = (larger, length);
    }
}
