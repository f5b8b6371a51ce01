using System.Diagnostics;
using System.Globalization;

namespace Benchmarks.Engines;

/// <summary>
/// Saxon-HE, in one Java process that lives for the whole run and does its own timing. See SaxonHost.java.
/// </summary>
internal sealed class SaxonEngine(string jar) : IEngine, ITransformation, IDisposable
{
    private readonly Process _java = Process.Start(new ProcessStartInfo(
        "java", ["-cp", jar, Path.Join(AppContext.BaseDirectory, "Engines", "SaxonHost.java")])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!;

    public string Name => "Saxon-HE";

    public ITransformation? Prepare(Workload workload)
    {
        if (workload.Version == "4.0")
            return null;
        Ask("load", workload.Stylesheet, workload.Source ?? "", workload.InitialTemplate, $"{workload.Size}");
        return this;
    }

    public byte[] Result() => Convert.FromBase64String(Ask("result"));

    public double Time(TimeSpan duration) => double.Parse(
        Ask("time", ((long)duration.TotalNanoseconds).ToString(CultureInfo.InvariantCulture)),
        CultureInfo.InvariantCulture);

    public void Dispose()
    {
        _java.StandardInput.Close();
        _java.WaitForExit();
        _java.Dispose();
    }

    private string Ask(params string[] request)
    {
        _java.StandardInput.WriteLine(string.Join('\t', request));
        string reply = _java.StandardOutput.ReadLine() ?? "error Java has ended";
        return reply.StartsWith("ok ", StringComparison.Ordinal)
            ? reply[3..]
            : throw new InvalidOperationException(reply);
    }
}
