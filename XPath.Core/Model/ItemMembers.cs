using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using XPath.Core.Model.Atomic;
using XPath.Core.Trees;
using XPath.Core.Types;

namespace XPath.Core.Model;

/// <summary>
/// What can be asked of an <see cref="Item"/>. These are extensions so that the item is passed by value. A call of an
/// instance member takes its address, and one such call, even on a cold path, keeps the item out of registers throughout.
/// The <c>As…</c> members trust the caller to have looked at the kind.
/// </summary>
internal static class ItemMembers
{
    extension(Item item)
    {
        public ItemKind Kind
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => item.Reference is null ? ItemKind.Absent
                : item.Holds<string>() ? (ItemKind)item.Bits
                : Unsafe.As<Carrier>(item.Reference).Kind;
        }

        /// <summary>
        /// Whether the reference is of a sealed class. Unlike <c>is</c>, this never becomes a call, as that does
        /// wherever the first stylesheets of a process have taught the JIT that a branch is rare.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds<T>() => item.Reference is { } reference && reference.GetType() == typeof(T);

        public bool IsAbsent => item.Reference is null;

        public bool IsPresent => item.Reference is not null;

        /// <summary>An XNode.</summary>
        public bool IsNode => item.Reference is Tree;

        /// <summary>
        /// An XNode in a tree with no type annotations, so that its text can stand for its typed value.
        /// </summary>
        public bool IsUntypedNode
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => item.Holds<Tree>() && Unsafe.As<Tree>(item.Reference!).Annotations is null;
        }

        /// <summary>An XNode or a JNode.</summary>
        public bool IsGNode => item.Kind is ItemKind.Node or ItemKind.JNode;

        public bool IsAtomic => item.Kind is >= ItemKind.Untyped and <= ItemKind.QName;

        /// <summary>An <c>xs:string</c>, <c>xs:untypedAtomic</c> or <c>xs:anyURI</c>.</summary>
        public bool IsStringLike => item.Kind is >= ItemKind.Untyped and <= ItemKind.AnyUri;

        public bool IsNumeric => item.Kind is >= ItemKind.Integer and <= ItemKind.Double;

        /// <summary>A function, a map or an array.</summary>
        public bool IsFunction => item.Kind is >= ItemKind.Map and <= ItemKind.Function;

        public bool IsNaN => item.Kind is ItemKind.Double or ItemKind.Float && double.IsNaN(item.AsDouble);

        /// <summary>The type annotation of an atomic item.</summary>
        public AtomicType Type => item.Reference is AtomicCarrier carrier ? carrier.Type : item.Kind switch
        {
            ItemKind.Untyped => AtomicType.UntypedAtomic,
            ItemKind.AnyUri => AtomicType.AnyUri,
            _ => AtomicType.String,
        };

        public bool AsBoolean => item.Bits != 0;

        /// <summary>The value of a double or float.</summary>
        public double AsDouble => BitConverter.Int64BitsToDouble(item.Bits);

        /// <summary>The value of an integer.</summary>
        public BigInteger AsInteger => item.Boxed is BigInteger big ? big : item.Bits;

        /// <summary>The value of an integer, or the nearest <see cref="long"/>: for positions and lengths.</summary>
        public long AsClampedLong =>
            item.Boxed is BigInteger big ? (big.Sign < 0 ? long.MinValue : long.MaxValue) : item.Bits;

        /// <summary>The value of a decimal or integer.</summary>
        public XsDecimal AsDecimal => item.Boxed switch
        {
            null => new XsDecimal(item.Bits, Unsafe.As<AtomicCarrier>(item.Reference!).Scale),
            BigInteger big => new XsDecimal(big, 0),
            var boxed => (XsDecimal)boxed,
        };

        /// <summary>The characters of a string-like item.</summary>
        public ReadOnlySpan<char> AsText => item.Reference switch
        {
            string text => text,
            SharedBuffer<char> buffer => buffer[item.Bits],
            _ => (string)item.Boxed!,
        };

        /// <summary>The characters of a string-like item.</summary>
        public string AsString => item.Reference as string ?? item.AsText.ToString();

        public QName AsQName => (QName)item.Boxed!;

        /// <summary>The octets of a binary item, which nobody may change.</summary>
        public byte[] AsBinary => (byte[])item.Boxed!;

        public Node AsNode
        {
            get
            {
                Debug.Assert(item.IsNode);
                return new(Unsafe.As<Tree>(item.Reference!), (int)item.Bits);
            }
        }

        /// <summary>The result of <c>fn:string</c>.</summary>
        public string StringValue => item.Reference as string ?? StringValues.Of(item);

        /// <summary>As the string value, but a node's text is not copied.</summary>
        public ReadOnlySpan<char> Text
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => item.Holds<string>() ? Unsafe.As<string>(item.Reference) : TextOfOther(item);
        }

        /// <summary>
        /// The value of an atomic item that is neither a plain string nor held in <see cref="Item.Bits"/>.
        /// </summary>
        public object? Boxed => ((AtomicCarrier)item.Reference!).Value;

        /// <summary>The value of a numeric item as a double.</summary>
        public double ToDouble() =>
            item.IsLong ? item.Bits : item.Kind >= ItemKind.Float ? item.AsDouble : item.AsDecimal.ToDouble();

        /// <summary>The same value under another type of the same kind. Facets are not checked.</summary>
        public Item Relabel(AtomicType type)
        {
            Debug.Assert(type.Kind == item.Kind
                || (item.IsStringLike && type.Kind is >= ItemKind.Untyped and <= ItemKind.AnyUri));
            if (type == AtomicType.String || type == AtomicType.UntypedAtomic || type == AtomicType.AnyUri)
                return new(item.AsString, (long)type.Kind);
            return item.IsStringLike ? Item.Of(type, item.AsString)
                : type == AtomicType.Decimal ? Item.Decimal(item.AsDecimal)
                : item.Kind == ItemKind.Decimal ? Item.Of(type, item.AsDecimal)
                : item.Boxed is { } boxed ? Item.Of(type, boxed)
                : new(type.Carrier, item.Bits);
        }

        /// <summary>The same node, or the same representation of any other item.</summary>
        public bool IsSame(Item other) => ReferenceEquals(item.Reference, other.Reference) && item.Bits == other.Bits;
    }

    private static ReadOnlySpan<char> TextOfOther(Item item) =>
        item.Holds<Tree>() ? Unsafe.As<Tree>(item.Reference!).TextOf((int)item.Bits)
        : item.Holds<SharedBuffer<char>>() ? Unsafe.As<SharedBuffer<char>>(item.Reference!)[item.Bits]
        : StringValues.Of(item);
}
