using System.Diagnostics;
using System.IO.Pipelines;
using System.Text;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Benchmarks;

/// <summary>What a service pays beside the transformation itself, as ratios to a small plain run.</summary>
internal static class Services
{
    private const int Rows = 100_000;
    private const int SlowClients = 100;
    private const double Bound = 3;

    private static readonly byte[] Order = Encoding.UTF8.GetBytes(
        "<order>"
        + string.Concat(Enumerable.Range(1, 10).Select(n => $"<line item='i{n * 997}' quantity='{n}'/>"))
        + "</order>");

    public static bool Run(TimeSpan slice)
    {
        Stylesheet plain = Compile("@item"), lookup = Compile("key('row', @item, $rows)");
        string rows = string.Concat(Enumerable.Range(0, Rows).Select(n => $"<row id='i{n}'>name {n}</row>"));
        var shared =
            new TransformOptions { Parameters = { ["rows"] = Source.FromString($"<rows>{rows}</rows>").Parse() } };
        string found = lookup.TransformToString(Source.FromBytes(Order), shared);
        if (!found.Contains("<td>name 9970</td>", StringComparison.Ordinal))
            return false;

        (string Name, Func<Task> Run)[] kinds =
        [
            ("A plain run", () => Done(() => plain.Transform(Source.FromBytes(Order), Fresh()))),
            ("An asynchronous run", () => plain.TransformAsync(Source.FromBytes(Order), Fresh())),
            ($"A run with lookups in {Rows:N0} shared rows",
                () => Done(() => lookup.Transform(Source.FromBytes(Order), Fresh(), shared))),
        ];
        double[] best = Turns.Best(20, Array.ConvertAll(kinds, Func<double> (kind) => () => Time(kind.Run, slice).Result));
        foreach (((string name, _), double time) in kinds.Zip(best))
            Console.WriteLine(
                $"{name,-45} {time,8:F1} µs {time / best[0],6:F2}{(time > Bound * best[0] ? "  MISSED" : "")}");

        int held = PoolThreadsHeld(plain);
        Console.WriteLine($"{SlowClients} slow clients hold {held} threads of the pool");
        return held == 0 && best.Max() <= Bound * best[0];
    }

    private static Destination Fresh() => Destination.ToStream(new MemoryStream());

    private static Task Done(Action work)
    {
        work();
        return Task.CompletedTask;
    }

    private static Stylesheet Compile(string name) => XsltCompiler.Compile(Source.FromString($$"""
        <xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
          <xsl:param name="rows"/>
          <xsl:key name="row" match="row" use="@id"/>
          <xsl:template match="order"><html><table><xsl:apply-templates/></table></html></xsl:template>
          <xsl:template match="line"><tr><td>{{{name}}}</td><td>{format-number(@quantity, '0.00')}</td></tr></xsl:template>
        </xsl:stylesheet>
        """));

    /// <summary>The microseconds for each of as many runs as fit in a time, one after the other.</summary>
    private static async Task<double> Time(Func<Task> run, TimeSpan slice)
    {
        var watch = Stopwatch.StartNew();
        int runs = 0;
        for (; watch.Elapsed < slice; runs++)
            await run();
        return watch.Elapsed.TotalMicroseconds / runs;
    }

    /// <summary>Each client sends half of its request, and then waits.</summary>
    private static int PoolThreadsHeld(Stylesheet sheet)
    {
        Pipe[] requests = [.. Enumerable.Range(0, SlowClients).Select(_ => new Pipe())];
        Task[] runs =
            Array.ConvertAll(requests, request => sheet.TransformAsync(Source.FromPipe(request.Reader), Fresh()));
        Send(..(Order.Length / 2));
        Thread.Sleep(TimeSpan.FromSeconds(1));
        ThreadPool.GetMaxThreads(out int most, out _);
        ThreadPool.GetAvailableThreads(out int available, out _);
        Send((Order.Length / 2)..);
        Array.ForEach(requests, request => request.Writer.Complete());
        Task.WaitAll(runs);
        return most - available;

        void Send(Range part) =>
            Array.ForEach(requests, request => request.Writer.WriteAsync(Order.AsMemory(part)).AsTask().Wait());
    }
}
