using System.Text;

namespace XPath.Core.Reading.Xml.Dtds;

/// <summary>
/// Reads the tokens of a DTD. A reference to a parameter entity counts as whitespace around its text (XML §4.4.8), so
/// entities are entered and left where whitespace is skipped and no token crosses the end of one.
/// </summary>
internal sealed class DtdScanner(EntityStack entities, Dtd dtd)
{
    /// <summary>The depth of an entity that is referred to inside a declaration, and so may end anywhere.</summary>
    public const int InDeclaration = -1;

    private const string PublicIdPunctuation = " \n\r-'()+,./:=?;!*#@$_%";

    public XmlInput Input => entities.Current;

    /// <summary>Whether the text comes from the external subset or an external parameter entity.</summary>
    public bool IsExternal
    {
        get
        {
            XmlInput input = Input;
            while (input.IsInternal)
                input = input.Parent!;
            return input.Parent is not null;
        }
    }

    /// <summary>Whether a parameter entity was not read, after which declarations are only checked (§5.1).</summary>
    public bool IgnoresDeclarations { get; private set; }

    public static bool IsPublicIdCharacter(char c) => char.IsAsciiLetterOrDigit(c) || PublicIdPunctuation.Contains(c);

    /// <summary>Skips whitespace inside a declaration.</summary>
    public bool SkipSpace()
    {
        for (bool found = false; ; found = true)
        {
            if (Input.SkipSpace())
                continue;
            if (Input.Next == '\0' && Input.Depth == InDeclaration)
                entities.Leave();
            else if (Input.Next == '%' && !XmlCharacters.IsWhitespace(Input.Peek(1)))
                EnterInDeclaration();
            else
                return found;
        }
    }

    public void RequireSpace()
    {
        if (!SkipSpace())
            throw Input.Expected("whitespace");
    }

    public void Require(string text)
    {
        SkipSpace();
        if (!Input.Skip(text))
            throw Input.Expected(text);
    }

    /// <summary>Reads a reference to a parameter entity, and goes on in the entity if it can be had.</summary>
    public void EnterParameterEntity(int depth)
    {
        string name = entities.ReadReferenceName();
        if (dtd.ParameterEntities.TryGetValue(name, out Entity? entity))
        {
            if (entities.TryEnter(entity, depth) is not { } refusal)
                return;
            entities.Omit($"The part of the DTD in {entity} was skipped. {refusal}");
        }
        else if (entities.Declaration.IsStandalone)
        {
            throw Input.Error($"The parameter entity %{name}; is not declared");
        }
        if (dtd.Omission is null)
            entities.Omit($"The DTD was not read beyond %{name};, which it does not declare");
        IgnoresDeclarations = !entities.Declaration.IsStandalone;
    }

    public TagName ReadQName(string what)
    {
        string token = Input.ReadToken().ToString();
        return TagName.Parse(token) ?? throw (token.Length == 0
            ? Input.Expected(what)
            : Input.Error($"{StringValues.Quote(token)} is not allowed as {what}"));
    }

    /// <summary>Reads an opening quotation mark.</summary>
    public char ReadQuote(string what) =>
        Input.Next is '"' or '\'' ? Input.Buffer[Input.Position++] : throw Input.Expected($"{what} in quotation marks");

    /// <summary>
    /// Reads the production ExternalID if it comes next. Only a notation may lack the system identifier.
    /// </summary>
    public bool TryReadExternalId(bool isOfNotation, out string? systemId, out string? publicId)
    {
        (systemId, publicId) = (null, null);
        if (Input.Skip("PUBLIC"))
        {
            RequireSpace();
            publicId = ReadPublicId();
        }
        else if (!Input.Skip("SYSTEM"))
        {
            return false;
        }
        bool hasSpace = SkipSpace();
        if (isOfNotation && publicId is not null && Input.Next == '>')
            return true;
        systemId = hasSpace ? ReadLiteral("a system identifier") : throw Input.Expected("whitespace");
        return true;
    }

    /// <summary>Reads the production EntityValue, and gives the replacement text (§4.5).</summary>
    public string ReadEntityValue()
    {
        char quote = ReadQuote("the entity's text, or SYSTEM or PUBLIC with an identifier,");
        XmlInput home = Input;
        var text = new StringBuilder();
        while (Input.Next is var c && (c != quote || Input != home))
        {
            if (c == '\0' && Input == home)
                throw Input.Expected($"the {quote} that ends the entity's text");
            if (c == '\0')
                entities.Leave();
            else if (c == '%')
                EnterInDeclaration();
            else if (c != '&')
                text.Append(Input.Buffer[Input.Position++]);
            else if (Input.Peek(1) == '#')
                text.Append(char.ConvertFromUtf32(entities.ReadCharacterReference()));
            else
                text.Append('&').Append(entities.ReadReferenceName()).Append(';');
        }
        Input.Position++;
        return text.ToString();
    }

    private void EnterInDeclaration()
    {
        if (!IsExternal)
            throw Input.Error("In the internal subset, a parameter entity can be used only between declarations");
        EnterParameterEntity(InDeclaration);
    }

    private string ReadLiteral(string what) => Input.ReadUntil([ReadQuote(what)], "identifier").ToString();

    private string ReadPublicId()
    {
        string id = ReadLiteral("a public identifier");
        foreach (char c in id)
        {
            if (!IsPublicIdCharacter(c))
                throw Input.Error($"A public identifier cannot hold the character U+{(int)c:X4}");
        }
        return XmlCharacters.Collapse(id).ToString();
    }
}
