namespace XPath.Core.Model;

/// <summary>How an <see cref="Item"/> is held. The order matters: families of kinds are tested as ranges.</summary>
internal enum ItemKind : byte
{
    /// <summary>No item: the value of an optional item that is not there.</summary>
    Absent,
    Untyped,
    String,
    AnyUri,
    Integer,
    Decimal,
    Float,
    Double,
    Boolean,
    Duration,

    /// <summary><c>xs:dateTime</c>, <c>xs:date</c>, <c>xs:time</c> and the five Gregorian types.</summary>
    DateTime,

    /// <summary><c>xs:hexBinary</c> and <c>xs:base64Binary</c>.</summary>
    Binary,

    /// <summary><c>xs:QName</c> and <c>xs:NOTATION</c>.</summary>
    QName,
    Node,
    JNode,
    Map,
    Array,
    Function,

    /// <summary>Two or more items in a buffer. Seen only inside <see cref="Sequence"/>.</summary>
    Many,

    /// <summary>Two or more consecutive integers. Seen only inside <see cref="Sequence"/>.</summary>
    Range,
}
