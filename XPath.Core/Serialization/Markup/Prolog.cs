using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;

namespace XPath.Core.Serialization.Markup;

/// <summary>Writes the XML declaration and the document type declaration (Serialization 4.0 §5.1.9, §5.1.10).</summary>
internal static class Prolog
{
    /// <summary>
    /// Checks that the parameters of the xml or xhtml method agree, and says whether they ask for XML 1.1.
    /// </summary>
    public static bool IsVersion11(SerializationParameters parameters)
    {
        string version = VersionOf(parameters);
        if (parameters.Flag(Parameter.OmitXmlDeclaration) == true && !parameters.IsOfVersion1)
        {
            if (parameters.Flag(Parameter.Standalone) is not null)
                throw ErrorCode.SEPM0009.Error("The parameter standalone needs the XML declaration, which is omitted");
            if (version != "1.0" && parameters.Text(Parameter.DoctypeSystem) is not null)
                throw ErrorCode.SEPM0009.Error($"A document of XML {version} with a DTD needs its XML declaration");
        }
        if (version is not ("1.0" or "1.1"))
            throw ErrorCode.SESU0013.Error($"XML {StringValues.Quote(version)} is not supported: expected 1.0 or 1.1");
        if (version == "1.0" && parameters.Flag(Parameter.UndeclarePrefixes) == true)
            throw ErrorCode.SEPM0010.Error("The parameter undeclare-prefixes needs version 1.1");
        return version == "1.1";
    }

    /// <summary>Writes the XML declaration, and says whether there is one.</summary>
    public static bool WriteDeclaration(SerializationParameters parameters, Utf8Writer output)
    {
        if (parameters.Flag(Parameter.OmitXmlDeclaration) == true)
            return false;
        output.Write("<?xml version=\""u8);
        output.Write(VersionOf(parameters));
        output.Write("\" encoding=\""u8);
        output.Write(parameters.EncodingName);
        if (parameters.Flag(Parameter.Standalone) is { } standalone)
            output.Write(standalone ? "\" standalone=\"yes"u8 : "\" standalone=\"no"u8);
        output.Write("\"?>"u8);
        return true;
    }

    public static void WriteDoctype(string name, string? publicId, string? systemId, Utf8Writer output)
    {
        output.Write("<!DOCTYPE "u8);
        output.Write(name);
        if (publicId is not null)
            output.Write($" PUBLIC \"{publicId}\"");
        else if (systemId is not null)
            output.Write(" SYSTEM"u8);
        if (systemId is not null)
            output.Write(systemId.Contains('"') ? $" '{systemId}'" : $" \"{systemId}\"");
        output.Write('>');
    }

    /// <summary>XSLT 1.0 §16.1 has a version that is supported stand in for one that is not.</summary>
    private static string VersionOf(SerializationParameters parameters) =>
        parameters.Text(Parameter.Version) is { } given && (given == "1.1" || !parameters.IsOfVersion1) ? given : "1.0";
}
