using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Grouping;

/// <summary>One of the ways to deal a population into groups.</summary>
internal abstract class Grouper
{
    /// <summary>The groups in order of first appearance.</summary>
    /// <param name="context">That of the instruction.</param>
    /// <param name="population">The items, of which there are no more than an array can hold.</param>
    public abstract List<Group> Deal(in Context context, Sequence population);
}
