using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Types;
using XPath.Core.Types.Casting;

namespace XPath.Core.Functions.Reflection;

/// <summary>F&amp;O 4.0 §19.</summary>
internal static class TypeFunctions
{
    private static RecordType TypeRecord => field ??= StandardRecords.Get("schema-type-record");

    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:type-of($value as item()*) as xs:string", TypeOf);
        library.Add(
            "fn:schema-type($name as xs:QName) as schema-type-record?",
            call => call.Item(0).AsQName is var name && BuiltInTypes.IsSchemaType(name) ? Describe(name) : null);
        library.Add(
            "fn:atomic-type-annotation($value as xs:anyAtomicType) as schema-type-record",
            call => Describe(call.Item(0).Type.Name));
        library.Add(
            "fn:node-type-annotation($node as (element() | attribute())) as schema-type-record",
            call => Describe(BuiltInTypes.AnnotationOf(call.Node(0).Kind)));
    }

    private static Sequence TypeOf(Call call)
    {
        Sequence value = call.Value(0);
        if (value.IsEmpty)
            return SequenceType.Empty.ToString();
        List<ItemType> types = [];
        foreach (Item item in value.IsRange ? value.First : value)
        {
            if (TypeOf(item) is var type && !types.Contains(type))
                types.Add(type);
        }
        string choice = string.Join('|', types), occurrence = value.IsMultiple ? "+" : "";
        return types.Count == 1 ? choice + occurrence : $"({choice}){occurrence}";
    }

    private static ItemType TypeOf(Item item) => item.Kind switch
    {
        ItemKind.Node => NodeType.Of(item.AsNode.Kind),
        ItemKind.JNode => JNodeType.Any,
        ItemKind.Map => MapType.Any,
        ItemKind.Array => ArrayType.Any,
        ItemKind.Function => FunctionType.Any,
        _ => item.Type,
    };

    private static Sequence Describe(AtomicType[] types) => [.. types.Select(Item (type) => Describe(type.Name))];

    /// <summary>The record of §19.1.1 for a built-in schema type.</summary>
    private static MapItem Describe(QName name)
    {
        ItemType? type = BuiltInTypes.Find(name);
        bool isSimple = type is not null || name == BuiltInTypes.AnySimpleType;
        AtomicType[]? members = type switch
        {
            ListType list => [list.Member],
            ChoiceType union => [.. union.Alternatives.Cast<AtomicType>()],
            _ => type == AtomicType.Error ? [] : null,
        };
        string? variety = type switch
        {
            null => isSimple ? null : "mixed",
            ListType => "list",
            _ => members is null ? "atomic" : "union",
        };
        return TypeRecord.Create(
            name.WithPrefix("xs"),
            isSimple,
            TypeRecord.Method("base-type", _ => BuiltInTypes.BaseOf(name) is { } baseType ? Describe(baseType) : null),
            type is AtomicType { Base: not null } atomic
                ? TypeRecord.Method("primitive-type", _ => Describe(atomic.Primitive.Name))
                : null,
            variety,
            members is null ? null : TypeRecord.Method("members", _ => Describe(members)),
            Sequence.Empty,
            type is null or ListType ? null : TypeRecord.Method("matches", values => type.Matches(values[0].Only)),
            type is null || !SequenceCast.IsTarget(type) || type == AtomicType.QName ? null : Constructor(name, type));
    }

    private static NativeFunction Constructor(QName name, ItemType type) => new(
        name.WithPrefix("xs"),
        new FunctionType([AtomicType.AnyAtomic.Optional], type is ListType list ? list.Member.Star : type.Optional),
        arguments => SequenceCast.Cast(arguments[0], type.Optional, NamespaceScope.Empty));
}
