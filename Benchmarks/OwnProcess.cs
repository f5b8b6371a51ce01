using System.Diagnostics;
using System.Globalization;
using System.Xml;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Benchmarks;

/// <summary>What one run took, and what it wrote.</summary>
internal sealed record Usage(double Seconds, long PeakBytes, long OutputBytes, string OutputEnd);

/// <summary>Runs one transformation from a file in a process of its own, so that its peak memory can be read.</summary>
internal static class OwnProcess
{
    public const string Command = "once";

    /// <summary>
    /// Stands in for a stylesheet: a loop that copies from an <see cref="XmlReader"/> to an <see cref="XmlWriter"/>.
    /// </summary>
    public const string CopyLoop = "copy-loop";

    /// <summary>Stands in for a stylesheet: the identity transformation on <c>XslCompiledTransform</c>.</summary>
    public const string CompiledCopy = "compiled-copy";

    /// <summary>Measures a stylesheet, or a chain of them with <see cref="Path.PathSeparator"/> between.</summary>
    public static Usage Measure(string stylesheet, string input)
    {
        string[] arguments = [typeof(OwnProcess).Assembly.Location, Command, stylesheet, input];
        using Process child =
            Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        string[] reply = child.StandardOutput.ReadToEnd().Split('\t', 4);
        child.WaitForExit();
        return child.ExitCode == 0
            ? new Usage(Parse<double>(reply[0]), Parse<long>(reply[1]), Parse<long>(reply[2]), reply[3])
            : throw new InvalidOperationException($"The run of {stylesheet} failed.");
    }

    /// <summary>The other end of <see cref="Measure"/>.</summary>
    public static bool Serve(string[] words)
    {
        (string stylesheet, string input) = (words[0], words[1]);
        using var output = new CountingStream();
        long start = Stopwatch.GetTimestamp();
        if (stylesheet == CopyLoop)
        {
            using var reader = XmlReader.Create(input);
            using var writer = XmlWriter.Create(output);
            writer.WriteNode(reader, defattr: true);
        }
        else if (stylesheet == CompiledCopy)
        {
            var transform = new System.Xml.Xsl.XslCompiledTransform();
            transform.Load(EverydayWork.Own("identity"));
            transform.Transform(input, null, output);
        }
        else
        {
            var options = new TransformOptions { Resources = ResourcePolicy.LocalFiles };
            stylesheet.Split(Path.PathSeparator).Select(stage => XsltCompiler.CompileFile(stage))
                .Aggregate((chain, next) => chain.Then(next))
                .Transform(Source.FromFile(input), Destination.ToStream(output), options);
        }
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        Console.Write(string.Create(CultureInfo.InvariantCulture, $"{seconds}\t{peak}\t{output.Count}\t{output.End}"));
        return output.Count > 0;
    }

    private static T Parse<T>(string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Keeps only the number of bytes written, and the last few.</summary>
    private sealed class CountingStream : MemoryStream
    {
        private const int Kept = 1000;

        private byte[] _end = [];

        public long Count { get; private set; }

        public string End => System.Text.Encoding.UTF8.GetString(_end);

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            Count += buffer.Length;
            byte[] end = [.. _end, .. buffer[Math.Max(buffer.Length - Kept, 0)..]];
            _end = end[Math.Max(end.Length - Kept, 0)..];
        }
    }
}
