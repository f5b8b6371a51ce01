using System.Collections.Concurrent;
using XPath.Core.Types.Casting;
using Xslt.Schemas.Datatypes;
using BuiltInRules = XPath.Core.Types.Casting.Facets;

namespace Xslt.Schemas.Components;

/// <summary>
/// A simple type (XSD 1.1 part 1 §3.16). <see cref="SimpleValues"/> gives the value of some text or says what is wrong
/// with it. Most text is valid and nobody needs its value, so <see cref="IsPlainlyValid"/> is asked first.
/// </summary>
internal sealed class SimpleType : TypeDefinition
{
    private static readonly ConcurrentDictionary<SchemaType, SimpleType> BuiltIns = [];

    /// <summary>The built-in type that an atomic type restricts. Otherwise null.</summary>
    private readonly AtomicType? _builtIn;

    private readonly Shortcut _shortcut;

    public SimpleType(SchemaType schemaType, TypeDefinition baseType, FacetSet facets, SimpleType[] members)
        : base(schemaType, baseType)
    {
        (ValueType, Facets, Members) = (this, facets, members);
        foreach (SimpleType member in members)
            (Height, Breadth) = (Math.Max(Height, member.Height + 1), Breadth + member.Breadth);
        _builtIn = schemaType.Variety == Variety.Atomic ? ((AtomicType)schemaType.ItemType!).BuiltIn : null;
        HoldsIdentifiers = _builtIn == AtomicType.Id || _builtIn == AtomicType.IdRef || _builtIn == AtomicType.Entity
            || Array.Exists(members, member => member.HoldsIdentifiers);
        _shortcut = HoldsIdentifiers || facets.HasAssertions ? Shortcut.None : schemaType.Variety switch
        {
            Variety.None => Shortcut.Anything,
            Variety.Union => facets.AllowAll ? Shortcut.Members : Shortcut.None,
            Variety.List => Shortcut.None,
            _ => ShortcutFor(_builtIn!, facets),
        };
    }

    private enum Shortcut
    {
        None,
        Anything,
        Text,
        Value,
        Members,
    }

    public static SimpleType Any => field ??= BuiltIn(BuiltInTypes.AnySimpleType);

    public FacetSet Facets { get; }

    /// <summary>The members of a union, or the item type of a list.</summary>
    public SimpleType[] Members { get; }

    /// <summary>How deeply lists and unions nest in it.</summary>
    public int Height { get; }

    /// <summary>How many types a value may have to be tried against: itself, its members, and theirs.</summary>
    public long Breadth { get; } = 1;

    /// <summary>Whether a value can have an ID, a reference to one, or the name of an entity in it.</summary>
    public bool HoldsIdentifiers { get; }

    /// <summary>
    /// Whether it is <c>xs:anySimpleType</c> or <c>xs:anyAtomicType</c>, on which no type can be built.
    /// </summary>
    public bool IsSpecial => SchemaType.Variety == Variety.None || _builtIn == AtomicType.AnyAtomic;

    public bool IsNotation => _builtIn == AtomicType.Notation;

    public static SimpleType BuiltIn(SchemaType type) => BuiltIns.GetOrAdd(
        type,
        static type => new SimpleType(
            type, OfBuiltIn(type.Base!), BuiltInFacets.Of(type), Array.ConvertAll(type.Members, BuiltIn)));

    /// <summary>True only for valid text that has no identifiers in it. False says nothing.</summary>
    public bool IsPlainlyValid(ReadOnlySpan<char> text)
    {
        switch (_shortcut)
        {
            case Shortcut.Anything:
                return true;
            case Shortcut.Text:
                text = Facets.Normalize(text);
                return HasBuiltInForm(text) && Facets.AllowText(text);
            case Shortcut.Value:
                text = XmlCharacters.Trim(text);
                Item value = LexicalForms.Parse(text, _builtIn!, null, out _);
                return value.IsPresent && (value.Type == _builtIn || BuiltInRules.Allow(_builtIn!, value))
                    && Facets.Allow(text, value);
            case Shortcut.Members:
                foreach (SimpleType member in Members)
                {
                    if (member.IsPlainlyValid(text))
                        return true;
                }
                return false;
            default:
                return false;
        }
    }

    private static Shortcut ShortcutFor(AtomicType builtIn, FacetSet facets) => builtIn.Kind switch
    {
        ItemKind.Absent or ItemKind.Untyped => Shortcut.Anything,
        ItemKind.String or ItemKind.AnyUri =>
            facets.AllowAll && (builtIn == AtomicType.Token || !builtIn.DerivesFrom(AtomicType.Token))
                ? Shortcut.Anything
                : Shortcut.Text,
        ItemKind.QName => Shortcut.None,
        ItemKind.Binary when !facets.AllowAll => Shortcut.None,
        _ => Shortcut.Value,
    };

    /// <summary>An <c>xs:Name</c> with a colon is left to the full check.</summary>
    private bool HasBuiltInForm(ReadOnlySpan<char> text) =>
        _builtIn == AtomicType.Language ? BuiltInRules.IsLanguage(text)
        : _builtIn == AtomicType.NmToken ? XmlCharacters.IsNameToken(text)
        : (_builtIn != AtomicType.XmlName && _builtIn != AtomicType.NCName) || XmlCharacters.IsNCName(text);
}
