namespace XPath.Core;

/// <summary>A limit that <see cref="ResourcePolicy.WithLimit"/> can change.</summary>
public enum ResourceLimit
{
    /// <summary>
    /// How deeply elements, JSON values and HTML elements may nest, and how many modules a package may bring in. The
    /// default is 10,000.
    /// </summary>
    Nesting,

    /// <summary>
    /// How many times its own size a document may gain, once past 8 MB, from entities, default attributes and inherited
    /// namespaces. The default is 100.
    /// </summary>
    EntityExpansion,

    /// <summary>How deeply entity references may nest. The default is 64.</summary>
    EntityNesting,

    /// <summary>How deeply expressions and regular expressions may nest. The default is 1,000.</summary>
    ExpressionNesting,

    /// <summary>
    /// How deeply templates and functions may call each other, tail calls aside. The default is 100,000.
    /// </summary>
    CallDepth,

    /// <summary>How many seconds one match of a regular expression may take. The default is 10.</summary>
    RegexSeconds,

    /// <summary>
    /// How many items a sequence, an array or a map may have if it is held in memory. The default is 10,000,000.
    /// </summary>
    Items,

    /// <summary>
    /// How many megabytes a run or a compilation may hold. It is stopped when it has allocated more than this and the
    /// heap of the process, even after a collection, has grown by more than this since it began. There is no default.
    /// </summary>
    MemoryMegabytes,

    /// <summary>How many seconds one download may take, from the request to the last byte. The default is 30.</summary>
    DownloadSeconds,

    /// <summary>
    /// How many megabytes a download or an entry of a ZIP archive may have once it is unpacked. The default is 100.
    /// </summary>
    UnpackedMegabytes,

    /// <summary>How many redirects one download may follow. The default is 10.</summary>
    Redirects,
}
