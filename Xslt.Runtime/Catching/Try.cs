using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Catching;

/// <summary>An <c>xsl:catch</c>, with the slots of those of its variables that it uses.</summary>
internal sealed record Catch(NameTest[] Errors, (ErrorVariable Variable, int Slot)[] Variables, Evaluator Body)
{
    public bool Matches(ProcessingException error)
    {
        foreach (NameTest test in Errors)
        {
            if (test.Matches(error.Name))
                return true;
        }
        return false;
    }
}

/// <summary>
/// <c>xsl:try</c> (XSLT 4.0 §8.4). Output is held back until the content has succeeded, so it can be rolled back,
/// and an error in adding it to the enclosing result is not caught here.
/// </summary>
internal sealed class Try(Evaluator content, Catch[] catches, bool rollsBack) : Evaluator
{
    /// <summary>How much of a final result is held back where <c>rollback-output</c> is off (§8.4.1).</summary>
    private const int MostEventsHeld = 1000;

    /// <summary>Whether the error of adding an attribute to the enclosing result is caught, as Saxon does.</summary>
    public bool CatchesLateAttributes { get; init; }

    /// <summary>Whether the content may make nodes, which are cheaper to hold back as events than as trees.</summary>
    public bool MakesNodes { get; init; }

    /// <summary>The first steps of the content, if they can fail without a throw.</summary>
    public Precheck? Precheck { get; init; }

    public override Sequence Evaluate(in Context context)
    {
        if (FailureAhead(context) is not { } failure)
        {
            try
            {
                return content.Evaluate(context);
            }
            catch (ProcessingException error) when (Catches(error))
            {
                failure = error;
            }
        }
        return Handler(failure, context).Evaluate(context);
    }

    public override void Push(in Context context, OutputBuilder output)
    {
        if (output.TakesItems && !MakesNodes)
        {
            Evaluate(context).Feed(output);
            return;
        }
        if (FailureAhead(context) is { } early)
        {
            Handler(early, context).Push(context, output);
            return;
        }
        bool holdsAll = rollsBack || output.TakesItems || context.Xslt.IsTemporary;
        bool catchesLate = CatchesLateAttributes && !output.TakesItems;
        var recording = new OutputRecording(output, holdsAll ? int.MaxValue : MostEventsHeld);
        ProcessingException? failure;
        try
        {
            content.Push(context, recording.Start());
            failure = catchesLate && recording.LateAttribute() is { } late && Catches(late) ? late : null;
        }
        catch (ProcessingException error) when (Catches(error))
        {
            failure = error;
        }
        if (failure is null)
            recording.Replay();
        else if (recording.HasReplayed)
            throw CannotRecover(failure);
        else
            Handler(failure, context).Push(context, output);
    }

    private ProcessingException? FailureAhead(in Context context)
    {
        try
        {
            return Precheck?.Run(context) is not { } failure ? null : Catches(failure) ? failure : throw failure;
        }
        catch (ProcessingException error) when (Catches(error))
        {
            return error;
        }
    }

    private ProcessingException CannotRecover(ProcessingException failure) => ErrorCode.XTDE3530.Error(
        $"Output has been written and rollback-output is off, so this cannot be caught: {failure.Message}",
        failure,
        Location);

    private bool Catches(ProcessingException error) => error.IsCatchable && ClauseFor(error) is not null;

    private Catch? ClauseFor(ProcessingException error) => Array.Find(catches, clause => clause.Matches(error));

    /// <summary>Binds the variables of the first clause that matches, and returns its body.</summary>
    private Evaluator Handler(ProcessingException error, in Context context)
    {
        error.Locate(content.Location);
        Catch clause = ClauseFor(error)!;
        foreach ((ErrorVariable variable, int slot) in clause.Variables)
            context.Slots[slot] = variable.ValueFor(error);
        return clause.Body;
    }
}
