using System.Runtime.CompilerServices;
using XPath.Core.Resources;
using XPath.Core.Text;
using Xslt.Runtime;

namespace Xslt.Compiler.Transforms;

/// <summary>
/// The stylesheets that <c>fn:transform</c> has compiled. A run uses one for as long as it lasts, and later runs under
/// the same policy do so while the files that it was compiled from are unchanged.
/// </summary>
internal sealed class StylesheetCache
{
    private const int Capacity = 64;

    private readonly ConditionalWeakTable<Run, BoundedCache<object, Stylesheet>> _ofRuns = [];
    private readonly BoundedCache<object, (Stylesheet Stylesheet, FilesRead Files)> _shared = new(Capacity);

    /// <param name="request">Says which stylesheet is wanted.</param>
    /// <param name="compile">Compiles it through a gate.</param>
    public Stylesheet Get(TransformRequest request, Func<ResourceGate, Stylesheet> compile)
    {
        if (request.CacheKey is not { } key)
            return compile(request.Gate);
        BoundedCache<object, Stylesheet> ofRun = _ofRuns.GetValue(request.Caller, _ => new(Capacity));
        return ofRun.TryGet(key, out Stylesheet? known)
            ? known
            : ofRun.Add(key, request.IsOfOneRun ? compile(request.Gate) : GetShared(request, key, compile), 0);
    }

    private Stylesheet GetShared(TransformRequest request, object key, Func<ResourceGate, Stylesheet> compile)
    {
        key = (key, request.Caller.Resources.Policy);
        if (_shared.TryGet(key, out (Stylesheet Stylesheet, FilesRead Files) known)
            && known.Files.AreSameThrough(request.Gate))
            return known.Stylesheet;
        var files = new FilesRead();
        return _shared.Add(key, (compile(request.Gate.Noting(files)), files), 0).Stylesheet;
    }
}
