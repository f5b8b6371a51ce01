using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Inspection;

/// <summary>An element of a stylesheet, or one of the ways that it can take.</summary>
/// <param name="Module">The URI of its module, if that has one.</param>
/// <param name="Line">The line of its start tag.</param>
/// <param name="Column">The column of its start tag.</param>
/// <param name="Name">Tells it from an element that is implied at the same place.</param>
/// <param name="Branch">The number of the way, or null for the element itself.</param>
internal sealed record CodePoint(string? Module, int Line, int Column, QName Name, int? Branch);

/// <summary>
/// Counts how often some code starts to run. It becomes a part of that code when the stylesheet is compiled, so a
/// stylesheet without <see cref="Coverage"/> has no trace of it.
/// </summary>
/// <param name="point">Where the code is.</param>
/// <param name="declaration">Names the template, function or other declaration that holds it.</param>
internal sealed class HitCounter(CodePoint point, string declaration)
{
    private long _hits;

    public CodePoint Point => point;

    public string Declaration => declaration;

    public long Hits => Interlocked.Read(ref _hits);

    /// <summary>
    /// Makes <c>let $_ := count() return code</c>, which every pass sees through: the type, the tail calls and the
    /// streamability are those of the code. The count claims a new identity, so that no rewrite folds it or takes it
    /// out of a loop. It claims no effects, as those would make a run evaluate variables that it does not need.
    /// </summary>
    public Expr Before(Expr code)
    {
        // An xsl:map streams in a way of its own if it holds nothing but entries.
        if (code is MapEntryExpr)
        {
            code.Operands[0] = Before(code.Operands[0]);
            return code;
        }
        Expr count = new InstructionBuilder("count").Finish(SequenceType.Empty, _ => new Increment(this));
        return new LetExpr(new Variable(null) { References = 1 }, count, code).At(code.Location);
    }

    private sealed class Increment(HitCounter counter) : Evaluator
    {
        public override Sequence Evaluate(in Context context)
        {
            Interlocked.Increment(ref counter._hits);
            return Sequence.Empty;
        }
    }
}
