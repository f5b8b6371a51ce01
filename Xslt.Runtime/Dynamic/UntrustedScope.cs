using XPath.Core.Resources;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Dynamic;

/// <summary>
/// The scope of an untrusted target expression (XPath 4.0 §2.3). It has a run of its own whose gate is shut, so that
/// every function which could reach a resource is covered.
/// </summary>
/// <param name="Run">The run with the shut gate.</param>
/// <param name="Trusted">The scope in which stylesheet functions run.</param>
internal sealed record UntrustedScope(Run Run, XsltScope Trusted) : DynamicScope(Run)
{
    public static UntrustedScope Of(XsltRun run) => run.StateOf<Kept>(typeof(Kept)).Scope ??= new(
        new Run(ResourceGate.Shut(run.Limits, "set trusted=\"yes\" on xsl:evaluate"))
        {
            Logger = run.Logger,
            Caller = run,
        },
        run.Detached);

    private sealed class Kept
    {
        public UntrustedScope? Scope { get; set; }
    }
}
