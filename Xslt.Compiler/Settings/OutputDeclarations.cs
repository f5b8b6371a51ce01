using XPath.Core.Reading;
using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Results;

namespace Xslt.Compiler.Settings;

/// <summary>Compiles <c>xsl:output</c> (XSLT 4.0 §26.1).</summary>
internal static class OutputDeclarations
{
    private const ErrorCode Conflict = ErrorCode.XTSE1560;

    public static void Declare(CompilationUnit unit)
    {
        CharacterMaps.Declare(unit);
        bool isVersion4 = !unit.Root.Static.KeepsEarlierResults;
        var defaults = new OutputDefinition(
            SerializationParameters.Default.WithXsltDefaults(isVersion4).Tolerating(unit.Root.Static.Tolerated));
        unit.Package.Output = defaults;
        IEnumerable<Declaration> all = unit.Declarations("output");
        foreach (IGrouping<QName, Declaration> parts in unit.GroupBy(all, OptionalNames.Of))
        {
            OutputDefinition merged = unit.Compilation.Attempt(
                () => Merge(unit, defaults, parts), parts.Last().Element.Location) ?? defaults;
            if (parts.Key == OptionalNames.Unnamed)
                (unit.Package.Output, unit.Package.OutputLocation) = (merged, parts.Last().Element.Location);
            else
                unit.Package.NamedOutputs[parts.Key] = merged;
        }
    }

    /// <summary>The parameter that an attribute gives by its own text, or null.</summary>
    public static Parameter? ParameterOf(ElementAttribute attribute, Element element) => attribute.Name switch
    {
        { Namespace.Length: > 0 } or { Local: "use-character-maps" } => null,
        { Local: "version" } when !element.Is("output") => null,
        { Local: "output-version" } when !element.Is("output") => Parameter.Version,
        _ => ParameterTable.Named(attribute.Name.Local),
    };

    /// <summary>What some of an element's attributes say, with the character maps that it uses.</summary>
    public static SerializationParameters Read(
        Element element, IEnumerable<ElementAttribute> attributes, PackageBuilder package)
    {
        SerializationParameters parameters = SerializationParameters.Default;
        foreach (ElementAttribute attribute in attributes)
        {
            if (ParameterOf(attribute, element) is Parameter parameter)
                parameters = parameters.With(parameter, ValueOf(parameter, attribute, element));
        }
        return element.Find("use-character-maps") is null
            ? parameters
            : parameters.WithCharacterMap(CharacterMaps.UsedBy(element, package));
    }

    private static OutputDefinition Merge(
        CompilationUnit unit, OutputDefinition defaults, IEnumerable<Declaration> parts)
    {
        SerializationParameters parameters = defaults.Parameters;
        foreach (Element element in parts.Select(part => part.Element))
        {
            parameters = parameters.OverriddenBy(Read(element, element.Attributes, unit.Package));
            if (element.Token("parameter-document") is { } href)
            {
                string uri = UriReference.Resolve(element.Static.BaseUri, href);
                parameters = parameters.OverriddenBy(ParameterFile.Read(uri, unit.Compilation.Resources));
            }
        }
        CheckAgreement(parts);
        if (parameters.IsOfVersion1 && Encodings.Named(parameters.EncodingName) is null)
        {
            string warning = $"The encoding \"{parameters.EncodingName}\" is not supported, so the result is in UTF-8";
            unit.Compilation.Warn(
                Warning.UnsupportedEncoding, warning, parts.Last().Element.Location, ErrorCode.SESU0007);
            parameters = parameters.Without(Parameter.Encoding);
        }
        Element? deciding = Precedence.Deciding(parts, "build-tree", Conflict, part => part.Flag("build-tree"));
        return new OutputDefinition(parameters, deciding?.Flag("build-tree"));
    }

    private static void CheckAgreement(IEnumerable<Declaration> parts)
    {
        foreach (Element element in parts.Skip(1).Select(part => part.Element))
        {
            foreach (ElementAttribute attribute in element.Attributes)
            {
                if (ParameterOf(attribute, element) is not { } parameter
                    || ParameterTable.DomainOf(parameter) == Domain.Names)
                {
                    continue;
                }
                string name = attribute.Name.Local;
                Precedence.Deciding(parts, name, Conflict, part => ValueOf(parameter, part.Find(name)!, part));
            }
        }
    }

    private static object ValueOf(Parameter parameter, ElementAttribute attribute, Element element)
    {
        bool isMethod = parameter == Parameter.Method && element.Is("output");
        ErrorCode failure = isMethod ? ErrorCode.XTSE1570 : ErrorCode.XTSE0020;
        try
        {
            return SerializationParameters.ParseAttribute(
                parameter, attribute.Value, element.Static.Namespaces, failure);
        }
        catch (ProcessingException error) when (error.Locate(attribute.Location))
        {
            throw;
        }
    }
}
