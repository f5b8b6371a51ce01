using XPath.Core.Evaluation.Sequences;
using XPath.Core.Syntax;
using XPath.Core.Text.Collations;

namespace XPath.Core.Evaluation.Calls;

/// <summary>One call of a built-in function in the code, and what has been prepared for it.</summary>
internal sealed class CallSite(Evaluator[] arguments, StaticContext context, object? linkage)
{
    public readonly Evaluator[] Arguments = arguments;

    /// <summary>The arguments for a body that wants only their text.</summary>
    public readonly InlinedText[] Texts = Array.ConvertAll(arguments, argument => new InlinedText(argument.ForText));

    public StaticContext Static { get; } = context;

    /// <summary>See <see cref="EvaluatorFactory.Linkage"/>.</summary>
    public object? Linkage { get; } = linkage;

    /// <summary>The collation, once it is known to be the same for every call.</summary>
    public Collation? Collation { get; private set; }

    /// <summary>Where the call is written.</summary>
    public Location? Location { get; init; }

    public object? Prepared { get; set; }

    public Collation FindCollation(int argument, string? uri)
    {
        Collation collation = uri is null ? Static.DefaultCollation : Static.FindCollation(uri)
            ?? throw ErrorCode.FOCH0002.Error($"There is no collation with the URI \"{uri}\"");
        if (Arguments[argument] is Constant)
            Collation = collation;
        return collation;
    }

    /// <summary>The evaluator for a body of one of the delegate types of <see cref="Call"/>.</summary>
    public Evaluator Calling(Delegate body) => body switch
    {
        EvaluatorBody make => make(this),
        BooleanBody test => new BooleanCall(this, test),
        TextBody text => new TextCall(this, text),
        FeedBody feed => new FeedCall(this, feed),
        _ => new ValueCall(this, (ValueBody)body),
    };

    private sealed class ValueCall(CallSite site, ValueBody body) : Evaluator
    {
        public override Item First(in Context context) => Evaluate(context).First;

        public override Sequence Evaluate(in Context context)
        {
            try
            {
                return body(new Call(in context, site));
            }
            catch (ProcessingException error) when (error.Locate(Location))
            {
                throw;
            }
        }
    }

    private sealed class BooleanCall(CallSite site, BooleanBody body) : BooleanEvaluator
    {
        public override bool Test(in Context context)
        {
            try
            {
                return body(new Call(in context, site));
            }
            catch (ProcessingException error) when (error.Locate(Location))
            {
                throw;
            }
        }
    }

    private sealed class TextCall(CallSite site, TextBody body) : TextFunction(site)
    {
        private readonly CallSite _site = site;

        public override ReadOnlySpan<char> Text(in Context context)
        {
            try
            {
                return body(new Call(in context, _site));
            }
            catch (ProcessingException error) when (error.Locate(Location))
            {
                throw;
            }
        }
    }

    private sealed class FeedCall(CallSite site, FeedBody body) : FeedingEvaluator
    {
        public override bool Feed(in Context context, ItemSink sink)
        {
            try
            {
                return body(new Call(in context, site), sink);
            }
            catch (ProcessingException error) when (error.Locate(Location))
            {
                throw;
            }
        }
    }
}
