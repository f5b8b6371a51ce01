using System.Runtime.InteropServices;

namespace XPath.Core.Text.Regexes;

/// <summary>What one step of a <see cref="RegexProgram"/> does.</summary>
internal enum RegexAction : byte
{
    /// <summary>Matches its operand, or a character of its class, as often as its quantifier says.</summary>
    Character,
    Start,
    End,
    LineStart,
    LineEnd,

    /// <summary>Keeps the position as the bound of a group. Those of group n are numbered 2n and 2n + 1.</summary>
    Mark,

    /// <summary>Goes on at the distance that is its operand.</summary>
    Jump,

    /// <summary>Tries the next step, and jumps if that leads to no match.</summary>
    NextOrJump,

    /// <summary>Tries the jump, and takes the next step if that leads to no match.</summary>
    JumpOrNext,
}

internal readonly record struct RegexStep(
    RegexAction Action, int Operand, CharacterClass? Class = null, Quantifier Quantifier = default);

/// <summary>
/// A short regular expression as steps for a <see cref="Backtracker"/>, which cost next to nothing to prepare. It can
/// have characters, classes, anchors, groups, alternatives and most quantifiers.
/// </summary>
internal sealed class RegexProgram
{
    private const int MostSteps = 200;

    private static readonly Quantifier Once = new(1, 1, IsReluctant: false);

    private readonly List<RegexStep> _steps = new(capacity: 16);

    /// <summary>False once the expression has proved too long, or to have a part that no step can match.</summary>
    public bool IsUsable { get => field && Count < MostSteps; set; } = true;

    public int Count => _steps.Count;

    public ReadOnlySpan<RegexStep> Steps => CollectionsMarshal.AsSpan(_steps);

    public void Add(RegexAction action, int operand = 0, CharacterClass? characters = null)
    {
        if (IsUsable)
            _steps.Add(new(action, operand, characters, Once));
    }

    /// <summary>Repeats the steps from a place on, which must not be able to match the empty string.</summary>
    public void Repeat(int start, Quantifier quantifier)
    {
        if (!IsUsable)
            return;
        (int length, bool isReluctant) = (Count - start, quantifier.IsReluctant);
        if (length == 1 && _steps[start].Quantifier == Once)
        {
            _steps[start] = _steps[start] with { Quantifier = quantifier };
            return;
        }
        IsUsable = quantifier is { Least: <= 1, Most: 1 or null };
        if (quantifier.Most is null)
            Add(isReluctant ? RegexAction.NextOrJump : RegexAction.JumpOrNext, -length);
        if (quantifier.Least == 0)
            _steps.Insert(start, new(isReluctant ? RegexAction.JumpOrNext : RegexAction.NextOrJump, Count - start + 1));
    }

    /// <summary>Offers an alternative to the steps from a place on. The result is for <see cref="EndBranch"/>.</summary>
    public int StartBranch(int start)
    {
        if (IsUsable)
            _steps.Insert(start, new(RegexAction.NextOrJump, Count - start + 2));
        Add(RegexAction.Jump);
        return Count - 1;
    }

    /// <summary>Leads the earlier alternatives past this one, if it is not the first.</summary>
    public void EndBranch(int? jump)
    {
        if (IsUsable && jump is int place)
            _steps[place] = new(RegexAction.Jump, Count - place);
    }
}
