using System.Text;
using XPath.Core.Reading.Xml.Dtds;

namespace XPath.Core.Reading.Xml;

/// <summary>Normalizes the attribute values (XML §3.3.3) that cannot be used as they stand in the input.</summary>
internal sealed class AttributeValues(EntityStack entities)
{
    private TextBuffer _text;

    /// <summary>The values since the last <see cref="Clear"/>, one after another.</summary>
    public ReadOnlySpan<char> Text => _text.Text;

    public void Clear() => _text.Length = 0;

    public void Release() => _text.Release();

    public void Append(ReadOnlySpan<char> text) => _text.Append(text);

    /// <summary>
    /// Appends the value that starts at the position, and passes over its closing quotation mark. Notes the references
    /// in <paramref name="references"/> if that is given.
    /// </summary>
    public void Read(char quote, List<ValueLocation.Reference>? references = null)
    {
        XmlInput input = entities.Current;
        int valueStart = _text.Length, start = input.Position;
        while (true)
        {
            int end = ReadPlain(input);
            char c = input.Buffer[end];
            if (c == '&')
            {
                int from = _text.Length;
                Expand();
                references?.Add(new(from - valueStart, _text.Length - valueStart, end - start, input.Position - start));
            }
            else if (c == quote)
            {
                input.Position++;
                return;
            }
            else if (!ReadSpecial(input, c))
            {
                throw input.Expected($"the {quote} that ends the attribute value");
            }
        }
    }

    /// <summary>The value with no space at either end and no two together, as a tokenized type has.</summary>
    public static string Collapse(ReadOnlySpan<char> value) =>
        string.Join(' ', value.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static bool IsCollapsed(ReadOnlySpan<char> value) =>
        !value.StartsWith(' ') && !value.EndsWith(' ') && value.IndexOf("  ") < 0;

    private int ReadPlain(XmlInput input)
    {
        int end = Scan.AttributeValue(input.Buffer, input.Position);
        _text.Append(input.Buffer.AsSpan(input.Position..end));
        return input.Position = end;
    }

    private void Expand()
    {
        XmlInput home = entities.Current;
        do
        {
            XmlInput input = entities.Current;
            int end = ReadPlain(input);
            if (input.Buffer[end] == '&')
                ReadReference();
            else if (!ReadSpecial(input, input.Buffer[end]))
                entities.Leave();
        }
        while (entities.Current != home);
    }

    private void ReadReference()
    {
        Entity? entity = entities.ReadReference(out int character);
        if (entity is null)
        {
            Span<char> units = stackalloc char[2];
            _text.Append(units[..new Rune(character).EncodeToUtf16(units)]);
        }
        else if (entity.SystemId is null)
        {
            entities.TryEnter(entity, 0);
        }
        else
        {
            throw entities.Current.Error($"An attribute value cannot refer to the external entity {entity}");
        }
    }

    /// <summary>Deals with a stop that is no reference. False at the end of the entity.</summary>
    private bool ReadSpecial(XmlInput input, char c)
    {
        if (c == '\0')
            return input.Fill();
        if (c == '<')
            throw input.Error("An attribute value cannot hold <: write &lt; or close the value");
        _text.Append([XmlCharacters.IsWhitespace(c) ? ' ' : c]);
        input.Position++;
        return true;
    }
}
