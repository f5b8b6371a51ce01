namespace Xslt.Runtime.Streaming;

/// <summary>What a streamed document tells its accumulators, and asks of them, as its windows go by.</summary>
internal interface IStreamedAccumulators
{
    /// <summary>Whether a rule may capture the nodes with a code, and so needs them whole.</summary>
    bool IsCaptured(int code);

    /// <summary>The first window has been read.</summary>
    void Apply(Tree window);

    /// <summary>A window follows another.</summary>
    void Continue(Tree last, Tree next);

    /// <summary>A window has grown.</summary>
    void Extend(Tree shorter, Tree longer);
}
