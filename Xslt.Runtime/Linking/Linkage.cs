using System.Collections.Concurrent;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Linking;

/// <summary>
/// One use of a package in a stylesheet. It binds the package's symbolic references to executable components, each
/// made when something first needs it, so a run pays only for the code that it reaches. Linkages form a tree, with a
/// child for each <c>xsl:use-package</c>. A reference is bound (XSLT 4.0 §3.4.5.5) by going up that tree to the last
/// component that overrides its target, and then down to the package that declares that component.
/// </summary>
internal sealed class Linkage
{
    private readonly ConcurrentDictionary<Component, object> _linked = [];
    private readonly VariableComponent[] _required;
    private readonly (Linkage User, PackageUse Use)? _parent;

    /// <summary>A child for each of <see cref="Package.Uses"/>.</summary>
    private readonly Linkage?[] _used;

    private int _globals;

    public Linkage(Package package)
        : this(package, null)
    {
    }

    private Linkage(Package package, (Linkage User, PackageUse Use)? parent)
    {
        Package = package;
        _parent = parent;
        Top = parent?.User.Top ?? this;
        Depth = parent is null ? 0 : parent.Value.User.Depth + 1;
        _required = [.. package.Parameters.Where(parameter => parameter.IsRequired && !parameter.IsCheckedOnUse)];
        _used = new Linkage?[package.Uses.Count];
    }

    public Package Package { get; }

    /// <summary>The linkage of the top-level package.</summary>
    public Linkage Top { get; }

    /// <summary>Times what is built from now on. Only that of the top-level package counts.</summary>
    public Inspection.Profiler? Profiler { get; set; }

    /// <summary>How many uses lie between it and the top-level package.</summary>
    public int Depth { get; }

    public static Linkage Of(EvaluatorFactory factory) => (Linkage)factory.Linkage!;

    public static Linkage Of(XPath.Core.Evaluation.Calls.Call call) => (Linkage)call.Site.Linkage!;

    /// <summary>What a reference to a component in this package is bound to.</summary>
    public TLinked Link<TLinked>(Component<TLinked> component)
        where TLinked : class
    {
        Linkage linkage = this;
        while (linkage._parent is var (user, use))
        {
            if (use.Overrides.TryGetValue(component, out Component? overriding))
                component = (Component<TLinked>)overriding;
            else if (user.Package.Origins.GetValueOrDefault(component) != use)
                break;
            linkage = user;
        }
        return linkage.LinkOriginal(component);
    }

    /// <summary>
    /// A component as this package sees it, whatever the packages that use this one put in its place.
    /// </summary>
    public TLinked LinkOriginal<TLinked>(Component<TLinked> component)
        where TLinked : class
    {
        Linkage owner = OwnerOf(component);
        return (TLinked)owner._linked.GetOrAdd(component, _ => component.Link(owner));
    }

    /// <summary>The linkage of the package that declares a component, which this package can refer to.</summary>
    public Linkage OwnerOf(Component component)
    {
        Linkage linkage = this;
        while (linkage.Package.Origins.TryGetValue(component, out PackageUse? use))
            linkage = linkage.Used(use);
        return linkage;
    }

    /// <summary>
    /// A number, unique in the stylesheet, under which each run keeps the value of a global variable.
    /// </summary>
    public int NumberGlobal() => Interlocked.Increment(ref Top._globals) - 1;

    /// <summary>A missing parameter is an error whether or not the run would come to use it (§2.4).</summary>
    public void CheckRequiredParameters(XsltRun run)
    {
        foreach (VariableComponent parameter in _required)
            Link(parameter).ValueIn(run);
        foreach (PackageUse use in Package.Uses)
        {
            if (use.Used.RequiresParameters)
                Used(use).CheckRequiredParameters(run);
        }
    }

    private Linkage Used(PackageUse use) =>
        LazyInitializer.EnsureInitialized(ref _used[Package.Uses.IndexOf(use)], () => new(use.Used, (this, use)));
}
