namespace XPath.Core.Types;

/// <summary>A set of kinds of item. Each bit is <c>1 &lt;&lt;</c> an <see cref="ItemKind"/>.</summary>
[Flags]
internal enum ItemFamilies
{
    None = 0,
    Untyped = 1 << ItemKind.Untyped,
    String = 1 << ItemKind.String,
    AnyUri = 1 << ItemKind.AnyUri,
    Integer = 1 << ItemKind.Integer,
    Decimal = 1 << ItemKind.Decimal,
    Float = 1 << ItemKind.Float,
    Double = 1 << ItemKind.Double,
    Boolean = 1 << ItemKind.Boolean,
    Duration = 1 << ItemKind.Duration,
    DateTime = 1 << ItemKind.DateTime,
    Binary = 1 << ItemKind.Binary,
    QName = 1 << ItemKind.QName,
    Node = 1 << ItemKind.Node,
    JNode = 1 << ItemKind.JNode,
    Map = 1 << ItemKind.Map,
    Array = 1 << ItemKind.Array,
    Function = 1 << ItemKind.Function,

    StringLike = Untyped | String | AnyUri,
    Numeric = Integer | Decimal | Float | Double,
    Atomic = StringLike | Numeric | Boolean | Duration | DateTime | Binary | QName,
    GNode = Node | JNode,
    AnyFunction = Map | Array | Function,
    All = Atomic | GNode | AnyFunction,
}
