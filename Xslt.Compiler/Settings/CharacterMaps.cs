using System.Text;
using XPath.Core.Text;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;

namespace Xslt.Compiler.Settings;

/// <summary>Compiles <c>xsl:character-map</c> (XSLT 4.0 §26.3).</summary>
internal sealed class CharacterMaps
{
    private const string Uses = "use-character-maps";

    private readonly PackageBuilder _package;
    private readonly Dictionary<QName, Element> _declared = [];
    private readonly HashSet<QName> _open = [];

    private CharacterMaps(PackageBuilder package) => _package = package;

    public static void Declare(CompilationUnit unit)
    {
        var maps = new CharacterMaps(unit.Package);
        foreach (IGrouping<QName, Declaration> rivals in unit.GroupByName(unit.Declarations("character-map")))
        {
            string what = $"The character map {rivals.Key}";
            maps._declared[rivals.Key] = unit.Winner(rivals, ErrorCode.XTSE1580, what).Element;
        }
        foreach ((QName name, Element element) in maps._declared)
            unit.Compilation.Attempt(() => maps.Expand(name, element), element.Location);
    }

    /// <summary>The mappings of the maps that an element uses. A later one overrides an earlier.</summary>
    public static Dictionary<int, string> UsedBy(Element element, PackageBuilder package) =>
        new CharacterMaps(package).UsedBy(element);

    private Dictionary<int, string> UsedBy(Element element)
    {
        Dictionary<int, string> all = [];
        foreach (QName name in element.NamesIn(element.Find(Uses)))
        {
            foreach ((int character, string replacement) in Expand(name, element))
                all[character] = replacement;
        }
        return all;
    }

    private Dictionary<int, string> Expand(QName name, Element user)
    {
        RunGuard.Descend();
        if (_package.CharacterMaps.TryGetValue(name, out Dictionary<int, string>? map))
            return map;
        if (!_declared.TryGetValue(name, out Element? element))
            throw user.Error(ErrorCode.XTSE1590, $"There is no character map named {name}", Uses);
        if (!_open.Add(name))
            throw user.Error(ErrorCode.XTSE1600, $"The character map {name} uses itself", Uses);
        try
        {
            map = UsedBy(element);
            foreach (Element mapping in element.ChildrenNamed("output-character"))
                map[CharacterOf(mapping)] = mapping["string"]!;
            return map;
        }
        finally
        {
            // A map with an error still exists, so that its users have no error of their own.
            _package.CharacterMaps[name] = map ?? [];
        }
    }

    private static int CharacterOf(Element mapping) =>
        Codepoints.IsSingle(mapping["character"]!, out Rune character)
            ? character.Value
            : throw mapping.Error(
                ErrorCode.XTSE0020,
                $"@character must be one character, but is {StringValues.Quote(mapping["character"])}",
                "character");
}
