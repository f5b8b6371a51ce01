namespace Xslt.Compiler.Streaming;

/// <summary>What the consumer of a value needs of the streamed nodes in it, from the least to the most.</summary>
internal enum Need
{
    /// <summary>Only what their start tags tell.</summary>
    StartTags,

    /// <summary>It takes them one at a time, and reads each from the stream before it asks for the next.</summary>
    Turns,

    /// <summary>Each with all its content, in memory.</summary>
    Whole,
}
