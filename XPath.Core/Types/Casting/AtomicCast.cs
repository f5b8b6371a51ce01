using XPath.Core.Model.Atomic;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Types.Casting;

/// <summary>
/// Casting to an atomic type (F&amp;O 4.0 §23). A cast goes across to the target's kind by the table of §23.1, and then
/// down to the target by its facets. Failures are values until the last moment, so <c>castable as</c> throws nothing.
/// </summary>
internal static class AtomicCast
{
    /// <summary>
    /// The namespaces resolve a lexical QName; their default namespace is that of one without a prefix.
    /// </summary>
    public static Item Cast(Item atomic, AtomicType target, NamespaceScope? namespaces = null) =>
        Cast(atomic, target, namespaces, out ProcessingException? error) is { IsPresent: true } result
            ? result
            : throw error!;

    /// <summary>As the other <c>Cast</c>, but gives no item and the error where that throws it.</summary>
    public static Item Cast(Item atomic, AtomicType target, NamespaceScope? namespaces, out ProcessingException? error)
    {
        error = null;
        if (atomic.IsLong && target == AtomicType.Decimal)
            return Item.Decimal(atomic.Bits, 0);
        Item result = Convert(atomic, target, namespaces, out ErrorCode failure);
        error = result.IsPresent ? null : Failure(failure, atomic.ToString(), target);
        return result;
    }

    public static bool TryCast(Item atomic, AtomicType target, NamespaceScope? namespaces, out Item result)
    {
        result = Convert(atomic, target, namespaces, out _);
        return result.IsPresent;
    }

    /// <summary>Casts untyped text, such as a node's, to a built-in type without making a string of it.</summary>
    public static Item FromText(ReadOnlySpan<char> text, AtomicType target) =>
        FromText(text, target, out ProcessingException? error) is { IsPresent: true } result ? result : throw error!;

    /// <summary>As the other <c>FromText</c>, but gives no item and the error where that throws it.</summary>
    public static Item FromText(ReadOnlySpan<char> text, AtomicType target, out ProcessingException? error)
    {
        Item result = Restrict(LexicalForms.Parse(text, target, null, out ErrorCode failure), target, ref failure);
        error = result.IsPresent ? null : Failure(failure, StringValues.Quote(text), target);
        return result;
    }

    /// <summary>Casts untyped text to <c>xs:double</c>.</summary>
    public static double ToDouble(ReadOnlySpan<char> text) => DoubleText.TryParse(text, out double value)
        ? value
        : throw Failure(ErrorCode.FORG0001, StringValues.Quote(text), AtomicType.Double);

    /// <summary>The result of <c>fn:number</c> for an atomic item, an untyped node or no item.</summary>
    public static double ToNumber(Item item) => item.Kind switch
    {
        ItemKind.Untyped or ItemKind.String or ItemKind.Node => DoubleText.ParseOrNaN(item.Text),
        >= ItemKind.Integer and <= ItemKind.Double => item.ToDouble(),
        ItemKind.Boolean => item.Bits,
        _ => double.NaN,
    };

    /// <summary>
    /// Gives an item another type of the same primitive type if its value allows (XPath 4.0 §3.4.2 rule 6).
    /// </summary>
    public static bool TryRelabel(Item atomic, AtomicType target, out Item result)
    {
        result = default;
        bool isInValueSpace = atomic.Type.Primitive == target.Primitive && (target.Kind == ItemKind.Integer
            ? atomic.Kind == ItemKind.Integer || atomic.AsDecimal.IsInteger
            : Facets.Allow(target.BuiltIn, atomic));
        return isInValueSpace && TryCast(atomic, target, null, out result);
    }

    private static Item Convert(Item item, AtomicType target, NamespaceScope? namespaces, out ErrorCode failure)
    {
        failure = ErrorCode.XPTY0004;
        if (item.Type == target)
            return item;
        if (target == AtomicType.String)
            return item.StringValue;
        if (target.Definition is not null)
            return ToDefined(item, target, namespaces, out failure);
        Item converted = (item.Kind, target.Kind) switch
        {
            (_, ItemKind.Untyped) => Item.Untyped(item.StringValue),
            (ItemKind.Untyped or ItemKind.String, _) or (_, ItemKind.String or ItemKind.Absent) =>
                LexicalForms.Parse(item.Text, target, namespaces, out failure),
            (ItemKind.Boolean, >= ItemKind.Integer and <= ItemKind.Double) =>
                FromNumber(item.Bits, target, out failure),
            ( >= ItemKind.Integer and <= ItemKind.Double, >= ItemKind.Integer and <= ItemKind.Boolean) =>
                FromNumber(item, target, out failure),
            (ItemKind.Duration, ItemKind.Duration) => item.AsDuration.As(target).ToItem(),
            (ItemKind.DateTime, ItemKind.DateTime) => FromGregorian(item.AsDateTime, GregorianTypes.PartsOf(target)),
            _ => item.Kind == target.Kind ? item : Item.Absent,
        };
        return Restrict(converted, target, ref failure);
    }

    /// <summary>§23.3.4: to the built-in base, and then down. Patterns see the text if there is one.</summary>
    private static Item ToDefined(Item item, AtomicType target, NamespaceScope? namespaces, out ErrorCode failure)
    {
        SchemaType definition = target.Definition!;
        bool isText = item.Kind is ItemKind.Untyped or ItemKind.String || target.Kind == ItemKind.String;
        string? text = isText ? definition.Normalize(item.StringValue) : null;
        Item value = Convert(text is null ? item : Item.Untyped(text), target.BuiltIn, namespaces, out failure);
        if (value.IsAbsent)
            return value;
        failure = ErrorCode.FORG0001;
        return definition.Restriction?.Check(text ?? LexicalForms.Canonical(value), value) is null
            ? value.Relabel(target)
            : Item.Absent;
    }

    private static Item Restrict(Item item, AtomicType target, ref ErrorCode failure)
    {
        if (item.IsAbsent || item.Type == target)
            return item;
        failure = ErrorCode.FORG0001;
        return Facets.Allow(target, item) ? item.Relabel(target) : Item.Absent;
    }

    /// <summary>§23.1.3, §23.1.6 and §23.3.2.</summary>
    private static Item FromNumber(Item number, AtomicType target, out ErrorCode failure)
    {
        failure = ErrorCode.FOCA0002;
        bool isBinary = number.Kind >= ItemKind.Float;
        return target.Kind switch
        {
            ItemKind.Double => number.ToDouble(),
            ItemKind.Float => Item.Float(isBinary ? (float)number.AsDouble : number.AsDecimal.ToFloat()),
            ItemKind.Boolean => isBinary ? number.AsDouble is < 0 or > 0 : number.AsDecimal.Sign != 0,
            _ when isBinary && !double.IsFinite(number.AsDouble) => Item.Absent,
            ItemKind.Decimal => Item.Decimal(isBinary ? XsDecimal.FromDouble(number.AsDouble) : number.AsDecimal),
            _ => (isBinary ? XsDecimal.FromDouble(Math.Truncate(number.AsDouble)) : number.AsDecimal).ToIntegerItem(),
        };
    }

    /// <summary>§23.1.5: only a value with a whole date changes type, and a date has no time to give.</summary>
    private static Item FromGregorian(XsDateTime value, DateParts target) =>
        value.Parts == target || (value.Has(DateParts.Date) && (target != DateParts.Time || value.Has(target)))
            ? value.WithParts(target).ToItem()
            : Item.Absent;

    private static ProcessingException Failure(ErrorCode code, string source, AtomicType target)
    {
        string reason = code switch
        {
            ErrorCode.XPTY0004 => "no value of its type can be",
            ErrorCode.FOCA0002 => "it is not a finite number",
            ErrorCode.FODT0001 => $"its year is beyond {XsDateTime.LargestYear}",
            ErrorCode.FODT0002 => "it has more months or seconds than fit in 64 bits",
            ErrorCode.FONS0004 => "its prefix is not declared",
            _ => "it is not a valid value of that type",
        };
        return code.Error($"Cannot cast {source} to {target}: {reason}");
    }
}
