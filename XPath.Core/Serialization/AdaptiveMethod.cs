using XPath.Core.Model.Collections;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Markup;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Text.Numbering;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Serialization;

/// <summary>The adaptive output method (Serialization 4.0 §11), which writes any value for a person to read.</summary>
internal sealed class AdaptiveMethod(SerializationParameters parameters, Utf8Writer output)
{
    private static readonly Escaping InQuotes = new("\"", keepsNewline: true, c => c == '"' ? "\"\"" : null);

    private readonly CharacterExpansion? _expansion = CharacterExpansion.Of(parameters);

    /// <summary>The form of a double in Serialization 3.1 §10.</summary>
    private static NumberPicture Scientific => field ??= new("0.0##########################e0", DecimalFormat.Default);

    private SerializationParameters NodeParameters => field ??= parameters.With(Parameter.Method, "xml").Effective;

    public void Write(Sequence value) => WriteItems(value, parameters.ItemSeparator ?? "\n");

    private static string NameOf(QName name, bool mayBeBare) => name.Namespace switch
    {
        "" when mayBeBare => name.Local,
        Namespaces.Array => $"array:{name.Local}",
        Namespaces.Functions => $"fn:{name.Local}",
        Namespaces.Map => $"map:{name.Local}",
        Namespaces.Math => $"math:{name.Local}",
        Namespaces.Schema => $"xs:{name.Local}",
        _ => name.Expanded,
    };

    private string TextOf(Item item) => item.Kind switch
    {
        ItemKind.Boolean => item.AsBoolean ? "true()" : "false()",
        ItemKind.Double when parameters.IsBeforeVersion4 && double.IsFinite(item.AsDouble) => Scientific.Format(item),
        ItemKind.Float when parameters.IsBeforeVersion4 => $"xs:float(\"{item.StringValue}\")",
        >= ItemKind.Integer and <= ItemKind.Double => item.StringValue,
        ItemKind.QName when item.Type.Primitive == AtomicType.QName && !parameters.IsBeforeVersion4 =>
            "#" + NameOf(item.AsQName, mayBeBare: true),
        ItemKind.QName => item.AsQName.Expanded,
        ItemKind.Function when item.AsFunction is var function =>
            $"{(function.Name is { } name ? NameOf(name, mayBeBare: false) : "(anonymous-function)")}#{function.Arity}",
        _ => $"{item.Type.Primitive}(\"{item.StringValue}\")",
    };

    private void WriteItems(Sequence items, string separator)
    {
        for (long i = 0; i < items.Count; i++)
        {
            if (i > 0)
                output.Write(separator);
            WriteItem(items[i]);
        }
    }

    private void WriteValue(Sequence value)
    {
        RunGuard.Descend();
        output.Write(value.IsSingle ? [] : "("u8);
        WriteItems(value, ",");
        output.Write(value.IsSingle ? [] : ")"u8);
    }

    private void WriteItem(Item item)
    {
        if (item.IsStringLike)
            output.WriteQuoted(item.AsText, InQuotes, _expansion);
        else if (item.IsNode)
            WriteNode(item.AsNode);
        else if (item.Kind == ItemKind.JNode)
            WriteJNode(item.AsJNode);
        else if (item.Kind == ItemKind.Map)
            WriteMap(item.AsMap);
        else if (item.Kind == ItemKind.Array)
            WriteArray(item.AsArray);
        else
            output.Write(TextOf(item));
    }

    private void WriteNode(Node node)
    {
        if (node.Kind is not (NodeKind.Attribute or NodeKind.Namespace))
        {
            SequenceNormalizer.Send(node, null, MarkupPipeline.Create("xml", NodeParameters, output));
            return;
        }
        if (node.Kind == NodeKind.Attribute)
            output.Write(node.Name!.Lexical);
        else
            output.Write(node.Name is null ? "xmlns" : $"xmlns:{node.Name}");
        output.Write('=');
        output.WriteQuoted(node.Text, MarkupEscapings.Xml11.Attribute, _expansion);
    }

    private void WriteJNode(JNode node)
    {
        output.Write(node.Key.IsAbsent ? "jtree("u8 : "jnode("u8);
        if (node.Key.IsPresent)
        {
            WriteItem(node.Key);
            output.Write(':');
        }
        WriteValue(node.Value);
        output.Write(')');
    }

    private void WriteMap(MapItem map)
    {
        output.Write(parameters.IsBeforeVersion4 ? "map{"u8 : "{"u8);
        int count = 0;
        foreach ((Item key, Sequence value) in map)
        {
            if (count++ > 0)
                output.Write(',');
            WriteItem(key);
            output.Write(':');
            WriteValue(value);
        }
        output.Write('}');
    }

    private void WriteArray(ArrayItem array)
    {
        output.Write('[');
        for (int i = 0; i < array.Count; i++)
        {
            if (i > 0)
                output.Write(',');
            WriteValue(array[i]);
        }
        output.Write(']');
    }
}
