namespace Tests.Resources;

/// <summary>At whose request a resource is reached, and what is done with it.</summary>
internal enum Use
{
    Reading,
    ReadingForUntrustedInput,
    ReadingForUntrustedCode,
    Writing,
}

/// <summary>
/// An access to the file <c>a.xml</c> in the folder for which <c>#</c> stands, or <c>@</c> as an absolute URI. If it gets
/// there, it changes the file or else gives the word <c>reached</c>.
/// </summary>
/// <param name="Instructions">The body of the only template.</param>
/// <param name="Content">The content of the file.</param>
internal sealed record Access(string Instructions, string Content = "<a>reached</a>")
{
    public Use Use { get; init; }

    public string Declarations { get; init; } = "";

    /// <summary>Attributes of the stylesheet's outermost element.</summary>
    public string Attributes { get; init; } = "";

    public string Input { get; init; } = "<a/>";

    /// <summary>The file <c>other.xml</c> beside the stylesheet.</summary>
    public string Other { get; init; } = "<b/>";

    /// <summary>Whether it first needs <c>other.xml</c> on the disk, whatever place it is to reach.</summary>
    public bool StartsFromOther { get; init; }

    /// <summary>Whether the source names the stylesheet.</summary>
    public bool IsAssociated { get; init; }

    /// <summary>Whether the file is a ZIP archive that has the content as its entry <c>entry</c>.</summary>
    public bool IsZipped { get; init; }

    /// <summary>Whether it only asks, so that a refusal is no error.</summary>
    public bool IsSilent { get; init; }

    /// <summary>Whether it cannot use a web address.</summary>
    public bool IsLocal { get; init; }

    /// <summary>Whether it uses the folder, and not the file in it.</summary>
    public bool IsOfFolder { get; init; }
}
