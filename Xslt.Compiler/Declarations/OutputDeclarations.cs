using XPath.Core.Serialization;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Results;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:output</c> (XSLT 4.0 §26.1).</summary>
internal static class OutputDeclarations
{
    public static void Declare(PackageCompiler package)
    {
        SerializationParameters parameters = SerializationParameters.Default.WithXsltDefaults(
            version4: !package.Root.Static.KeepsEarlierResults, choosesXhtml: !package.Root.Static.IsCompatible);
        bool? buildTree = null;
        package.ForEach("output", declaration =>
        {
            Element element = declaration.Element;
            if (element.Find("name") is not null)
                return;
            buildTree = element.Flag("build-tree") ?? buildTree;
            foreach (ElementAttribute attribute in element.Attributes)
            {
                if (attribute.Name.Namespace.Length == 0 && attribute.Name.Local != "use-character-maps" && SerializationParameters.IsParameter(attribute.Name.Local))
                    parameters = parameters.With(attribute.Name.Local, attribute.Value, element.Static.Namespaces);
            }
        });
        package.Package.Output = new OutputDefinition(parameters, buildTree);
    }
}
