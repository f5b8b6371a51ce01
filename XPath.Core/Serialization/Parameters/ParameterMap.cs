using System.Text;
using XPath.Core.Model.Collections;
using XPath.Core.Text;
using XPath.Core.Types;

namespace XPath.Core.Serialization.Parameters;

/// <summary>Reads parameters from a map, as <c>fn:serialize</c> takes them (F&amp;O 4.0 §17.2.3).</summary>
internal static class ParameterMap
{
    public static SerializationParameters Read(MapItem map)
    {
        SerializationParameters parameters = SerializationParameters.Default;
        foreach ((Item key, Sequence supplied) in map)
        {
            if (key.Kind == ItemKind.QName && key.AsQName.Namespace.Length > 0)
                continue;
            if (!key.IsStringLike || ParameterTable.Named(key.AsString) is not { } parameter)
                throw ErrorCode.XPTY0004.Error($"Found {key} among the options, which is no serialization parameter");
            var role = new Role($"the serialization parameter {key.AsString}");
            Sequence value = Coercion.To(TypeOf(ParameterTable.DomainOf(parameter))).Apply(supplied, role);
            if (!value.IsEmpty)
                parameters = parameters.With(parameter, ValueOf(parameter, value));
        }
        return parameters;
    }

    private static SequenceType TypeOf(Domain domain) => domain switch
    {
        Domain.Boolean or Domain.BooleanOrOmit => AtomicType.Boolean.Optional,
        Domain.Names => AtomicType.QName.Star,
        Domain.Decimal => AtomicType.Decimal.Optional,
        Domain.Method or Domain.NodeMethod => new ChoiceType([AtomicType.String, AtomicType.QName]).Optional,
        Domain.CharacterMap => new MapType(AtomicType.String, AtomicType.String.One).Optional,
        _ => AtomicType.String.Optional,
    };

    private static object ValueOf(Parameter parameter, Sequence value)
    {
        if (parameter == Parameter.UseCharacterMaps)
            return ReadCharacterMap(value.Only.AsMap);
        if (ParameterTable.DomainOf(parameter) == Domain.Names)
            return Array.ConvertAll(value.ToArray(), item => item.AsQName);
        string text = value.Only.Kind == ItemKind.QName ? value.Only.AsQName.Expanded : value.Only.StringValue;
        return ParameterTable.Parse(parameter, text, NamespaceScope.Empty, ErrorCode.SEPM0016);
    }

    private static Dictionary<int, string> ReadCharacterMap(MapItem map)
    {
        Dictionary<int, string> characters = [];
        foreach ((Item key, Sequence value) in map)
        {
            if (!Codepoints.IsSingle(key.AsString, out Rune character))
            {
                throw ErrorCode.SEPM0016.Error(
                    $"A character map maps one character, not {StringValues.Quote(key.Text)}");
            }
            characters[character.Value] = value.Only.AsString;
        }
        return characters;
    }
}
