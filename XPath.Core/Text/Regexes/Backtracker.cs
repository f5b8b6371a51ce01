namespace XPath.Core.Text.Regexes;

/// <summary>
/// Runs a <see cref="RegexProgram"/> on input that has no surrogate pairs, trying the choices in the order that .NET
/// does. It has a budget of steps, and its answer counts only if some of that is left.
/// </summary>
/// <param name="steps">The program.</param>
/// <param name="input">What is searched.</param>
/// <param name="bounds">Takes the start and end of the match, and of as many groups as it has room for, or -1.</param>
/// <param name="budget">How many steps it may take.</param>
internal ref struct Backtracker(ReadOnlySpan<RegexStep> steps, ReadOnlySpan<char> input, Span<int> bounds, int budget)
{
    private const int NoMatch = -1;

    /// <summary>So many calls fit in the room that is left on any stack.</summary>
    private const int MostDepth = 100;

    private readonly ReadOnlySpan<RegexStep> _steps = steps;
    private readonly ReadOnlySpan<char> _input = input;
    private readonly Span<int> _bounds = bounds;

    public int Budget { get; private set; } = budget;

    /// <summary>Finds the first match from a position on.</summary>
    public bool Find(int from)
    {
        _bounds.Fill(-1);
        int last = _steps is [{ Action: RegexAction.Start }, ..] ? 0 : _input.Length;
        for (int start = from; start <= last && Budget > 0; start++)
        {
            if (Run(0, start, 0) is not NoMatch and var end)
            {
                (_bounds[0], _bounds[1]) = (start, end);
                return true;
            }
        }
        return false;
    }

    private static bool Accepts(in RegexStep step, char c) => step.Class?.Contains(c) ?? c == step.Operand;

    /// <summary>Where the match ends that goes on from a step and a position.</summary>
    private int Run(int next, int position, int depth)
    {
        if (depth > MostDepth)
            Budget = 0;
        while (--Budget > 0)
        {
            if (next == _steps.Length)
                return position;
            ref readonly RegexStep step = ref _steps[next];
            switch (step.Action)
            {
                case RegexAction.Character when step.Quantifier is { Least: 1, Most: 1 }:
                    if (position == _input.Length || !Accepts(step, _input[position++]))
                        return NoMatch;
                    break;
                case RegexAction.Character:
                    return Repeat(step, next + 1, position, depth + 1);
                case RegexAction.Mark when step.Operand < _bounds.Length:
                    return Mark(ref _bounds[step.Operand], next + 1, position, depth + 1);
                case RegexAction.Mark:
                    break;
                case RegexAction.Jump:
                    next += step.Operand;
                    continue;
                case RegexAction.NextOrJump or RegexAction.JumpOrNext:
                    (int first, int second) =
                        step.Action == RegexAction.NextOrJump ? (1, step.Operand) : (step.Operand, 1);
                    if (Run(next + first, position, depth + 1) is not NoMatch and var end)
                        return end;
                    next += second;
                    continue;
                case var anchor when !IsAt(anchor, position):
                    return NoMatch;
            }
            next++;
        }
        return NoMatch;
    }

    private int Repeat(in RegexStep step, int next, int position, int depth)
    {
        (int least, int? most, bool isReluctant) = step.Quantifier;
        (int count, int room) = (0, Math.Min(most ?? int.MaxValue, _input.Length - position));
        while (count < (isReluctant ? Math.Min(least, room) : room) && Accepts(step, _input[position + count])
            && --Budget > 0)
        {
            count++;
        }
        for (; count >= least && Budget > 0; count += isReluctant ? 1 : -1)
        {
            if (Run(next, position + count, depth) is not NoMatch and var end)
                return end;
            if (isReluctant && (count == room || !Accepts(step, _input[position + count])))
                break;
        }
        return NoMatch;
    }

    private int Mark(ref int bound, int next, int position, int depth)
    {
        int earlier = bound;
        bound = position;
        int end = Run(next, position, depth);
        if (end == NoMatch)
            bound = earlier;
        return end;
    }

    /// <summary>No line starts after a final newline, and so none ends there (F&amp;O 4.0 §6.2).</summary>
    private readonly bool IsAt(RegexAction anchor, int position) => anchor switch
    {
        RegexAction.Start => position == 0,
        RegexAction.End => position == _input.Length,
        RegexAction.LineStart => position == 0 || (position < _input.Length && _input[position - 1] == '\n'),
        _ => position < _input.Length ? _input[position] == '\n' : !_input.EndsWith('\n'),
    };
}
