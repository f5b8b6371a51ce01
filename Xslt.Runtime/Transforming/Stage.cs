using XPath.Core.Interop;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Transforming;

/// <summary>One stylesheet of a chain, with the parameters that are fixed for it.</summary>
internal sealed class Stage(Linkage linkage, Dictionary<QName, Sequence>? parameters = null)
{
    public Linkage Linkage => linkage;

    public Stage With(string name, Sequence value) =>
        new(linkage, new(parameters ?? []) { [HostValues.ToName(name, linkage.Package.Namespaces)] = value });

    /// <summary>
    /// Whether the next stage can read the result while it is made. It might read the files that this one writes, so
    /// there must be none.
    /// </summary>
    public bool StreamsInto(Stage next) =>
        linkage.Package is { Output.BuildsTree: true, Traits.AsksForOutputState: false }
        && StreamedInput.ModeOf(next.Linkage.Package, null) is not null
        && !StreamedInput.NeedsGlobalContextItem(next.Linkage.Package);

    public void Run(Invocation invocation, Destination destination)
    {
        if (parameters is not null)
        {
            Dictionary<QName, Sequence> all = new(parameters);
            foreach ((QName name, Sequence value) in invocation.Parameters ?? parameters)
                all.TryAdd(name, value);
            invocation = invocation with { Parameters = all };
        }
        Transformer.Run(linkage, invocation, destination);
    }
}
