using System.Text;
using XPath.Core.Reading;
using XPath.Core.Text;
using XPath.Core.Trees;

namespace XPath.Core.Serialization.Parameters;

/// <summary>Reads an <c>output:serialization-parameters</c> element (Serialization 4.0 §3.1 and appendix B).</summary>
internal static class ParameterDocument
{
    public static SerializationParameters Read(Node root)
    {
        root = root.Kind == NodeKind.Document ? root.FirstElement : root;
        if (!root.Exists || root.Name?.Is(Namespaces.Output, "serialization-parameters") != true)
            throw Invalid($"Expected the element serialization-parameters in the namespace {Namespaces.Output}");
        Attributes(root);
        SerializationParameters parameters = SerializationParameters.Default;
        HashSet<QName> seen = [];
        foreach (Node element in Elements(root))
        {
            QName name = element.Name!;
            if (!seen.Add(name))
                throw ErrorCode.SEPM0019.Error($"The serialization parameter {name} is given twice");
            if (name.Namespace is not ("" or Namespaces.Output))
                continue;
            if (name.Namespace.Length == 0 || ParameterTable.Named(name.Local) is not { } parameter)
                throw Invalid($"{name} is not a serialization parameter");
            parameters = parameters.With(parameter, ValueOf(parameter, element));
        }
        return parameters;
    }

    private static object ValueOf(Parameter parameter, Node element)
    {
        if (parameter == Parameter.UseCharacterMaps)
            return ReadCharacterMap(element);
        if (Elements(element).Count > 0)
            throw Invalid($"Expected {element} to be empty");
        return ParameterTable.Parse(parameter, Attributes(element, "value")[0], element.Scope, ErrorCode.SEPM0017);
    }

    private static Dictionary<int, string> ReadCharacterMap(Node parent)
    {
        Attributes(parent);
        Dictionary<int, string> map = [];
        foreach (Node element in Elements(parent))
        {
            if (element.Name!.Namespace is not ("" or Namespaces.Output))
                continue;
            if (!element.Name.Is(Namespaces.Output, "character-map"))
                throw Invalid($"Expected output:character-map, but found {element}");
            string[] values = Attributes(element, "character", "map-string");
            if (!Codepoints.IsSingle(values[0], out Rune character))
                throw Invalid($"A character map maps one character, not {StringValues.Quote(values[0])}");
            if (!map.TryAdd(character.Value, values[1]))
                throw ErrorCode.SEPM0018.Error($"The character U+{character.Value:X4} is mapped twice");
        }
        return map;
    }

    private static List<Node> Elements(Node parent) => ElementOnlyContent.Of(parent, ErrorCode.SEPM0017);

    /// <summary>
    /// The values of the attributes that an element must have. Any others must be in foreign namespaces.
    /// </summary>
    private static string[] Attributes(Node element, params string[] names)
    {
        foreach (Node attribute in element.Attributes)
        {
            QName name = attribute.Name!;
            if (name.Namespace == Namespaces.Output || (name.Namespace.Length == 0 && !names.Contains(name.Local)))
                throw Invalid($"Found {attribute} on {element}, where it is not allowed");
        }
        return Array.ConvertAll(names, name =>
            element.AttributeValue(QName.Of(name)) ?? throw Invalid($"Expected the attribute {name} on {element}"));
    }

    private static ProcessingException Invalid(string message) => ErrorCode.SEPM0017.Error(message);
}
