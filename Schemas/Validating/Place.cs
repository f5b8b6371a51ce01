namespace Xslt.Schemas.Validating;

/// <summary>Where a node is, in whichever way its sender has said so.</summary>
internal struct Place
{
    /// <summary>What the sender has given as a location, which is passed on. Null if it gave none.</summary>
    public Location? Given { get; set; }

    public TextPosition Position { get; set; }

    public readonly Location? ToLocation() => Given ?? (Position.Line > 0 ? Position.ToLocation() : null);
}
