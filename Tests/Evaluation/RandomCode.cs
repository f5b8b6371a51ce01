using CsCheck;

namespace Tests.Evaluation;

/// <summary>Makes up code from random choices.</summary>
internal abstract class RandomCode(PCG random)
{
    protected int Below(int limit) => (int)random.Next((uint)limit);

    protected string Pick(params string[] choices) => choices[Below(choices.Length)];
}
