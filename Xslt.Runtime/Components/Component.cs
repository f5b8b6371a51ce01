using System.Runtime.CompilerServices;

namespace Xslt.Runtime.Components;

/// <summary>XSLT 4.0 §3.4.5.1.</summary>
internal enum Visibility
{
    Private,
    Public,
    Final,
    Abstract,
    Hidden,
}

/// <summary>
/// A compiled template, function, variable, attribute set or mode (XSLT 4.0 §3.4.5). Its code refers to others
/// only symbolically, so one compilation of a package serves every stylesheet that uses it. Linking
/// makes the executable form.
/// </summary>
internal abstract class Component(QName? name, Location? location)
{
    /// <summary>Null only for a template rule that has no name.</summary>
    public QName? Name { get; } = name;

    public Location? Location { get; } = location;

    /// <summary>The visibility that its declaration gives, if any.</summary>
    public Visibility? Visibility { get; init; }

    /// <summary>See <see cref="ICallee.Effects"/>.</summary>
    public StrongBox<Dependencies>? Effects { get; set; }
}
