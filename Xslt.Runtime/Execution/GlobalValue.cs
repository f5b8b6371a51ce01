namespace Xslt.Runtime.Execution;

internal enum GlobalState
{
    Unknown,
    Computing,
    Known,
}

/// <summary>What a run keeps for a global variable.</summary>
internal struct GlobalValue
{
    public Sequence Sequence;
    public GlobalState State;
}
