using XPath.Core.Text.Numbering;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:decimal-format</c> (XSLT 4.0 §5.5).</summary>
internal static class DecimalFormats
{
    public static void Declare(PackageCompiler compiler)
    {
        IEnumerable<Declaration> all = compiler.Declarations("decimal-format");
        foreach (IGrouping<QName, Declaration> rivals in compiler.GroupBy(all, OptionalNames.Of))
        {
            if (compiler.Compilation.Attempt(() => Merge(rivals), rivals.Last().Element.Location) is not { } format)
                continue;
            if (rivals.Key == OptionalNames.Unnamed)
                compiler.Package.UnnamedDecimalFormat = format;
            else
                compiler.Package.DecimalFormats[rivals.Key] = format;
        }
    }

    private static DecimalFormat Merge(IEnumerable<Declaration> rivals)
    {
        DecimalFormat format = DecimalFormat.Default;
        foreach (string property in DecimalFormat.PropertyNames)
        {
            if (Precedence.Deciding(rivals, property, ErrorCode.XTSE1290, rival => rival[property]) is not { } element)
                continue;
            try
            {
                format = format.With(property, element[property]!);
            }
            catch (ProcessingException error)
            {
                bool isOneCharacter = XPath.Core.Text.Codepoints.Count(element[property]) == 1;
                ErrorCode code = property == "zero-digit" && isOneCharacter ? ErrorCode.XTSE1295 : ErrorCode.XTSE0020;
                throw element.Error(code, error.Description, property);
            }
        }
        return format.FindConflict() is { } conflict ? throw ErrorCode.XTSE1300.Error(conflict) : format;
    }
}
