using XPath.Core.Text.Numbering;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;

namespace Xslt.Compiler.Settings;

/// <summary>Compiles <c>xsl:decimal-format</c> (XSLT 4.0 §5.5).</summary>
internal static class DecimalFormats
{
    public static void Declare(CompilationUnit unit)
    {
        IEnumerable<Declaration> all = unit.Declarations("decimal-format");
        foreach (IGrouping<QName, Declaration> rivals in unit.GroupBy(all, OptionalNames.Of))
        {
            if (unit.Compilation.Attempt(() => Merge(rivals), rivals.Last().Element.Location) is not { } format)
                continue;
            if (rivals.Key == OptionalNames.Unnamed)
                unit.Package.SetUnnamedDecimalFormat(format);
            else
                unit.Package.DecimalFormats[rivals.Key] = format;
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
