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

    /// <summary>Wraps the code that is built from now on, for a profile. Only the top-level one counts.</summary>
    public Func<Code, Component, Code>? Watch { get; set; }

    /// <summary>How many uses lie between it and the top-level package.</summary>
    public int Depth { get; }

    public static Linkage Of(EvaluatorFactory factory) => (Linkage)factory.Linkage!;

    public static Linkage Of(XPath.Core.Evaluation.Calls.Call call) => (Linkage)call.Site.Linkage!;

    public Template Link(TemplateComponent template) => Link(template, (it, owner) => new Template(it, owner));

    public GlobalVariable Link(VariableComponent variable) =>
        Link(variable, (it, owner) => new GlobalVariable(it, owner));

    public LinkedBody Link(AttributeSetComponent set) => Link(set, (it, owner) => new LinkedBody(it.Body, owner));

    public StylesheetFunction Link(FunctionComponent function) => Link(function, MakeFunction);

    /// <summary>A function as this package sees it, whatever the packages that use this one put in its place.</summary>
    public StylesheetFunction LinkOriginal(FunctionComponent function) => LinkOriginal(function, MakeFunction);

    /// <summary>What a reference to a component in this package is bound to.</summary>
    /// <param name="component">The target of the reference.</param>
    /// <param name="make">Makes the executable form, which must not link other components until it first runs.</param>
    public TLinked Link<TComponent, TLinked>(TComponent component, Func<TComponent, Linkage, TLinked> make)
        where TComponent : Component
        where TLinked : class
    {
        Linkage linkage = this;
        while (linkage._parent is var (user, use))
        {
            if (use.Overrides.TryGetValue(component, out Component? overriding))
                component = (TComponent)overriding;
            else if (user.Package.Origins.GetValueOrDefault(component) != use)
                break;
            linkage = user;
        }
        return linkage.LinkOriginal(component, make);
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
        for (int i = 0; i < _used.Length; i++)
        {
            if (Package.Uses[i] is { Used.Traits.RequiresParameters: true } use)
                Used(use).CheckRequiredParameters(run);
        }
    }

    private static StylesheetFunction MakeFunction(FunctionComponent function, Linkage owner) => new(function, owner);

    private TLinked LinkOriginal<TComponent, TLinked>(TComponent component, Func<TComponent, Linkage, TLinked> make)
        where TComponent : Component
        where TLinked : class
    {
        Linkage owner = OwnerOf(component);
        return (TLinked)(owner._linked.TryGetValue(component, out object? known)
            ? known
            : owner._linked.GetOrAdd(component, make(component, owner)));
    }

    private Linkage Used(PackageUse use) =>
        LazyInitializer.EnsureInitialized(ref _used[Package.Uses.IndexOf(use)], () => new(use.Used, (this, use)));
}
