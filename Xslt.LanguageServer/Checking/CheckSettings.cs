using Xslt.Compiler;

namespace Xslt.LanguageServer.Checking;

/// <summary>How the server compiles, as its command line says. Nothing that the editor sends can change this.</summary>
/// <param name="Options">Those of each compilation. Of their policy only the catalogs and the limits count.</param>
internal sealed record CheckSettings(CompileOptions Options)
{
    private const int UsualMegabytes = 1024;

    public static TimeSpan UsualTimeout => TimeSpan.FromSeconds(10);

    /// <summary>The full paths of folders that may be read beside those of the workspace.</summary>
    public string[] ReadableFolders { get; init; } = [];

    /// <summary>How long one compilation may take.</summary>
    public TimeSpan Timeout { get; init; } = UsualTimeout;

    /// <summary>The policy of the options, with a limit on memory if it has none.</summary>
    public ResourcePolicy Policy => Options.Resources.Limits.MemoryBytes is null
        ? Options.Resources.WithLimit(ResourceLimit.MemoryMegabytes, UsualMegabytes)
        : Options.Resources;
}
