using System.Reflection;
using System.Runtime.Loader;

namespace Benchmarks.Engines;

/// <summary>
/// Another build of this product. A second copy of the benchmarks is loaded with the libraries of that build, which
/// have the same public API.
/// </summary>
/// <param name="folder">Has the libraries, as that of the tool does.</param>
internal sealed class BaselineEngine(string folder) : AssemblyLoadContext, IEngine
{
    string IEngine.Name => "Baseline";

    public ITransformation Prepare(Workload workload)
    {
        Assembly copy = LoadFromAssemblyPath(typeof(BaselineEngine).Assembly.Location);
        object? run = copy.GetType(typeof(Xslt40Engine).FullName!)!.GetMethod(nameof(Xslt40Engine.Compile))!
            .Invoke(null, [workload.Stylesheet, workload.Source, workload.InitialTemplate, workload.Size]);
        return new LocalTransformation((Action<Stream>)run!);
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        Path.Join(folder, $"{assemblyName.Name}.dll") is var dll && File.Exists(dll) ? LoadFromAssemblyPath(dll) : null;
}
