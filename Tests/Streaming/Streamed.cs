using System.Text;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Transforming;

namespace Tests.Streaming;

/// <summary>Runs stylesheets in which <c>$S</c> stands for the value of each <c>streamable</c> attribute.</summary>
internal static class Streamed
{
    public static string Rule(string instructions) =>
        $"""<xsl:mode streamable="$S"/><xsl:template match="/*"><out>{instructions}</out></xsl:template>""";

    public static Stylesheet Compile(string declarations, bool streams = true, CompileOptions options = null) =>
        Sheet.Compile(declarations.Replace("$S", streams ? "yes" : "no"), options);

    public static string Run(Stylesheet stylesheet, Stream input, int windowSize = 1)
    {
        using var output = new MemoryStream();
        var invocation = new Invocation { Source = Source.FromStream(input), WindowSize = windowSize };
        Transformer.Run(stylesheet.Linkage, invocation, Destination.ToStream(output));
        return Encoding.UTF8.GetString(output.ToArray());
    }

    public static string Run(string declarations, string xml) => Run(Compile(declarations), new Pieces([xml]));

    /// <summary>The result of a run, and how many of its bytes were written before the last piece was read.</summary>
    public static (byte[] Result, long Early) RunOnPieces(
        Stylesheet stylesheet, IEnumerable<string> pieces, SourceFormat format = SourceFormat.Xml)
    {
        using var output = new MemoryStream();
        long early = 0;
        var input = new Pieces(pieces.Select(piece =>
        {
            early = output.Length;
            return piece;
        }));
        stylesheet.Transform(Source.FromStream(input, format: format), Destination.ToStream(output));
        return (output.ToArray(), early);
    }

    /// <summary>
    /// Gives each piece of a text in reads of at most a size, and asks for a piece only when it is needed.
    /// </summary>
    public sealed class Pieces(IEnumerable<string> pieces, int size = int.MaxValue) : MemoryStream
    {
        private readonly IEnumerator<string> _pieces = pieces.GetEnumerator();
        private ReadOnlyMemory<byte> _rest;

        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            if (_rest.IsEmpty && _pieces.MoveNext())
                _rest = Encoding.UTF8.GetBytes(_pieces.Current);
            int count = Math.Min(Math.Min(size, buffer.Length), _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }
    }
}
