using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.State;

/// <summary>
/// One package while it is compiled: its declarations, what has been made of them so far, and the bodies that wait.
/// </summary>
internal sealed class CompilationUnit
{
    private readonly Queue<(Action Compile, Location? Location)> _bodies = [];
    private readonly List<Declaration> _all;
    private readonly ILookup<string, Declaration> _declarations;
    private int _order;
    private bool? _declaresStreaming;

    public CompilationUnit(
        Compilation compilation, PackageBuilder package, Element root, List<Declaration> declarations)
    {
        (Compilation, Package, Root, _all) = (compilation, package, root, declarations);
        _order = declarations.Count;
        _declarations = declarations.OrderBy(declaration => declaration.Precedence.Value)
            .ToLookup(declaration => declaration.Element.Name.Local);
        Aliases = new NamespaceAliases(this);
    }

    public Compilation Compilation { get; }

    public PackageBuilder Package { get; }

    /// <summary>The outermost element of the principal module.</summary>
    public Element Root { get; }

    public NamespaceAliases Aliases { get; }

    /// <summary>Shared by all the expressions of the package, one after the other.</summary>
    public ExpressionParser Parser => field ??= new ExpressionParser(new Lexer("", null), Root.Static);

    /// <summary>Whether any <c>xsl:source-document</c> or <c>xsl:merge-source</c> is streamable.</summary>
    public bool StreamsDocuments { get; set; }

    /// <summary>Whether anything that has been met so far is declared streamable.</summary>
    public bool MayStream => StreamsDocuments || (_declaresStreaming ??= _all.Exists(IsStreamable));

    /// <summary>The declarations of a kind, by rising import precedence and then in declaration order.</summary>
    public IEnumerable<Declaration> Declarations(string localName) => _declarations[localName];

    /// <summary>Handles each declaration of a kind. An error in one does not stop the others.</summary>
    public void ForEach(string localName, Action<Declaration> declare)
    {
        foreach (Declaration declaration in Declarations(localName))
            Compilation.Declare(declaration.Element, () => declare(declaration));
    }

    /// <summary>Adds a component that the package declares. Import precedence has left only one of each name.</summary>
    public void Add(Component component)
    {
        if (Package.TryAdd(component) is not { } accepted)
            return;
        string message = $"The {Symbol.Of(component)} is also accepted from {accepted.Location}; "
            + "put this one in xsl:override, or hide that one with xsl:accept";
        Compilation.Report(ErrorCode.XTSE3050.Error(message, component.Location));
    }

    /// <summary>The type after <c>as</c>, or <c>item()*</c> if there is none or it has an error.</summary>
    public SequenceType TypeOf(Element element)
    {
        try
        {
            return element.DeclaredType() ?? SequenceType.Any;
        }
        catch (ProcessingException error)
        {
            Compilation.Report(error, element.Location);
            return SequenceType.Any;
        }
    }

    /// <summary>A place in declaration order for a declaration in <c>xsl:override</c>.</summary>
    public int NextOrder() => _order++;

    /// <summary>Puts off the compiling of a body until every name is declared.</summary>
    public void Later(Element element, Action compile) => _bodies.Enqueue((compile, element.Location));

    /// <summary>Compiles the bodies that have been put off, and those that they put off in their turn.</summary>
    public void CompileBodies()
    {
        while (_bodies.TryDequeue(out (Action Compile, Location? Location) body))
            Compilation.Attempt(body.Compile, body.Location);
    }

    /// <summary>Reports XTSE3430 or, if the user has asked for that, warns and gives up streaming.</summary>
    public void CannotStream(ProcessingException error)
    {
        Package.HoldsStreams = true;
        string warning = $"{error.Description}. Documents will be held in memory";
        if (Compilation.Options.AllowStreamingFallback)
            Compilation.Warn(Warning.StreamingFallback, warning, error.Location, ErrorCode.XTSE3430);
        else
            Compilation.Report(error);
    }

    private static bool IsStreamable(Declaration declaration) =>
        declaration.Element.Flag("streamable") == true || declaration.Element.Find("streamability") is not null;
}
