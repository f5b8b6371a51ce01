namespace XPath.Core;

/// <summary>What an <see cref="XdmValue"/> is.</summary>
public enum XdmKind
{
    /// <summary>No item.</summary>
    Empty,

    /// <summary>Several items. Each of the other kinds is one.</summary>
    Sequence,

    /// <summary>A document node.</summary>
    Document,

    /// <summary>An element.</summary>
    Element,

    /// <summary>An attribute.</summary>
    Attribute,

    /// <summary>A text node.</summary>
    Text,

    /// <summary>A comment.</summary>
    Comment,

    /// <summary>A processing instruction.</summary>
    ProcessingInstruction,

    /// <summary>A namespace node.</summary>
    Namespace,

    /// <summary>A string, number, date or the like. Its name is that of its type.</summary>
    Atomic,

    /// <summary>A map.</summary>
    Map,

    /// <summary>An array.</summary>
    Array,

    /// <summary>Any other function.</summary>
    Function,

    /// <summary>A place in maps and arrays, as a path selects it. It has the members and entries of its value.</summary>
    JNode,
}
