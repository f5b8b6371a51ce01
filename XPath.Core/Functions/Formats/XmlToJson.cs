using System.Text;
using XPath.Core.Model.Atomic;
using XPath.Core.Reading;
using XPath.Core.Reading.Json;
using XPath.Core.Trees;

namespace XPath.Core.Functions.Formats;

/// <summary>Checks the XML representation of JSON and writes it as JSON (F&amp;O 4.0 §17.4.7).</summary>
internal sealed class XmlToJson(bool escapesSolidus, bool indents)
{
    private readonly StringBuilder _json = new();

    public string Convert(Node node)
    {
        if (node.Kind == NodeKind.Document)
            node = Members(node) is [var only] ? only : throw Invalid("Expected a document with one element");
        Write(node, 0, mayHaveKey: true);
        return _json.ToString();
    }

    private static ProcessingException Invalid(string message) => ErrorCode.FOJS0006.Error(message);

    private static List<Node> Members(Node parent) => ElementOnlyContent.Of(parent, ErrorCode.FOJS0006);

    private static bool IsTrue(Node node) => node.Exists && XmlCharacters.Trim(node.Text) switch
    {
        "true" or "1" => true,
        "false" or "0" => false,
        _ => throw Invalid($"Expected true or false in {node}, but found {StringValues.Quote(node.Text)}"),
    };

    private static void CheckAttributes(Node element, bool mayHaveKey)
    {
        foreach (Node attribute in element.Attributes)
        {
            QName name = attribute.Name!;
            bool isAllowed = name == JsonNames.Key || name == JsonNames.EscapedKey ? mayHaveKey
                : name == JsonNames.Escaped ? element.Name == JsonNames.String || !IsTrue(attribute)
                : name.Namespace is not ("" or Namespaces.Functions);
            if (!isAllowed)
                throw Invalid($"Found {attribute} on {element}, where it is not allowed");
        }
    }

    /// <summary>The same digits, in the stricter syntax of JSON.</summary>
    private static string Number(ReadOnlySpan<char> text)
    {
        text = XmlCharacters.Trim(text);
        if (!DoubleText.TryParse(text, out double _) || text.Contains('N'))
            throw Invalid($"Expected a finite number, but found {StringValues.Quote(text)}");
        ReadOnlySpan<char> rest = text.TrimStart("+-").TrimStart('0');
        string number = (text[0] == '-' ? "-" : "") + (rest is [>= '1' and <= '9', ..] ? "" : "0") + rest.ToString();
        int afterPoint = number.IndexOf('.') + 1;
        return afterPoint > 0 && number.AsSpan(afterPoint) is not [>= '0' and <= '9', ..]
            ? number.Insert(afterPoint, "0")
            : number;
    }

    private void Write(Node element, int depth, bool mayHaveKey)
    {
        RunGuard.Descend();
        if (element.Kind != NodeKind.Element || element.Name!.Namespace != Namespaces.Functions)
            throw Invalid($"Expected an element in the namespace {Namespaces.Functions}, but found {element}");
        CheckAttributes(element, mayHaveKey);
        string kind = element.Name.Local;
        if (kind is "map" or "array")
            WriteMembers(element, depth, kind == "map" ? [] : null);
        else if (element.FirstElement is { Exists: true } child)
            throw Invalid($"Found {child} in {element}, where no element belongs");
        else if (kind == "string")
            WriteString(element.Text, IsTrue(element.Attribute(JsonNames.Escaped)), null);
        else
            _json.Append(Literal(element));
    }

    private static string Literal(Node element) => element.Name!.Local switch
    {
        "number" => Number(element.Text),
        "boolean" => IsTrue(element) ? "true" : "false",
        "null" => element.Text.IsEmpty ? "null" : throw Invalid($"Expected {element} to be empty"),
        _ => throw Invalid($"Expected map, array, string, number, boolean or null, but found {element}"),
    };

    /// <summary>Writes an object if there is a set for its keys, and otherwise an array.</summary>
    private void WriteMembers(Node parent, int depth, HashSet<string>? keys)
    {
        List<Node> members = Members(parent);
        _json.Append(keys is null ? '[' : '{');
        for (int i = 0; i < members.Count; i++)
        {
            _json.Append(i > 0 ? "," : "");
            BreakLine(depth + 1);
            if (keys is not null)
                WriteKey(members[i], keys);
            Write(members[i], depth + 1, mayHaveKey: keys is not null);
        }
        if (members.Count > 0)
            BreakLine(depth);
        _json.Append(keys is null ? ']' : '}');
    }

    private void WriteKey(Node member, HashSet<string> keys)
    {
        string key = member.AttributeValue(JsonNames.Key)
            ?? throw Invalid($"In a map, {member} needs the attribute key");
        var normalized = new StringBuilder();
        WriteString(key, IsTrue(member.Attribute(JsonNames.EscapedKey)), normalized);
        if (!keys.Add(normalized.ToString()))
            throw Invalid($"A map has the key {StringValues.Quote(key)} twice");
        _json.Append(indents ? ": " : ":");
    }

    private void WriteString(ReadOnlySpan<char> text, bool isEscaped, StringBuilder? unescaped)
    {
        _json.Append('"');
        for (int length; !text.IsEmpty; text = text[length..])
        {
            char c = text[0];
            length = c == '\\' && isEscaped ? JsonEscapes.Read(text, out c) : 1;
            if (length == 0)
                throw ErrorCode.FOJS0007.Error($"{StringValues.Quote(text)} does not start with an escape of JSON");
            bool needsEscape = c is '"' or '\\' || (c == '/' && escapesSolidus) || char.IsControl(c);
            _json.Append(length == 1 && needsEscape ? JsonEscapes.Of(c) : text[..length]);
            unescaped?.Append(c);
        }
        _json.Append('"');
    }

    private void BreakLine(int depth)
    {
        if (indents)
            _json.Append('\n').Append(' ', 2 * depth);
    }
}
