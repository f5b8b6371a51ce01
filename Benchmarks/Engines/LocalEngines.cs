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

    public ITransformation Prepare(Workload workload)
    {
        Stylesheet stylesheet = XsltCompiler.CompileFile(
            workload.Stylesheet, new() { Resources = ResourcePolicy.LocalFiles });
        byte[]? bytes = workload.Source is null ? null : File.ReadAllBytes(workload.Source);
        Uri? uri = workload.Source is null ? null : new Uri(workload.Source);
        var options = new TransformOptions
        {
            Resources = ResourcePolicy.LocalFiles,
            InitialTemplate = bytes is null ? workload.InitialTemplate : null,
        };
        if (workload.Size is long size)
            options.Parameters["n"] = size;
        SourceFormat format = Path.GetExtension(workload.Source) == ".json" ? SourceFormat.Json : SourceFormat.Xml;
        Source? source = bytes is null ? null : Source.FromBytes(bytes, uri, format);
        return new LocalTransformation(output => stylesheet.Transform(source, Destination.ToStream(output), options));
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
