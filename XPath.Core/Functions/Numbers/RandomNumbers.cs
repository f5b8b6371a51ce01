using System.Numerics;
using XPath.Core.Functions.Library;
using XPath.Core.Types;

namespace XPath.Core.Functions.Numbers;

/// <summary>
/// <c>fn:random-number-generator</c> (F&amp;O 4.0 §4.11), on the SplitMix64 generator. A seed gives the same numbers in
/// every run and on every host. Without one the generator is seeded with the time of the run.
/// </summary>
internal static class RandomNumbers
{
    /// <summary>2^64 divided by the golden ratio.</summary>
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private const int MantissaBits = 53;

    private static RecordType Record => field ??= StandardRecords.Get("random-number-generator-record");

    public static void Declare(FunctionLibrary library) => library.Add(
        "fn:random-number-generator($seed as xs:anyAtomicType? := ()) as random-number-generator-record",
        call => Generator(StateOf(call.OptionalString(0) ?? call.Run.Now.ToString())));

    private static ulong StateOf(string seed)
    {
        ulong state = 0;
        foreach (char unit in seed)
            state = Scramble(state + Increment + unit);
        return state;
    }

    private static Sequence Generator(ulong state) => Record.Create(
        Math.ScaleB(Scramble(state + Increment) >> (64 - MantissaBits), -MantissaBits),
        new NativeFunction(null, SignatureOf("next"), _ => Generator(state + Increment)),
        new NativeFunction(null, SignatureOf("permute"), arguments => Permute(arguments[0].ToArray(), state)));

    private static FunctionType SignatureOf(string name) => (FunctionType)Record.Fields[Record.IndexOf(name)].Type.Item;

    /// <summary>The Fisher-Yates shuffle, on a stream of numbers apart from the generator's own.</summary>
    private static Sequence Permute(Item[] items, ulong state)
    {
        state = Scramble(BitOperations.RotateLeft(state, 32));
        for (int i = items.Length - 1; i > 0; i--)
        {
            state += Increment;
            ulong other = Math.BigMul(Scramble(state), (ulong)i + 1, out _);
            (items[i], items[other]) = (items[other], items[i]);
        }
        return Sequence.Adopt(items, items.Length);
    }

    private static ulong Scramble(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
