using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Instructions;

/// <summary>Reads the attribute <c>use-accumulators</c> (XSLT 4.0 §19.2).</summary>
internal static class AccumulatorUses
{
    public const string Use = "use-accumulators";

    /// <summary>The accumulators that apply to the documents which an element reads (§19.2).</summary>
    public static HashSet<AccumulatorComponent> Applicable(PackageBuilder package, Element element)
    {
        bool isStreamed = element.Flag("streamable") == true;
        string[] tokens = XmlCharacters.Tokens(element[Use] ?? "");
        HashSet<AccumulatorComponent> applicable = tokens is ["#all"] ? [.. package.Accumulators.Values] : [];
        foreach (string token in tokens is ["#all"] ? [] : tokens)
        {
            QName? name = EQName.Parse(token)?.Resolve(element.Static.Namespaces);
            if (name is null || !package.Accumulators.TryGetValue(name, out AccumulatorComponent? accumulator))
                throw element.Error(ErrorCode.XTSE3300, $"\"{token}\" is not the name of an accumulator", Use);
            if (!applicable.Add(accumulator))
                throw element.Error(ErrorCode.XTSE3300, $"The accumulator {name} is named twice", Use);
        }

        applicable.RemoveWhere(accumulator => isStreamed && !accumulator.IsStreamable);
        return applicable;
    }
}
