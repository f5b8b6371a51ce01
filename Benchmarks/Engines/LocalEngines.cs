using System.Xml;
using System.Xml.Xsl;
using XPath.Core;
using Xslt.Compiler;
using Xslt.Runtime;

namespace Benchmarks.Engines;

/// <summary>This product, through its public API.</summary>
internal sealed class Xslt40Engine : IEngine
{
    public string Name => "Xslt40";

    public ITransformation Prepare(Workload workload) => new LocalTransformation(
        Compile(workload.Stylesheet, workload.Source, workload.InitialTemplate, workload.Size));

    /// <summary>Takes and gives only types of .NET, so that a <see cref="BaselineEngine"/> can call its copy.</summary>
    public static Action<Stream> Compile(string path, string? input, string initialTemplate, long? size)
    {
        Stylesheet stylesheet = XsltCompiler.CompileFile(path, new() { Resources = ResourcePolicy.LocalFiles });
        var options = new TransformOptions
        {
            Resources = ResourcePolicy.LocalFiles,
            InitialTemplate = input is null ? initialTemplate : null,
        };
        if (size is long n)
            options.Parameters["n"] = n;
        SourceFormat format = Path.GetExtension(input) == ".json" ? SourceFormat.Json : SourceFormat.Xml;
        Source? source = input is null ? null : Source.FromBytes(File.ReadAllBytes(input), new Uri(input), format);
        return output => stylesheet.Transform(source, Destination.ToStream(output), options);
    }
}

/// <summary>The XSLT 1.0 processor of .NET.</summary>
internal sealed class CompiledTransformEngine : IEngine
{
    private static readonly XmlReaderSettings Reading = new() { DtdProcessing = DtdProcessing.Parse };

    private static readonly XmlReaderSettings ReadingFiles =
        new() { DtdProcessing = DtdProcessing.Parse, XmlResolver = XmlResolver.FileSystemResolver };

    public string Name => "XslCompiledTransform";

    public ITransformation? Prepare(Workload workload)
    {
        if (workload is not { Version: "1.0", Source: not null })
            return null;
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        var transform = new XslCompiledTransform();
        using var stylesheet = XmlReader.Create(workload.Stylesheet, ReadingFiles);
        transform.Load(stylesheet, new XsltSettings { EnableDocumentFunction = true }, XmlResolver.FileSystemResolver);
        byte[] bytes = File.ReadAllBytes(workload.Source);
        return new LocalTransformation(output =>
        {
            using var reader = XmlReader.Create(new MemoryStream(bytes), Reading);
            using var writer = XmlWriter.Create(output, transform.OutputSettings);
            transform.Transform(reader, null, writer, XmlResolver.FileSystemResolver);
        });
    }
}
