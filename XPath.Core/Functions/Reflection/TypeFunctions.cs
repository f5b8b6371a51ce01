using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Functions.Reflection;

/// <summary>The functions that describe types (F&amp;O 4.0 §19).</summary>
internal static class TypeFunctions
{
    private static RecordType TypeRecord => field ??= StandardRecords.Get("schema-type-record");

    public static void Declare(FunctionLibrary library)
    {
        library.Add("fn:type-of($value as item()*) as xs:string", TypeOf).Inspects();
        library.Add(
            "fn:schema-type($name as xs:QName) as schema-type-record?",
            call => call.Static.FindSchemaType(call.Item(0).AsQName) is { } type ? Describe(type) : null);
        library.Add(
            "fn:atomic-type-annotation($value as xs:anyAtomicType) as schema-type-record",
            call => Describe(BuiltInTypes.Of(call.Item(0).Type)));
        library.Add(
            "fn:node-type-annotation($node as (element() | attribute())) as schema-type-record",
            call => Describe(call.Node(0).Type)).Inspects();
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
        _ => NearestNamed(item.Type),
    };

    private static AtomicType NearestNamed(AtomicType type) =>
        type.Definition is { IsAnonymous: true } ? NearestNamed(type.Base!) : type;

    private static Sequence Describe(SchemaType[] types) => [.. types.Select(Item (type) => Describe(type))];

    /// <summary>The record of §19.1.1.</summary>
    private static MapItem Describe(SchemaType type)
    {
        ItemType? items = type.ItemType;
        string? variety = type.Variety switch
        {
            Variety.None => null,
            Variety.ElementOnly => "element-only",
            _ => type.Variety.ToString().ToLowerInvariant(),
        };
        return TypeRecord.Create(
            type.IsAnonymous ? null : type.Name,
            type.IsSimple,
            TypeRecord.Method("base-type", _ => type.Base is null ? null : Describe(type.Base)),
            items is AtomicType { Base: not null } atomic
                ? TypeRecord.Method("primitive-type", _ => Describe(BuiltInTypes.Of(atomic.Primitive)))
                : null,
            variety,
            type.Variety is Variety.List or Variety.Union
                ? TypeRecord.Method("members", _ => Describe(type.Members))
                : null,
            type.Variety == Variety.Simple
                ? TypeRecord.Method("simple-content-type", _ => Describe(type.Members))
                : null,
            items is null or ImpureType ? null : TypeRecord.Method("matches", values => items.Matches(values[0].Only)),
            items is null || !SequenceCast.IsTarget(items) || type.IsNamespaceSensitive
                ? null
                : Constructor(type, items));
    }

    private static NativeFunction Constructor(SchemaType type, ItemType items) => new(
        type.IsAnonymous ? null : type.Name,
        new FunctionType([AtomicType.AnyAtomic.Optional], items is ImpureType impure ? impure.Values : items.Optional),
        arguments => SequenceCast.Cast(arguments[0], items.Optional, NamespaceScope.Empty));
}
