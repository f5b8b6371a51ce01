namespace XPath.Core.Serialization.Markup;

/// <summary>What the html and xhtml methods need to know of an element.</summary>
[Flags]
internal enum HtmlTraits
{
    /// <summary>Not serialized as an HTML element: an XML island.</summary>
    None = 0,
    Html = 1,
    Known = 2,
    Inline = 4,

    /// <summary>Whitespace in it matters.</summary>
    Formatted = 8,

    /// <summary>Nothing in it is escaped.</summary>
    Raw = 16,
    EmptyInHtml4 = 32,
    VoidInHtml5 = 64,
    Head = 128,
    Meta = 256,
}

/// <summary>
/// The elements and attributes of HTML (Serialization 4.0 §7 and appendix D), without regard to case.
/// </summary>
internal static class HtmlVocabulary
{
    public const string MathMl = "http://www.w3.org/1998/Math/MathML";
    public const string Svg = "http://www.w3.org/2000/svg";

    private const string Blocks = "address article aside base blockquote body caption center col colgroup dd details "
        + "dialog dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header "
        + "hgroup hr html isindex legend li link main menu meta nav noframes ol optgroup option p param pre search "
        + "section source style summary table tbody td tfoot th thead title tr track ul";

    private const string Inlines = "a abbr acronym applet area audio b basefont bdi bdo big br button canvas cite code "
        + "data datalist del dfn em embed font i iframe img input ins kbd keygen label map mark math meter noscript "
        + "object output picture progress q rb rp rt rtc ruby s samp script select slot small span strike strong sub "
        + "sup svg template textarea time tt u var video wbr";

    private const string BooleanAttributes = " allowfullscreen async autofocus autoplay checked compact controls "
        + "declare default defer disabled formnovalidate hidden inert ismap itemscope loop multiple muted nohref "
        + "nomodule noresize noshade novalidate nowrap open playsinline readonly required reversed scoped seamless "
        + "selected typemustmatch ";

    private static readonly Dictionary<string, HtmlTraits> Elements = ListElements();

    /// <summary>The last name with each low byte of fingerprint. Threads share it, as an entry is immutable.</summary>
    private static readonly Entry?[] Recent = new Entry?[256];

    /// <summary>The traits of an HTML element with this local name. An unknown one is like <c>span</c>.</summary>
    public static HtmlTraits Of(QName name)
    {
        int place = (byte)name.Fingerprint;
        if (Recent[place] is { } entry && entry.Name.Fingerprint == name.Fingerprint)
            return entry.Traits;
        HtmlTraits traits = Elements.GetValueOrDefault(name.Local, HtmlTraits.Html | HtmlTraits.Inline);
        Recent[place] = new Entry(name, traits);
        return traits;
    }

    public static bool IsBoolean(QName attribute) => Lists(BooleanAttributes, attribute);

    public static bool IsUri(QName element, QName attribute) =>
        attribute.Namespace.Length == 0 && Lists(ElementsWithUri(LowerCase(attribute)), element);

    private static bool Lists(string names, QName name) =>
        names.Contains($" {LowerCase(name)} ", StringComparison.Ordinal);

    /// <summary>Most names are in lower case already, and then no culture is loaded.</summary>
    private static string LowerCase(QName name) =>
        name.Local.AsSpan().ContainsAnyInRange('A', 'Z') ? name.Local.ToLowerInvariant() : name.Local;

    /// <summary>
    /// Appendix D also lists <c>input/@value</c>, but to escape that would change what a form shows and sends.
    /// </summary>
    private static string ElementsWithUri(string attribute) => attribute switch
    {
        "action" => " form ",
        "archive" or "classid" or "data" => " object ",
        "background" => " body ",
        "cite" => " blockquote del ins q ",
        "codebase" => " applet object ",
        "datasrc" => " button div input object select span table textarea ",
        "for" => " script ",
        "formaction" => " button input ",
        "href" => " a area base link ",
        "icon" => " command ",
        "longdesc" => " frame iframe img ",
        "manifest" => " html ",
        "name" => " a ",
        "poster" => " video ",
        "profile" => " head ",
        "src" => " audio embed frame iframe img input script source track video ",
        "usemap" => " img input object ",
        _ => "",
    };

    private static Dictionary<string, HtmlTraits> ListElements()
    {
        Dictionary<string, HtmlTraits> elements = new(StringComparer.OrdinalIgnoreCase);
        Add(Blocks, HtmlTraits.Html | HtmlTraits.Known);
        Add(Inlines, HtmlTraits.Html | HtmlTraits.Known | HtmlTraits.Inline);
        Add("pre script style textarea title", HtmlTraits.Formatted);
        Add("script style", HtmlTraits.Raw);
        Add("area base basefont br col embed frame hr img input isindex link meta param", HtmlTraits.EmptyInHtml4);
        Add("area base br col embed hr img input keygen link meta param source track wbr", HtmlTraits.VoidInHtml5);
        Add("head", HtmlTraits.Head);
        Add("meta", HtmlTraits.Meta);
        return elements;

        void Add(string names, HtmlTraits traits)
        {
            foreach (string name in names.Split(' '))
                elements[name] = elements.GetValueOrDefault(name) | traits;
        }
    }

    private sealed record Entry(QName Name, HtmlTraits Traits);
}
